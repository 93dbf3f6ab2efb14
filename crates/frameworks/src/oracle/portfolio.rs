//! Bit-set search and the SAT solver taking turns on the same open branches.
//!
//! The search wins on dense frameworks without structure, the SAT solver where there is something to learn. Turns are
//! measured in steps, not seconds, so the answer does not depend on the machine.

use super::bits::Bits;
use super::encoding::{self, Attacks};
use super::sat::SatOracle;
use super::search::{Outcome, Search};
use super::{Attempt, Family, Goal, Oracle, Query};
use crate::Framework;
use crate::cancel::Cancel;
use crate::error::Result;
use crate::network::{Label, Labels, labelled};

/// The length of a turn for the search, and for the SAT solver.
const SEARCH_STEPS: usize = 100_000;
const SAT_CONFLICTS: u32 = 500;

pub(super) struct Portfolio<const W: usize> {
    framework: Framework,
    family: Family,
    cancel: Cancel,
    search: Search<W>,
    /// Made only when the search needs help.
    sat: Option<SatOracle<Attacks>>,
    /// Requirements that the SAT solver has not been told.
    backlog: Vec<Vec<Goal>>,
    enumerating: bool,
    pub turn: usize,
}

impl<const W: usize> Portfolio<W> {
    pub fn new(framework: &Framework, family: Family, cancel: &Cancel) -> Self {
        let (search, framework, cancel) = (Search::new(framework, family), framework.clone(), cancel.clone());
        Self {
            framework,
            family,
            cancel,
            search,
            sat: None,
            backlog: Vec::new(),
            enumerating: false,
            turn: SEARCH_STEPS,
        }
    }

    fn resume(&mut self, query: Query) -> Result<Option<Labels>> {
        loop {
            let found = match self.search.run(self.turn, &self.cancel)? {
                Outcome::Found(members) => Some(members),
                Outcome::Exhausted => return Ok(None),
                Outcome::Paused => self.sat_turn(query)?,
            };
            if let Some(members) = found {
                return Ok(Some(self.framework.labels_of(members.iter())));
            }
        }
    }

    /// Gives the largest open branches to the SAT solver, until it finds a set or runs out of conflicts.
    fn sat_turn(&mut self, query: Query) -> Result<Option<Bits<W>>> {
        let sat = self.sat.get_or_insert_with(|| encoding::oracle(&self.framework, self.family, &self.cancel));
        self.backlog.drain(..).for_each(|any| sat.require(&any));
        while let Some(&branch) = self.search.open.first() {
            let all: Vec<_> = branch.members.iter().map(Goal::In).chain(query.all.iter().copied()).collect();
            let allowed = branch.members | branch.free;
            let without: Vec<_> = self.framework.arguments().filter(|&it| !allowed.contains(it)).collect();
            let found = match sat.attempt(Query { all: &all, any: query.any, without: &without }, SAT_CONFLICTS)? {
                Attempt::Found(labels) => Some(labelled(&labels, Label::In).collect()),
                Attempt::Refuted => None,
                Attempt::Unfinished => break,
            };
            self.search.open.remove(0);
            if let Some(members) = found {
                self.search.reopen_without(branch, members);
                return Ok(found);
            }
        }
        Ok(None)
    }
}

impl<const W: usize> Oracle for Portfolio<W> {
    fn require(&mut self, any: &[Goal]) {
        self.search.require(any);
        self.backlog.push(any.to_vec());
    }

    fn find(&mut self, query: Query) -> Result<Option<Labels>> {
        self.search.start(query);
        self.resume(query)
    }

    fn next(&mut self) -> Result<Option<Labels>> {
        if !std::mem::replace(&mut self.enumerating, true) {
            self.search.start(Query::default());
        }
        self.resume(Query::default())
    }
}
