//! Solving independent islands, on several cores when at least two of them are large.

use super::plan::Island;
use crate::cancel::Cancel;
use crate::error::Result;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;

/// Below this many nodes an island is solved in about the time it takes to start a thread.
const LARGE: usize = 100;

/// The answer for each island, or `None` as soon as one has none. Each thread makes its own `worker`.
pub(super) fn map<W, T: Send>(
    islands: &[Island],
    cancel: &Cancel,
    worker: impl Fn(Cancel) -> W + Sync,
    solve: impl Fn(&mut W, &Island) -> Result<Option<T>> + Sync,
) -> Result<Option<Vec<T>>> {
    let large = islands.iter().filter(|island| island.nodes.len() >= LARGE).count();
    let threads = if large < 2 { 1 } else { thread::available_parallelism().map_or(1, usize::from).min(large) };
    if threads == 1 {
        let mut worker = worker(cancel.clone());
        return islands
            .iter()
            .map(|island| solve(&mut worker, island).transpose())
            .collect::<Option<Result<_>>>()
            .transpose();
    }
    let (next, failed) = (AtomicUsize::new(0), Arc::new(AtomicBool::new(false)));
    let work = || {
        let (mut worker, mut answers) = (worker(cancel.clone().or(failed.clone())), Vec::new());
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(island) = islands.get(index) else { return Ok(answers) };
            match solve(&mut worker, island)? {
                Some(answer) => answers.push((index, answer)),
                None => failed.store(true, Ordering::Relaxed),
            }
        }
    };
    let shares: Result<Vec<_>> = thread::scope(|scope| {
        // If a thread cannot be started, the others do its share.
        let others: Vec<_> =
            (1..threads).filter_map(|_| thread::Builder::new().spawn_scoped(scope, work).ok()).collect();
        let joined = others.into_iter().map(|it| it.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        std::iter::once(work()).chain(joined).collect()
    });
    if failed.load(Ordering::Relaxed) {
        return Ok(None);
    }
    let mut answers: Vec<_> = shares?.into_iter().flatten().collect();
    answers.sort_by_key(|&(index, _)| index);
    Ok(Some(answers.into_iter().map(|(_, answer)| answer).collect()))
}
