//! The minimal sets of candidates that give an answer set, the best first, from clingo's optimisation.
//!
//! A subset of a set always costs less, and the supersets of each set that is found are ruled out. So every set is
//! minimal, although an edit can also take an answer set away.

use arguendo_clingo::{Atom, Control, Literal, Signature, Symbol};

use super::change::{Candidate, Change, Operation, spell};
use super::pool::Pool;
use super::relax::EXEMPTION;
use super::survey::own_name;
use super::switches::{ON, Switched, WAIVED, on, predicate};
use crate::Result;
use crate::ground::solver;
use crate::source::term::joined;

/// What a repair costs, from the weightiest down.
const SWEEPING: i32 = 4;
const EDITS: i32 = 3;
const INSTANCES: i32 = 2;
const LOST: i32 = 1;
const ORDER: i32 = 0;
/// After a set that is larger than this, only the edits are minimised: proving the best of its many near twins can take
/// far longer than all the rest.
const MOST_RANKED: usize = 64;

pub(super) struct Proposals<'a> {
    pool: &'a Pool<'a>,
    switched: Switched,
    /// The lowest priority that counts.
    finest: i32,
}

pub(super) struct Proposal {
    pub candidates: Vec<Candidate>,
    /// As many conclusions as one answer set can keep.
    pub kept: Vec<Symbol>,
}

/// An atom that is true when a candidate is taken.
struct Switch {
    atom: Symbol,
    literal: Literal,
    candidate: Candidate,
}

impl<'a> Proposals<'a> {
    /// No proposal holds one of the `excluded` candidates of the pool.
    pub fn new(pool: &'a Pool<'a>, excluded: &[usize]) -> Result<Proposals<'a>> {
        let mut switched = Switched::new(pool)?;
        excluded.iter().for_each(|&at| switched.script.push(None, format_args!(":- {}.", on(at).show(&[]))));
        Ok(Proposals { pool, switched, finest: ORDER })
    }

    pub fn is_fenced(&self) -> bool {
        self.switched.is_fenced
    }

    /// Grounds afresh each time: in a second search on one grounding, clasp's core-guided optimisation over several
    /// priorities can hang, or miss every model.
    pub fn next(&mut self) -> Result<Option<Proposal>> {
        let (survey, arguments) = (self.pool.survey, ["--warn=none", "--opt-strategy=usc", "--models=0"]);
        let mut control = solver::ground_script(survey.program(), &self.switched.script, &arguments)?;
        let (switches, mut conclusions, mut best) = (self.switches(&control)?, Vec::new(), None);
        for &atom in &survey.conclusions {
            conclusions.extend(control.literal(atom)?.map(|literal| (literal, atom)));
        }
        control.backend(|backend| {
            let mut upheld = switches.iter().filter(|switch| self.pool.request.upholds(&switch.candidate.change));
            upheld.try_for_each(|switch| backend.rule(&[], &[switch.literal]))?;
            let mut costs = costs(&switches, &conclusions).into_iter().filter(|(priority, _)| *priority >= self.finest);
            costs.try_for_each(|(priority, sum)| backend.minimize(priority, &sum))
        })?;
        survey.program().limits().watch.report("searching for the next repair");
        control.solve(&[], |model| {
            let taken: Vec<&Switch> = switches.iter().filter(|switch| model.is_true(switch.literal)).collect();
            let kept = conclusions.iter().filter(|(literal, _)| model.is_true(*literal)).map(|&(_, atom)| atom);
            best = Some((taken, kept.collect()));
            true
        })?;
        let Some((taken, kept)) = best else { return Ok(None) };
        self.finest = if taken.len() > MOST_RANKED { EDITS } else { ORDER };
        self.switched.script.push(None, format_args!(":- {}.", joined(taken.iter().map(|it| spell(it.atom)), ", ")));
        Ok(Some(Proposal { candidates: taken.into_iter().map(|switch| switch.candidate.clone()).collect(), kept }))
    }

    /// The pool's candidates, then an exemption for each instance of a restriction that can be violated.
    fn switches(&self, control: &Control) -> Result<Vec<Switch>> {
        let mut switches = Vec::new();
        let mut collect = |name, arity: usize, candidate: &dyn Fn(&[Symbol]) -> Candidate| -> Result<()> {
            let atoms = control.atoms(Some(Signature { name, arity: arity as u32, positive: true }))?;
            let switch = |Atom { symbol, literal, .. }| Switch {
                atom: symbol,
                literal,
                candidate: candidate(symbol.arguments()),
            };
            switches.extend(atoms.into_iter().filter(|atom| atom.literal != 0).map(switch));
            Ok(())
        };
        collect(own_name(ON), 1, &|number| self.pool.candidates[number[0].as_number().unwrap_or(0) as usize].clone())?;
        for (&statement, names) in &self.switched.parameters {
            collect(predicate(WAIVED, statement), names.len(), &|values| {
                let case = names.iter().copied().zip(values.iter().copied()).collect();
                Candidate::new(Change::Exempt(statement, case), Operation::Relax, EXEMPTION)
            })?;
        }
        Ok(switches)
    }
}

fn costs(switches: &[Switch], conclusions: &[(Literal, Symbol)]) -> [(i32, Vec<(Literal, i32)>); 5] {
    let weigh = |weight: fn(&Candidate) -> usize| {
        switches.iter().map(|it| (it.literal, weight(&it.candidate) as i32)).filter(|&(_, weight)| weight > 0).collect()
    };
    [
        (SWEEPING, weigh(|candidate| candidate.is_sweeping.into())),
        (EDITS, weigh(|candidate| candidate.change.edits())),
        (INSTANCES, weigh(|candidate| candidate.instances)),
        (LOST, conclusions.iter().map(|&(literal, _)| (-literal, 1)).collect()),
        (ORDER, weigh(|candidate| candidate.order as usize)),
    ]
}
