//! Which rule clingo was grounding when it had to stop. It does not say, so we work it out from what it had derived.

use std::cmp::Reverse;

use arguendo_clingo::{Control, Signature};
use rustc_hash::FxHashSet;

use super::rule::{Goal, Rule};
use super::search::{Memo, Search};
use super::{Atoms, Binding, Rules};
use crate::source::StatementId;
use crate::{Limits, Program, Result};

/// Instances are counted up to this, over as many atoms of each predicate, so that the answer comes at once.
const SAMPLE: usize = 200_000;

/// Of the rules that could have given clingo's last head, the one with the most instances.
pub(super) fn busy_rule(program: &Program, control: &Control, step: Option<u32>) -> Result<Option<StatementId>> {
    let (rules, last) = (Rules::up_to(program, step)?, control.last_head()?);
    let gives_last =
        |rule: &&Rule| last.is_none_or(|atom| rule.heads().any(|(head, _)| Binding::new(rule).unify(head, atom)));
    let suspects: Vec<&Rule> = rules.rules.iter().filter(gives_last).collect();
    let (mut atoms, mut sampled) = (Atoms::default(), FxHashSet::default());
    for predicate in suspects.iter().flat_map(|rule| premises(rule)).filter(|&predicate| sampled.insert(predicate)) {
        let most = atoms.len() + SAMPLE;
        control.visit_atoms(Some(predicate), |atom| (atoms.insert(atom.symbol) as usize) < most)?;
    }
    // The program's own watch may be the one that stopped.
    let (memo, limits, mut worst) = (Memo::default(), Limits::default(), None);
    let search = Search { tests_negation: false, tests_aggregates: false, ..Search::new(&atoms, &memo, &limits) };
    for rule in &suspects {
        let mut size = 0;
        if suspects.len() > 1 {
            search.each(goals(rule), &mut Binding::new(rule), |_| {
                size += 1;
                Ok(size < SAMPLE)
            })?;
        }
        let is_constraint = last.is_none() && rule.heads().next().is_none();
        let feeds_itself =
            rule.heads().any(|(head, _)| premises(rule).any(|premise| Some(premise) == head.signature()));
        worst = worst.max(Some((size, is_constraint, feeds_itself, premises(rule).count(), Reverse(rule.statement))));
    }
    let stated = || rules.facts.iter().find(|(atom, _)| Some(*atom) == last).map(|&(_, statement)| statement);
    Ok(worst.map(|(.., Reverse(statement))| statement).or_else(stated))
}

fn goals(rule: &Rule) -> impl Iterator<Item = &Goal> {
    rule.body.iter().chain(rule.heads().next().map_or(&[][..], |(_, condition)| condition))
}

fn premises(rule: &Rule) -> impl Iterator<Item = Signature> {
    goals(rule).filter_map(|goal| goal.positive()?.signature())
}
