//! Changing a set of arguments near one place, at a cost that does not grow with the framework.

use super::encoding::{Attacks, encode};
use super::local::LocalSolver;
use super::sat::Formula;
use super::{Attempt, Family};
use crate::Framework;
use crate::cancel::Cancel;
use crate::error::Result;
use crate::network::Label;

/// The conflicts that one goal may take.
const CONFLICTS: u32 = 3000;
/// One goal in so many arguments may run out of conflicts. After that the rest get none.
const ARGUMENTS_PER_FAILURE: usize = 1000;

pub(crate) struct Repair {
    solver: LocalSolver,
    attacks: Attacks,
    cancel: Cancel,
    patience: usize,
}

impl Repair {
    /// Starts from `labels`, which belong to a set of the family. That is not the stable one.
    pub fn new(framework: &Framework, family: Family, labels: &[Label], cancel: &Cancel) -> Self {
        let mut solver = LocalSolver::default();
        let attacks = encode(framework, family, &mut solver);
        for (argument, label) in labels.iter().enumerate() {
            match label {
                Label::In => solver.presume(attacks.inside[argument]),
                Label::Out => solver.presume(attacks.beaten[argument]),
                Label::Undecided => {}
            }
        }
        Self { solver, attacks, cancel: cancel.clone(), patience: 1 + framework.len() / ARGUMENTS_PER_FAILURE }
    }

    /// From now on `argument`, which is in or out, stays one of the two.
    pub fn keep_decided(&mut self, argument: u32) {
        self.solver.add([self.attacks.inside[argument as usize], self.attacks.beaten[argument as usize]]);
    }

    /// From now on `argument` neither joins nor leaves the set.
    pub fn keep_membership(&mut self, argument: u32) {
        let inside = self.attacks.inside[argument as usize];
        self.solver.add([if self.solver.holds(inside) { inside } else { -inside }]);
    }

    /// A set in which `argument` is in or out as `label` says, as the arguments that are newly in or out.
    pub fn reach(&mut self, argument: u32, label: Label) -> Result<Attempt<Vec<(u32, Label)>>> {
        self.cancel.check()?;
        let literals = if label == Label::In { &self.attacks.inside } else { &self.attacks.beaten };
        let conflicts = if self.patience == 0 { 0 } else { CONFLICTS };
        Ok(match self.solver.solve(literals[argument as usize], conflicts) {
            Some(true) => Attempt::Found(self.changes()),
            Some(false) => Attempt::Refuted,
            None => {
                self.patience = self.patience.saturating_sub(1);
                Attempt::Unfinished
            }
        })
    }

    fn changes(&self) -> Vec<(u32, Label)> {
        let (first_inside, first_beaten) = (self.attacks.inside[0], self.attacks.beaten[0]);
        let change = |literal| match literal {
            _ if literal >= first_beaten => ((literal - first_beaten) as u32, Label::Out),
            _ => ((literal - first_inside) as u32, Label::In),
        };
        self.solver.changes().filter(|&literal| literal > 0).map(change).collect()
    }

    /// Moves to a set that meets each goal in turn, if its argument is still undecided, and has `keep` hold on to each
    /// argument that this decides. Returns the arguments for which it was too hard.
    pub fn sweep(
        &mut self,
        labels: &mut [Label],
        goals: impl IntoIterator<Item = (u32, Label)>,
        keep: fn(&mut Self, u32),
    ) -> Result<Vec<u32>> {
        let mut unsettled = Vec::new();
        for (argument, label) in goals {
            if labels[argument as usize] != Label::Undecided {
                continue;
            }
            match self.reach(argument, label)? {
                Attempt::Found(changes) => {
                    self.solver.adopt();
                    for (changed, label) in changes {
                        if std::mem::replace(&mut labels[changed as usize], label) == Label::Undecided {
                            keep(self, changed);
                        }
                    }
                }
                Attempt::Refuted => {}
                Attempt::Unfinished => unsettled.push(argument),
            }
        }
        Ok(unsettled)
    }
}
