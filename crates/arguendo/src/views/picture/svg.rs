//! A picture as SVG: the title, the panels in rows, the legend and the notes.

use std::io::Write;
use std::ops::Range;

use super::layout::{Link, NODES, Point, Size, lay_out};
use super::look::{FAINT, INK, Look, lines};
use super::shapes::{Font, HEADING, SMALL, TITLE, arrow, escape, outline};
use super::{Edge, Key, Picture, Sample, Shape};
use crate::Result;
use crate::source::count;

const MARGIN: f64 = 18.0;
/// Panels start a new row at this width.
const ROW: f64 = 1400.0;
/// Text may make the picture this wide, however narrow its graph is.
const TEXT: f64 = 640.0;
/// How far a loop reaches out of its node.
const LOOP: f64 = 26.0;

/// Elements drawn from the origin, with the room that they take.
#[derive(Default)]
struct Block {
    size: Size,
    elements: String,
}

impl Picture {
    pub(crate) fn write_svg(&self, out: &mut dyn Write) -> Result<()> {
        let (drawn, mut first) = (self.drawable(), 0);
        let panels = self.nodes[..drawn].chunk_by(|a, b| a.panel == b.panel).map(|nodes| {
            first += nodes.len();
            let graph = self.graph(first - nodes.len()..first);
            let caption = self.panels.get(nodes[0].panel).map_or("", String::as_str);
            Block::column([Block::paragraph(caption, HEADING, FAINT, graph.size.0.max(240.0)), graph], 10.0)
        });
        let graphs = Block::rows(panels, ROW, (48.0, 30.0));
        let width = graphs.size.0.max(TEXT);
        let cut = (drawn < self.nodes.len()).then(|| {
            let all = count(self.nodes.len(), "node");
            format!(
                "Cut to {drawn} of {all}: SVG takes {NODES}, or fewer if edges are many. --format dot has them all."
            )
        });
        let notes = self.notes.iter().chain(&cut).map(|note| Block::paragraph(note, SMALL, INK, width));
        let legend = Block::rows(self.legend.iter().map(key), width, (22.0, 6.0));
        let title = Block::paragraph(&self.title, TITLE, INK, width);
        let page = Block::column([title, graphs, legend, Block::column(notes, 4.0)], MARGIN);

        let (width, height) = ((page.size.0 + 2.0 * MARGIN).ceil(), (page.size.1 + 2.0 * MARGIN).ceil());
        let frame = format!(r#"width="{width}" height="{height}" viewBox="-{MARGIN} -{MARGIN} {width} {height}""#);
        let font = r#"font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" xml:space="preserve""#;
        writeln!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" role="img" {frame} {font}>"#)?;
        writeln!(out, "<title>{}</title>", escape(&lines(&self.title, 200).join(" ")))?;
        writeln!(out, r#"<rect x="-{MARGIN}" y="-{MARGIN}" width="{width}" height="{height}" fill="white"/>"#)?;
        Ok(writeln!(out, "{}</svg>", page.elements)?)
    }

    fn graph(&self, range: Range<usize>) -> Block {
        let (first, nodes) = (range.start, &self.nodes[range.clone()]);
        let (loops, edges): (Vec<&Edge>, Vec<&Edge>) = self.edges_among(range).partition(|edge| edge.from == edge.to);
        let sizes: Vec<Size> = nodes.iter().map(|node| node.size()).collect();
        // A node's loops lie side by side on its right. As much room on its left keeps it centred.
        let (mut rooms, mut reaches) = (sizes.clone(), Vec::new());
        for edge in &loops {
            let room = &mut rooms[edge.from - first].0;
            reaches.push(*room / 2.0 + LOOP);
            *room += 2.0 * (LOOP + edge.label_size().0 + 4.0);
        }
        let link = |edge: &&Edge| Link { from: edge.from - first, to: edge.to - first, label: edge.label_size() };
        let layout = lay_out(&rooms, &edges.iter().map(link).collect::<Vec<_>>());

        let (mut arrows, mut labels) = (String::new(), String::new());
        for (edge, route) in edges.iter().zip(&layout.routes) {
            let (mut points, last) = (route.points.clone(), route.points.len() - 1);
            points[0] = port(points[0], sizes[edge.from - first], route.points[1]);
            points[last] = port(points[last], sizes[edge.to - first], route.points[last - 1]);
            arrows += &arrow(edge.line, Look::of(edge.mark).stroke, &points);
            labels += &edge.draw_label(route.label);
        }
        for (edge, reach) in loops.iter().zip(reaches) {
            let ((x, y), width) = (layout.centres[edge.from - first], sizes[edge.from - first].0);
            let (side, far) = (x + width / 2.0, x + reach);
            let points = [(side, y + 7.0), (far, y + 13.0), (far, y - 13.0), (side, y - 7.0)];
            arrows += &arrow(edge.line, Look::of(edge.mark).stroke, &points);
            labels += &edge.draw_label((far + 2.0 + edge.label_size().0 / 2.0, y));
        }
        let nodes: String = nodes.iter().zip(&layout.centres).map(|(node, &centre)| node.draw(centre)).collect();
        Block { size: layout.size, elements: arrows + &nodes + &labels }
    }
}

/// Where an edge meets a node: on the top or the bottom, and nearer a corner the more it comes from that side.
fn port((x, y): Point, (width, height): Size, next: Point) -> Point {
    let half = (width / 2.0 - 12.0).max(1.0);
    let aside = (next.0 - x) / half;
    (x + half * aside / (1.0 + aside.abs()), y + (height / 2.0 + 1.0).copysign(next.1 - y))
}

fn key(key: &Key) -> Block {
    let (centre, size) = ((15.0, 8.0), (30.0, 16.0));
    let elements = match key.sample {
        Sample::Line(line) => arrow(line, FAINT, &[(0.0, 8.0), (30.0, 8.0)]),
        Sample::Shape(shape) => outline(shape, Look::of(None), centre, size),
        Sample::Mark(mark) => {
            let look = Look::of(Some(mark));
            outline(Shape::Box, look, centre, size) + &HEADING.write(&[look.sign.into()], (15.0, -0.5), "middle", INK)
        }
    };
    Block::rows([Block { size, elements }, Block::paragraph(&key.text, SMALL, INK, TEXT)], f64::MAX, (7.0, 0.0))
}

impl Block {
    fn paragraph(text: &str, font: Font, colour: &str, width: f64) -> Block {
        let lines = lines(text, (width / font.measure(&["m".repeat(100)]).0 * 100.0) as usize);
        Block { size: font.measure(&lines), elements: font.write(&lines, (0.0, 0.0), "start", colour) }
    }

    fn column(blocks: impl IntoIterator<Item = Block>, gap: f64) -> Block {
        Block::rows(blocks, 0.0, (0.0, gap))
    }

    /// Sets blocks from left to right, and starts a new row where one would pass `width`.
    fn rows(blocks: impl IntoIterator<Item = Block>, width: f64, gap: Size) -> Block {
        let (mut all, mut x, mut y) = (Block::default(), 0.0, 0.0);
        for block in blocks.into_iter().filter(|block| !block.elements.is_empty()) {
            if x > 0.0 && x + block.size.0 > width {
                (x, y) = (0.0, all.size.1 + gap.1);
            }
            all.elements += &format!("<g transform=\"translate({x:.0} {y:.0})\">\n{}</g>\n", block.elements);
            all.size = (all.size.0.max(x + block.size.0), all.size.1.max(y + block.size.1));
            x += block.size.0 + gap.0;
        }
        all
    }
}
