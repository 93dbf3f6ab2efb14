//! Warnings on body predicates that nothing defines.

use std::collections::BTreeSet;

use arguendo_clingo::Signature;

use super::faults::{Diagnosis, Hazard, Warning, mentioned};
use super::rewrite::defined;
use crate::Error;
use crate::ground::Dependencies;
use crate::source::ast::Directive;
use crate::why::distance;

/// All of them for a coherent program. Otherwise those that a conflict depends on, since a slip there can be its cause.
pub(super) fn predicates(diagnosis: &Diagnosis) -> Vec<Warning> {
    let (rules, program) = (&*diagnosis.rules, diagnosis.program());
    let roots: Vec<Signature> = diagnosis.conflicts.iter().flat_map(|conflict| conflict.predicates(rules)).collect();
    if diagnosis.is_cut || !diagnosis.is_coherent && roots.is_empty() {
        return Vec::new();
    }
    let (defined, dependencies) = (defined(rules), Dependencies::of(rules));
    let is_beneath = dependencies.slice(&roots);
    let declared = program.directives().filter_map(|it| if let Directive::Defined(it) = it { Some(*it) } else { None });
    let (mut known, mut warnings): (BTreeSet<_>, _) = (defined.iter().copied().chain(declared).collect(), Vec::new());
    for rule in &rules.rules {
        for predicate in mentioned(rule) {
            if (diagnosis.is_coherent || is_beneath(Some(predicate))) && known.insert(predicate) {
                let message = Error::input(format!("nothing defines {predicate}, so it is always false"));
                let message = program.mark(message.with_help(help(predicate, &defined)), rule.statement);
                warnings.push(Warning { hazard: Hazard::Undefined(predicate), message });
            }
        }
    }
    warnings
}

fn help(predicate: Signature, defined: &BTreeSet<Signature>) -> String {
    let slips = |known: &Signature| {
        let slips = distance(predicate.name.as_str(), known.name.as_str())?;
        (slips == 0 || known.arity == predicate.arity).then_some((slips, known.arity != predicate.arity, *known))
    };
    match defined.iter().filter_map(slips).min() {
        Some((.., near)) => format!("did you mean {near}?"),
        None => format!("if its facts come from elsewhere, say so with `#defined {predicate}.`"),
    }
}
