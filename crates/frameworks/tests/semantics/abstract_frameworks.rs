//! Abstract frameworks: known values, and random ones against the reference.

use crate::reference::Reference;
use crate::{check_tasks, extensions};
use arguendo_frameworks::Semantics::{self, *};
use arguendo_frameworks::{Error, Framework};
use fastrand::Rng;

/// The extensions of a framework written like `ab bc`, written like `{a,c} {b}`.
fn solve(attacks: &str, semantics: Semantics) -> String {
    let attacks: Vec<_> = attacks.split(' ').map(|it| it.as_bytes()).map(|it| (it[0] - b'a', it[1] - b'a')).collect();
    let size = attacks.iter().map(|&(a, b)| a.max(b) + 1).max().unwrap();
    let framework = Framework::new(size.into(), attacks.iter().map(|&(a, b)| (a.into(), b.into()))).unwrap();
    let letters =
        |members: &[u32]| members.iter().map(|&it| char::from(b'a' + it as u8).to_string()).collect::<Vec<_>>();
    let found = extensions(&framework.solver(semantics));
    let mut sets: Vec<_> = found.iter().map(|it| format!("{{{}}}", letters(it.members()).join(","))).collect();
    sets.sort();
    sets.join(" ")
}

#[test]
fn known_values() {
    for (attacks, semantics, expected) in [
        ("ab bc ca", Stable, ""),
        ("ab bc ca", Preferred, "{}"),
        ("ab bc ca", Cf1, "{a} {b} {c}"),
        ("aa ab", Cf2, "{b}"),
        ("aa ab", Cf1, "{}"),
        ("aa ab", Ad1, "{}"),
        ("ba cb ac ad de", Cf2, "{a,e} {b,d} {c,d}"),
        ("ba cb ac ad de", Cf1, "{a,e} {b,d} {c}"),
        ("ba cb ac ad de", Ad2, "{}"),
        ("ab ba ac ca bc cb", Ad1, "{a} {b} {c}"),
        ("ab ba ac ca bc cb", Ad2, "{}"),
        ("ab bc cc", Stage, "{a} {b}"),
        ("ab bc cc", Stage2, "{a}"),
        ("ab ba bb", Ideal, "{a}"),
        ("ab ba bc cd de ec", SemiStable, "{b,d}"),
    ] {
        assert_eq!(solve(attacks, semantics), expected, "{semantics} of {attacks}");
    }
}

/// Half of the frameworks are made of small clusters with attacks only forwards between them.
fn random_attacks(rng: &mut Rng, size: u32) -> Vec<(u32, u32)> {
    let cluster = if rng.bool() { size } else { rng.u32(2..5) };
    let (density, mutual) = (0.8 + 1.5 * rng.f32(), 0.6 * rng.f32());
    let mut attacks = Vec::new();
    for (a, b) in (0..size).flat_map(|a| (0..size).map(move |b| (a, b))) {
        let inner = a / cluster == b / cluster;
        let chance = if a == b {
            0.06
        } else if inner {
            density / cluster as f32
        } else if a < b {
            0.15
        } else {
            0.0
        };
        if rng.f32() < chance {
            attacks.push((a, b));
            attacks.extend((inner && rng.f32() < mutual).then_some((b, a)));
        }
    }
    let mut names: Vec<_> = (0..size).collect();
    rng.shuffle(&mut names);
    attacks.into_iter().map(|(a, b)| (names[a as usize], names[b as usize])).collect()
}

fn check(framework: &Framework, size: u32, attacks: &[(u32, u32)], semantics: Semantics) {
    let reference = Reference { all: (1 << size) - 1, attacks };
    let expected = reference.extensions(semantics).into_iter().map(|set| (set, reference.attacked_by(set))).collect();
    check_tasks(&framework.solver(semantics), size, expected, &format!("{semantics} of {size} {attacks:?}"));
}

#[test]
fn every_task_agrees_with_the_definitions() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..400 {
        let size = rng.u32(0..10);
        let attacks = random_attacks(&mut rng, size);
        let framework = Framework::new(size as usize, attacks.clone()).unwrap();
        Semantics::ALL.iter().copied().for_each(|semantics| check(&framework, size, &attacks, semantics));
    }
}

/// An attack can be replaced by a path of odd length without changing the complete labellings. That reaches the code
/// for wide bit sets and for the SAT solver.
#[test]
fn stretched_frameworks_agree_with_the_definitions() {
    let mut rng = Rng::with_seed(2);
    for extra in [70, 140, 260, 520, 520, 520, 520] {
        let attacks = random_attacks(&mut rng, 7);
        let Some((&(from, to), others)) = attacks.split_first() else { continue };
        let path: Vec<_> = [from].into_iter().chain(7..7 + extra).chain([to]).collect();
        let stretched = path.windows(2).map(|pair| (pair[0], pair[1])).chain(others.iter().copied());
        let framework = Framework::new(7 + extra as usize, stretched).unwrap();
        for semantics in [Grounded, Complete, Preferred, Stable, SemiStable, Ideal] {
            check(&framework, 7, &attacks, semantics);
        }
    }
}

#[test]
fn ids_out_of_range_are_errors() {
    assert_eq!(Framework::new(2, [(0, 2)]), Err(Error::OutOfRange { id: 2, size: 2 }));
    assert_eq!(Framework::new(2, []).unwrap().solver(Stable).sceptical(5), Err(Error::OutOfRange { id: 5, size: 2 }));
}
