//! Graphs to look at, as plain data. Arrows point upwards, and the first node of a panel stands on top.

mod dot;
mod folded;
mod layout;
mod look;
mod place;
mod reasons;
mod shapes;
mod svg;
#[cfg(test)]
mod tests;

use serde::Serialize;

pub(super) use self::reasons::reasons_legend;
pub(super) use self::shapes::escape;
use crate::{Place, Truth};

/// Nodes and edges, ready for layout. Add the nodes that matter most first: a picture too large to lay out keeps those.
#[derive(Debug, Clone, Default, Serialize)]
pub struct Picture {
    pub(crate) title: String,
    /// The captions of graphs that stand side by side. No edge joins two panels.
    pub(crate) panels: Vec<String>,
    pub(crate) nodes: Vec<Node>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) legend: Vec<Key>,
    /// Sentences below the graph, such as what was left out and which flag shows it.
    pub(crate) notes: Vec<String>,
}

#[derive(Debug, Clone, Default, Serialize)]
pub(crate) struct Node {
    pub text: String,
    /// Paragraphs in smaller type.
    pub details: Vec<String>,
    pub shape: Shape,
    pub mark: Option<Mark>,
    /// The rule that the node stands for. It is not drawn.
    pub place: Option<Place>,
    pub panel: usize,
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Edge {
    pub from: usize,
    pub to: usize,
    pub line: Line,
    pub mark: Option<Mark>,
    pub label: String,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Shape {
    #[default]
    Box,
    /// For what is assumed or chosen.
    Round,
    /// For facts.
    Double,
    /// For what is computed.
    Hexagon,
    /// For what is left out. It has no border.
    Plain,
}

/// A sign before the text. It also sets the colour, and a negative one dashes the border.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Mark {
    True,
    False,
    Undefined,
    Plus,
    Minus,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Line {
    Solid,
    Dotted,
}

/// An entry of the legend.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Key {
    pub sample: Sample,
    pub text: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Sample {
    Line(Line),
    Shape(Shape),
    Mark(Mark),
}

impl Picture {
    pub(crate) fn new(title: impl Into<String>) -> Picture {
        Picture { title: title.into(), ..Picture::default() }
    }

    /// Starts a panel, which takes the nodes that are added from now on. A picture of one graph needs none.
    pub(crate) fn panel(&mut self, caption: impl Into<String>) {
        self.panels.push(caption.into());
    }

    /// Adds a node, and gives its number for edges.
    pub(crate) fn node(&mut self, node: Node) -> usize {
        self.nodes.push(Node { panel: self.panels.len().saturating_sub(1), ..node });
        self.nodes.len() - 1
    }

    pub(crate) fn edge(&mut self, edge: Edge) {
        self.edges.push(edge);
    }

    /// Explains a line, a shape or a mark, if the nodes and edges so far use it.
    pub(crate) fn key(&mut self, sample: Sample, text: impl Into<String>) {
        let is_used = match sample {
            Sample::Line(line) => self.edges.iter().any(|edge| edge.line == line),
            Sample::Shape(shape) => self.nodes.iter().any(|node| node.shape == shape),
            Sample::Mark(mark) => self.nodes.iter().any(|node| node.mark == Some(mark)),
        };
        self.legend.extend(is_used.then(|| Key { sample, text: text.into() }));
    }

    pub(crate) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }
}

impl Node {
    pub fn new(text: impl Into<String>) -> Node {
        Node { text: text.into(), ..Node::default() }
    }

    pub fn shape(self, shape: Shape) -> Node {
        Node { shape, ..self }
    }

    pub fn mark(self, mark: impl Into<Mark>) -> Node {
        Node { mark: Some(mark.into()), ..self }
    }

    pub fn detail(mut self, detail: impl Into<String>) -> Node {
        self.details.push(detail.into());
        self
    }

    pub fn place(self, place: impl Into<Option<Place>>) -> Node {
        Node { place: place.into(), ..self }
    }
}

impl Edge {
    /// A solid arrow.
    pub fn attack(from: usize, to: usize) -> Edge {
        Edge { from, to, line: Line::Solid, mark: None, label: String::new() }
    }

    /// A dotted arrow.
    pub fn support(from: usize, to: usize) -> Edge {
        Edge { line: Line::Dotted, ..Edge::attack(from, to) }
    }

    pub fn label(self, label: impl Into<String>) -> Edge {
        Edge { label: label.into(), ..self }
    }
}

impl From<Truth> for Mark {
    fn from(truth: Truth) -> Mark {
        match truth {
            Truth::True => Mark::True,
            Truth::False => Mark::False,
            Truth::Undefined => Mark::Undefined,
        }
    }
}
