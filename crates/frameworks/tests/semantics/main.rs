//! Every semantics and task, held against references written straight from the definitions.

mod aba;
mod abstract_frameworks;
mod reference;
mod scale;

use arguendo_frameworks::{Extension, Solver};
use std::ops::ControlFlow;

/// A set of at most 32 arguments or sentences.
type Set = u32;

fn set_of(members: impl IntoIterator<Item = u32>) -> Set {
    members.into_iter().fold(0, |set, member| set | 1 << member)
}

fn has(set: Set, member: u32) -> bool {
    set >> member & 1 == 1
}

fn subsets(set: Set) -> impl Iterator<Item = Set> {
    std::iter::successors(Some(set), move |&subset| subset.checked_sub(1).map(|below| below & set))
}

/// The sets whose `measure` is inside no other's.
fn maximal(sets: Vec<Set>, measure: impl Fn(Set) -> Set) -> Vec<Set> {
    let measures: Vec<_> = sets.iter().map(|&set| measure(set)).collect();
    let is_maximal = |ours: Set| !measures.iter().any(|&theirs| theirs != ours && ours & !theirs == 0);
    sets.into_iter().filter(|&set| is_maximal(measure(set))).collect()
}

fn extensions(solver: &Solver) -> Vec<Extension> {
    let mut found = Vec::new();
    let flow = solver.all(|extension| {
        found.push(extension.clone());
        ControlFlow::Continue(())
    });
    assert_eq!(flow, Ok(ControlFlow::Continue(())));
    found
}

/// Checks all five tasks on the ids below `size`. `expected` holds the in and the out ids of each extension.
fn check_tasks(solver: &Solver, size: u32, mut expected: Vec<(Set, Set)>, case: &str) {
    use arguendo_frameworks::Label::{In, Out};
    let sets = |extension: &Extension| {
        let with = |label| set_of((0..size).filter(|&id| extension.labels()[id as usize] == label));
        (with(In), with(Out))
    };
    let mut found: Vec<_> = extensions(solver).iter().map(sets).collect();
    found.sort_unstable();
    expected.sort_unstable();
    assert_eq!(found, expected, "all, {case}");
    assert_eq!(solver.count().unwrap().to_u64(), Some(expected.len() as u64), "count, {case}");
    let one = solver.one().unwrap();
    assert!(one.map_or(expected.is_empty(), |one| expected.contains(&sets(&one))), "one, {case}");
    for (id, credulous) in (0..size).flat_map(|id| [(id, true), (id, false)]) {
        let ask = |solver: &Solver| if credulous { solver.credulous(id) } else { solver.sceptical(id) }.unwrap();
        let proofs: Vec<_> = expected.iter().copied().filter(|&(inside, _)| has(inside, id) == credulous).collect();
        let (answer, bare) = (ask(solver), ask(&solver.clone().without_witnesses()));
        let case = format!("id {id}, credulous {credulous}, {case}");
        assert_eq!(answer.accepted, proofs.is_empty() != credulous, "{case}");
        assert_eq!((bare.accepted, bare.witness), (answer.accepted, None), "{case}");
        assert!(
            answer.witness.map_or(proofs.is_empty(), |witness| proofs.contains(&sets(&witness))),
            "witness, {case}"
        );
    }
}
