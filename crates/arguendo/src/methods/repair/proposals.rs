//! The minimal sets of candidates that give an answer set, the best first, from clingo's optimisation.
//!
//! A subset of a set always costs less, and the supersets of each set that is found are ruled out. So every set is
//! minimal, although an edit can also take an answer set away.

use arguendo_clingo::{Control, Literal, Signature, Symbol};

use super::change::{Candidate, Change, Operation};
use super::pool::Pool;
use super::relax::EXEMPTION;
use super::survey::own_name;
use super::switches::{ON, Switched, WAIVED};
use crate::Result;
use crate::ground::solver;

/// What a repair costs, from the weightiest down.
const SWEEPING: i32 = 4;
const EDITS: i32 = 3;
const INSTANCES: i32 = 2;
const LOST: i32 = 1;
const ORDER: i32 = 0;

pub(super) struct Proposals {
    control: Control,
    /// The pool's candidates under their own positions, then the exemptions of restrictions.
    switches: Vec<(Literal, Candidate)>,
    conclusions: Vec<(Literal, Symbol)>,
    pub is_fenced: bool,
}

pub(super) struct Proposal {
    pub candidates: Vec<Candidate>,
    /// As many conclusions as one answer set can keep.
    pub kept: Vec<Symbol>,
}

impl Proposals {
    pub fn new(pool: &Pool) -> Result<Proposals> {
        let Switched { script, parameters, is_fenced } = Switched::new(pool)?;
        let arguments = ["--warn=none", "--opt-strategy=usc", "--models=0"];
        let control = solver::ground_script(pool.survey.program(), &script, &arguments)?;
        let atoms = |name, arity| control.atoms(Some(Signature { name: own_name(name), arity, positive: true }));
        let index = |atom: Symbol| atom.arguments()[0].as_number().unwrap_or(0) as u32;
        let mut on = atoms(ON, 1)?;
        on.sort_by_key(|atom| index(atom.symbol));
        let mut switches: Vec<_> = on.iter().map(|atom| atom.literal).zip(pool.candidates.iter().cloned()).collect();
        for atom in atoms(WAIVED, 2)?.into_iter().filter(|atom| atom.literal != 0) {
            let (statement, values) = (index(atom.symbol), atom.symbol.arguments()[1].arguments());
            let case = parameters[&statement].iter().copied().zip(values.iter().copied()).collect();
            switches.push((atom.literal, Candidate::new(Change::Exempt(statement, case), Operation::Relax, EXEMPTION)));
        }
        let mut conclusions = Vec::new();
        for &atom in &pool.survey.conclusions {
            conclusions.extend(control.literal(atom)?.map(|literal| (literal, atom)));
        }
        let mut proposals = Proposals { control, switches, conclusions, is_fenced };
        for at in pool.candidates.len()..proposals.switches.len() {
            if pool.request.upholds(&proposals.switches[at].1.change) {
                proposals.exclude(at)?;
            }
        }
        proposals.rank().map(|()| proposals)
    }

    fn rank(&mut self) -> Result<()> {
        let weigh = |weight: &dyn Fn(&Candidate) -> usize| -> Vec<(Literal, i32)> {
            self.switches.iter().map(|(on, it)| (*on, weight(it) as i32)).filter(|&(_, weight)| weight > 0).collect()
        };
        let costs = [
            (SWEEPING, weigh(&|candidate| candidate.is_sweeping.into())),
            (EDITS, weigh(&|candidate| candidate.change.edits())),
            (INSTANCES, weigh(&|candidate| candidate.instances)),
            (LOST, self.conclusions.iter().map(|&(literal, _)| (-literal, 1)).collect()),
            (ORDER, weigh(&|candidate| candidate.order as usize)),
        ];
        Ok(self.control.backend(|backend| costs.iter().try_for_each(|(level, sum)| backend.minimize(*level, sum)))?)
    }

    /// Rules out the sets that hold a candidate.
    pub fn exclude(&mut self, candidate: usize) -> Result<()> {
        let literal = self.switches[candidate].0;
        Ok(self.control.backend(|backend| backend.rule(&[], &[literal]))?)
    }

    pub fn next(&mut self) -> Result<Option<Proposal>> {
        let mut best = None;
        self.control.solve(&[], |model| {
            let taken: Vec<_> = self.switches.iter().filter(|(on, _)| model.is_true(*on)).collect();
            let kept = self.conclusions.iter().filter(|(literal, _)| model.is_true(*literal)).map(|&(_, atom)| atom);
            best = Some((taken, kept.collect()));
            true
        })?;
        let Some((taken, kept)) = best else { return Ok(None) };
        let (literals, candidates): (Vec<Literal>, _) = taken.into_iter().cloned().unzip();
        self.control.backend(|backend| backend.rule(&[], &literals))?;
        Ok(Some(Proposal { candidates, kept }))
    }
}
