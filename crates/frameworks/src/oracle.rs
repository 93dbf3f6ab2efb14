//! The searches that all methods are built from: find a set of some family that meets given goals.

mod bits;
mod encoding;
mod local;
mod portfolio;
mod repair;
mod sat;
mod search;
#[cfg(test)]
mod tests;

pub(crate) use repair::Repair;
pub(crate) use sat::{Encoding, FALSE, Formula, Literal, Sat, SatOracle};

use crate::Framework;
use crate::cancel::Cancel;
use crate::error::Result;
use crate::network::Labels;
use portfolio::Portfolio;

/// The sets that an oracle searches among.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Family {
    ConflictFree,
    Admissible,
    Complete,
    Stable,
}

/// Something that a set achieves, and that its supersets achieve too.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    In(u32),
    Out(u32),
    /// In or out: the node is in the range.
    Decided(u32),
}

/// Conditions for one search.
#[derive(Clone, Copy, Default)]
pub(crate) struct Query<'a> {
    pub all: &'a [Goal],
    pub any: Option<&'a [Goal]>,
    /// Nodes that must not be in.
    pub without: &'a [u32],
}

/// How a search with a budget ended.
pub(crate) enum Attempt<T> {
    Found(T),
    Refuted,
    Unfinished,
}

pub(crate) trait Oracle {
    /// From now on, only sets that meet one of these goals.
    fn require(&mut self, any: &[Goal]);

    fn find(&mut self, query: Query) -> Result<Option<Labels>>;

    /// Each set of the family in turn. Once this is called, nothing else may be.
    fn next(&mut self) -> Result<Option<Labels>>;
}

/// The most arguments that the search on bit sets takes.
pub(crate) const SMALL: usize = 512;

/// Small frameworks fit a few machine words a set. Large ones go straight to the SAT solver.
pub(crate) fn for_framework(framework: &Framework, family: Family, cancel: &Cancel) -> Box<dyn Oracle> {
    match framework.len() {
        0..=64 => Box::new(Portfolio::<1>::new(framework, family, cancel)),
        65..=128 => Box::new(Portfolio::<2>::new(framework, family, cancel)),
        129..=256 => Box::new(Portfolio::<4>::new(framework, family, cancel)),
        257..=SMALL => Box::new(Portfolio::<8>::new(framework, family, cancel)),
        _ => Box::new(encoding::oracle(framework, family, cancel)),
    }
}
