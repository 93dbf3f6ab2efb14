//! The words for a vulnerability's fate, and the sentence that opens an answer.

use std::collections::VecDeque;

use super::theory::VulnerabilityId;
use super::why::Node;
use super::{Output, Standing, Status};
use crate::source::list;
use crate::{Cause, Reasons, Truth};

/// Vulnerabilities that a verdict names.
const NAMED: usize = 3;

/// Why a vulnerability has its status, in a few words.
pub(super) fn reason(standing: &Standing) -> String {
    let (Some([own, other]), Some(strategy)) = (standing.conflict, standing.strategy) else {
        return "assumed, and the strategy does not give it up".into();
    };
    let fate = if standing.status == Status::Defeated { "given up" } else { "undecided" };
    format!("{fate} in the conflict of {own} with {other} ({strategy})")
}

pub(super) fn sentence(
    output: &Output,
    literal: &str,
    is_negated: bool,
    status: Status,
    nodes: &[Node],
    reasons: &Reasons,
) -> String {
    let within = match output.outcome.outputs().len() {
        1 if output.outcome.exhausted => "the output".to_owned(),
        _ => format!("output {}", output.number),
    };
    let root = &reasons.steps[0];
    let subject = reasons.literal(root);
    let cause = match (status, &nodes[0]) {
        (_, Node::Vulnerability(id)) => format!("it is {}", reason(&output.standing(*id))),
        (Status::Undefeated, _) if is_negated && root.truth != Truth::False => {
            "without `default` in the strategy, nothing gives it up".into()
        }
        (Status::Undefeated, _) if is_negated => format!("{subject} has no argument that stands"),
        (Status::Defeated, _) if is_negated => format!("it is given up because {subject} holds"),
        (Status::Undefeated, _) => support(output, nodes, reasons),
        _ if root.cause == Cause::NoRule => "no rule derives it".into(),
        (_, Node::Gap(_)) => "none of its rules applies, so it has no argument".into(),
        _ => blame(output, &culprits(output, 0, nodes, reasons)),
    };
    let verb = ["is not in", "is undecided in", "is in"][status as usize];
    format!("{literal} {verb} {within}: {cause}.")
}

fn support(output: &Output, nodes: &[Node], reasons: &Reasons) -> String {
    let root = &reasons.steps[0];
    let place = reasons.place(root).map(|place| place.to_string()).unwrap_or_default();
    let origin = if root.cause == Cause::Fact { "it is a fact, at" } else { "it follows by the rule at" };
    let rival = if let Node::Literal(atom) = nodes[0] { output.theory().rival(atom) } else { None };
    match root.because().find(|&step| rival.is_some_and(|rival| nodes[step] == Node::Literal(rival))) {
        Some(step) if reasons.steps[step].truth == Truth::False => {
            format!("{origin} {place}, and {}", blame(output, &culprits(output, step, nodes, reasons)))
        }
        _ => format!("{origin} {place}"),
    }
}

/// The nearest vulnerabilities below a literal's step that share its status.
fn culprits(output: &Output, start: usize, nodes: &[Node], reasons: &Reasons) -> Vec<VulnerabilityId> {
    let (theory, truth) = (output.theory(), reasons.steps[start].truth);
    let (mut open, mut seen, mut found) = (VecDeque::from([start]), vec![false; nodes.len()], Vec::new());
    let mut undercut = None;
    while let Some(step) = open.pop_front() {
        for next in reasons.steps[step].because().filter(|&next| !std::mem::replace(&mut seen[next], true)) {
            let assumption = if let Node::Literal(atom) = nodes[next] { theory.assumption(atom) } else { None };
            match nodes[next] {
                Node::Vulnerability(id) => found.push(id),
                _ if reasons.steps[next].truth != truth => found.extend(assumption),
                _ => {
                    // An undecided step may stand for a premise or for an assumption, so the search goes on.
                    undercut = undercut.or(assumption);
                    open.push_back(next);
                }
            }
        }
    }
    if found.is_empty() { undercut.into_iter().collect() } else { found }
}

fn blame(output: &Output, culprits: &[VulnerabilityId]) -> String {
    let clause = |&id: &VulnerabilityId| {
        let Standing { vulnerability, status, conflict, .. } = output.standing(id);
        let name = match (vulnerability.label(), vulnerability.place()) {
            (Some(label), _) => format!("rule {label}"),
            (None, Some(place)) => format!("the rule at {place}"),
            (None, None) => format!("the assumption {vulnerability}"),
        };
        let [own, other] = conflict?;
        Some(match status {
            Status::Defeated => format!("{name} is given up because of {other}"),
            _ => format!("{name} hangs on the open conflict of {own} with {other}"),
        })
    };
    list(culprits.iter().filter_map(clause), NAMED)
}
