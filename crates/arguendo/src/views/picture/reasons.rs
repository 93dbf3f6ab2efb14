//! A graph of reasons as a picture, folded as its text is.

use rustc_hash::FxHashMap;

use super::{Edge, Key, Line, Mark, Node, Picture, Sample, Shape};
use crate::methods::reasons::{Role, Subject};
use crate::source::count;
use crate::views::paint::short_place;
use crate::views::reasons::account;
use crate::views::tree::{self, Content};
use crate::{Cause, Reasons, Step, StepKind, Style, Truth};

impl Picture {
    pub(crate) fn of_reasons(reasons: &Reasons, title: &str, style: &Style) -> Picture {
        let (mut picture, rows) = (Picture::new(title), tree::rows(reasons, style));
        let mut nodes: FxHashMap<u32, usize> = FxHashMap::default();
        // The nodes from a root to the last row, each with the roles of its step's reasons.
        let mut path: Vec<(usize, FxHashMap<u32, Role>)> = Vec::new();
        let mut is_folded = false;
        for row in &rows {
            let mut gap = |text: String| picture.node(Node::new(text).shape(Shape::Plain));
            let (node, step) = match row.content {
                Content::More(rest) => (gap(format!("… and {}", count(rest, "more step"))), None),
                Content::Chain(length, _) => (gap(format!("⋮ a chain of {}", count(length, "step"))), None),
                Content::Step(id)
                | Content::Folded(id)
                | Content::Continued(id)
                | Content::Seen(id)
                | Content::Ancestor(id)
                | Content::InChain(id) => {
                    let new = || picture.node(node(&reasons.steps[id as usize], row.content, reasons, style));
                    (*nodes.entry(id).or_insert_with(new), Some((id, &reasons.steps[id as usize])))
                }
            };
            is_folded |= step.is_none() || matches!(row.content, Content::Folded(_));
            path.truncate(row.depth);
            if let Some((parent, roles)) = path.last() {
                let link = step.and_then(|(id, step)| Some((*roles.get(&id)?, step)));
                picture.edge(
                    link.map_or(Edge::support(node, *parent), |(role, step)| Edge::of_link(node, *parent, role, step)),
                );
            }
            let links = step.filter(|_| matches!(row.content, Content::Step(_))).map(|(_, step)| &step.because);
            path.push((node, links.into_iter().flatten().map(|link| (link.step, link.role)).collect()));
        }
        reasons_legend().into_iter().for_each(|key| picture.key(key.sample, key.text));
        if is_folded {
            picture
                .note(format!("Folded from {}. Unfold with --depth N or --full.", count(reasons.steps.len(), "step")));
        }
        picture
    }
}

fn node(step: &Step, content: Content, reasons: &Reasons, style: &Style) -> Node {
    let mut node = Node::of_step(step, reasons);
    let label = |label| if step.truth == Truth::False { format!("\"not: {label}\"") } else { format!("\"{label}\"") };
    node.details.extend(step.label().map(label));
    node.details.extend((step.cause != Cause::Fact).then(|| account(step, reasons, style)));
    node.details.extend(node.place.as_ref().map(|place| short_place(place, &reasons.program)));
    match content {
        Content::Folded(_) => node.detail("… folded"),
        Content::InChain(_) => node.detail("… in the folded chain"),
        _ => node,
    }
}

impl Node {
    pub(in crate::views) fn of_step(step: &Step, reasons: &Reasons) -> Node {
        let text = match step.subject {
            Subject::Citation => if step.kind == StepKind::Rule { "rule" } else { "restriction" }.into(),
            _ => reasons.literal(step).to_string(),
        };
        let shape = match step.cause {
            Cause::Fact => Shape::Double,
            Cause::Choice | Cause::External => Shape::Round,
            Cause::Evaluated => Shape::Hexagon,
            _ => Shape::Box,
        };
        Node::new(text).shape(shape).mark(step.truth).place(reasons.place(step))
    }
}

impl Edge {
    pub(in crate::views) fn of_link(from: usize, to: usize, role: Role, reason: &Step) -> Edge {
        let is_absent = reason.truth == Truth::False && matches!(reason.kind, StepKind::Atom | StepKind::Pattern);
        match role {
            Role::Supports if is_absent => Edge::support(from, to).label("by its absence"),
            Role::Supports => Edge::support(from, to),
            Role::Blocks if is_absent => Edge::attack(from, to).label("by its absence"),
            Role::Blocks => Edge::attack(from, to),
            Role::Context => Edge::support(from, to).label("gives the values"),
        }
    }
}

pub(in crate::views) fn reasons_legend() -> Vec<Key> {
    let keys = [
        (Sample::Mark(Mark::True), "holds"),
        (Sample::Mark(Mark::False), "does not hold"),
        (Sample::Mark(Mark::Undefined), "undefined"),
        (Sample::Shape(Shape::Double), "fact"),
        (Sample::Shape(Shape::Round), "choice"),
        (Sample::Shape(Shape::Hexagon), "computed"),
        (Sample::Line(Line::Dotted), "supports"),
        (Sample::Line(Line::Solid), "blocks"),
    ];
    keys.map(|(sample, text)| Key { sample, text: text.into() }).into()
}
