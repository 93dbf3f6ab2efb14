//! Frameworks with too many extensions to list, or too deep for recursion, and searches that are cut short.

use arguendo_frameworks::Semantics::{self, *};
use arguendo_frameworks::{Aba, Error, Framework};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The arguments `2i` and `2i + 1` attack each other.
fn pairs(count: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..2 * count).map(|argument| (argument, argument ^ 1))
}

#[test]
fn counts_multiply_beyond_128_bits() {
    let framework = Framework::new(400, pairs(200)).unwrap();
    let count = framework.solver(Preferred).count().unwrap();
    assert_eq!(count.to_string(), "1606938044258990275541962092341162602522202993782792835301376");
    assert_eq!(count.to_u64(), None);
}

#[test]
fn counts_multiply_below_a_choice() {
    let framework = Framework::new(122, pairs(61).chain((1..61).map(|pair| (0, 2 * pair)))).unwrap();
    for semantics in [Preferred, Stable, Cf2] {
        assert_eq!(framework.solver(semantics).count().unwrap().to_u64(), Some((1 << 60) + 1));
    }
}

#[test]
fn extensions_are_streamed() {
    let framework = Framework::new(400, pairs(200)).unwrap();
    for semantics in Semantics::ALL.iter().copied().filter(|it| ![Grounded, Ideal].contains(it)) {
        let mut seen = 0;
        let flow = framework.solver(semantics).all(|_| {
            seen += 1;
            if seen == 10 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!((flow, seen), (Ok(ControlFlow::Break(())), 10), "{semantics}");
    }
}

#[test]
fn a_deep_chain_of_components_needs_no_stack() {
    let chain = pairs(20_000).chain((1..20_000).map(|pair| (2 * pair - 1, 2 * pair)));
    let framework = Framework::new(40_000, chain).unwrap();
    for semantics in [Preferred, Cf2] {
        assert_eq!(framework.solver(semantics).one().unwrap().unwrap().members().len(), 20_000);
    }
}

#[test]
fn a_deep_chain_of_unfounded_loops_is_settled() {
    // Sentence 2i + 1 is the contrary of assumption 2i, and follows from itself or from the assumption before.
    let links = 0..30_000;
    let rules = links.clone().skip(1).flat_map(|i| [(2 * i + 1, [2 * i + 1]), (2 * i + 1, [2 * i - 2])]);
    let aba = Aba::new(60_000, links.clone().map(|i| 2 * i), links.map(|i| (2 * i, 2 * i + 1)), rules).unwrap();
    assert!(aba.solver(Grounded).one().unwrap().unwrap().members().iter().copied().eq((0..60_000).step_by(4)));
}

#[test]
fn large_islands_are_solved_side_by_side() {
    let rings = |sizes: &[u32]| {
        let starts = sizes.iter().scan(0, |end, size| Some((std::mem::replace(end, *end + size), *size)));
        let attacks = starts.flat_map(|(start, size)| (0..size).map(move |i| (start + i, start + (i + 1) % size)));
        Framework::new(sizes.iter().sum::<u32>() as usize, attacks).unwrap()
    };
    let (even, odd) = (rings(&[200, 600, 100, 2]), rings(&[200, 601, 100]));
    assert_eq!(even.solver(Stable).count().unwrap().to_u64(), Some(16));
    assert_eq!(even.solver(Stable).one().unwrap().unwrap().members().len(), 451);
    assert_eq!(odd.solver(Stable).one(), Ok(None));
    assert_eq!(odd.solver(Preferred).one().unwrap().unwrap().members().len(), 150);
}

#[test]
fn a_raised_flag_stops_a_hopeless_search() {
    let mut rng = fastrand::Rng::with_seed(1);
    for size in [500, 2000] {
        let attacks = (0..20 * size).map(|_| (rng.u32(0..size), rng.u32(0..size)));
        let framework = Framework::new(size as usize, attacks).unwrap();
        let flag = Arc::new(AtomicBool::new(false));
        let solver = framework.solver(Preferred).cancel_on(flag.clone());
        let raiser = std::thread::spawn(move || {
            std::thread::sleep(std::time::Duration::from_millis(100));
            flag.store(true, Ordering::Relaxed);
        });
        assert_eq!(solver.count(), Err(Error::Cancelled));
        raiser.join().unwrap();
    }
}
