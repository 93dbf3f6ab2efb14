//! Assumption-based frameworks against the definitions, by trying every set of assumptions.

use crate::{Set, check_tasks, has, maximal, set_of, subsets};
use arguendo_frameworks::Semantics::{self, *};
use arguendo_frameworks::{Aba, Error};
use fastrand::Rng;

#[derive(Debug)]
struct Reference {
    size: u32,
    assumptions: Vec<u32>,
    contraries: Vec<(u32, u32)>,
    rules: Vec<(u32, Vec<u32>)>,
}

impl Reference {
    fn random(rng: &mut Rng) -> Self {
        let size = rng.u32(2..13);
        let mut sentences: Vec<_> = (0..size).collect();
        rng.shuffle(&mut sentences);
        let (assumptions, heads) = sentences.split_at(rng.usize(1..sentences.len().min(7)));
        let mut contraries = Vec::new();
        for &assumption in assumptions {
            let count = rng.choice([0, 1, 1, 1, 1, 1, 1, 1, 2]).unwrap();
            contraries.extend((0..count).map(|_| (assumption, rng.u32(0..size))));
        }
        let mut rules = Vec::new();
        for _ in 0..rng.usize(heads.len()..=3 * heads.len()) {
            let length = if rng.u8(..30) == 0 { 0 } else { rng.choice([1, 1, 2, 2, 3]).unwrap() };
            rules.push((*rng.choice(heads).unwrap(), (0..length).map(|_| rng.u32(0..size)).collect()));
        }
        Self { size, assumptions: assumptions.to_vec(), contraries, rules }
    }

    fn derived_by(&self, set: Set) -> Set {
        let fired = self.rules.iter().filter(|(_, body)| body.iter().all(|&premise| has(set, premise)));
        let next = set | set_of(fired.map(|rule| rule.0));
        if next == set { set } else { self.derived_by(next) }
    }

    fn attacked_by(&self, set: Set) -> Set {
        let derived = self.derived_by(set);
        set_of(self.contraries.iter().filter(|it| has(derived, it.1)).map(|it| it.0))
    }

    fn extensions(&self, semantics: Semantics) -> Vec<Set> {
        let all = set_of(self.assumptions.clone());
        let attacks: Vec<_> = subsets(all).map(|set| (set, self.attacked_by(set))).collect();
        let defended = |set| {
            let beaten = self.attacked_by(set);
            attacks.iter().filter(|(attacker, _)| attacker & beaten == 0).fold(all, |safe, (_, hit)| safe & !hit)
        };
        let conflict_free = subsets(all).filter(|&set| set & self.attacked_by(set) == 0);
        match semantics {
            Complete => conflict_free.filter(|&set| set == defended(set)).collect(),
            Preferred => maximal(conflict_free.filter(|&set| set & !defended(set) == 0).collect(), |set| set),
            Stable => conflict_free.filter(|&set| set | self.attacked_by(set) == all).collect(),
            _ => maximal(self.extensions(Complete), |set| !set),
        }
    }

    /// The sentences that are in, and those that are out.
    fn labels(&self, set: Set) -> (Set, Set) {
        let unbeaten = set_of(self.assumptions.clone()) & !self.attacked_by(set);
        (self.derived_by(set), set_of(0..self.size) & !self.derived_by(unbeaten))
    }
}

#[test]
fn every_task_agrees_with_the_definitions() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..700 {
        let it = Reference::random(&mut rng);
        let aba = Aba::new(it.size as usize, it.assumptions.clone(), it.contraries.clone(), it.rules.clone()).unwrap();
        for semantics in [Grounded, Complete, Preferred, Stable] {
            let expected = it.extensions(semantics).into_iter().map(|set| it.labels(set)).collect();
            check_tasks(&aba.solver(semantics), it.size, expected, &format!("{semantics} of {it:?}"));
        }
    }
}

#[test]
fn what_is_not_flat_aba_is_an_error() {
    assert_eq!(Aba::new(2, [0], [], [(0, [1])]), Err(Error::NotFlat(0)));
    assert_eq!(Aba::new(2, [0], [(1, 0)], [(1, [0])]), Err(Error::NotAnAssumption(1)));
    assert_eq!(Aba::new(2, [0], [], [(1, [2])]), Err(Error::OutOfRange { id: 2, size: 2 }));
    assert_eq!(Aba::new(2, [0], [], [(1, [0])]).unwrap().solver(Cf2).one(), Err(Error::Unsupported(Cf2)));
}
