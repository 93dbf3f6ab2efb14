//! Where the nodes of a picture stand, and where its arrows run from border to border.

use std::ops::Range;

use super::layout::{Link, Point, Route, Size, lay_out};
use super::{Edge, Node, Picture};

/// How far a loop reaches out of its node.
const LOOP: f64 = 26.0;

pub(in crate::views) struct Placement {
    pub size: Size,
    pub centres: Vec<Point>,
    pub sizes: Vec<Size>,
    /// One for each edge among the nodes, in their order.
    pub routes: Vec<Route>,
}

impl Picture {
    pub(in crate::views) fn placed(&self, range: Range<usize>) -> Placement {
        let (first, edges) = (range.start, Vec::from_iter(self.edges_among(range.clone())));
        let sizes: Vec<Size> = self.nodes[range].iter().map(Node::size).collect();
        // A node's loops lie side by side on its right. As much room on its left keeps it centred.
        let (mut rooms, mut reaches, mut links) = (sizes.clone(), Vec::new(), Vec::new());
        for edge in &edges {
            if edge.from == edge.to {
                let room = &mut rooms[edge.from - first].0;
                reaches.push(*room / 2.0 + LOOP);
                *room += 2.0 * (LOOP + edge.label_size().0 + 4.0);
            } else {
                links.push(Link { from: edge.from - first, to: edge.to - first, label: edge.label_size() });
            }
        }
        let layout = lay_out(&rooms, &links);
        let (mut reaches, mut routes) = (reaches.into_iter(), layout.routes.into_iter());
        let route = |edge: &&Edge| {
            let (from, to) = (edge.from - first, edge.to - first);
            if from == to {
                reaches.next().map(|reach| around(layout.centres[from], sizes[from], reach, edge.label_size()))
            } else {
                routes.next().map(|route| between(route, sizes[from], sizes[to]))
            }
        };
        let routes = edges.iter().filter_map(route).collect();
        Placement { size: layout.size, centres: layout.centres, sizes, routes }
    }
}

fn around((x, y): Point, (width, _): Size, reach: f64, label: Size) -> Route {
    let (side, far) = (x + width / 2.0, x + reach);
    let points = vec![(side, y + 7.0), (far, y + 13.0), (far, y - 13.0), (side, y - 7.0)];
    Route { points, label: (far + 2.0 + label.0 / 2.0, y) }
}

fn between(Route { mut points, label }: Route, from: Size, to: Size) -> Route {
    let last = points.len() - 1;
    (points[0], points[last]) = (port(points[0], from, points[1]), port(points[last], to, points[last - 1]));
    Route { points, label }
}

/// Where an edge meets a node: on the top or the bottom, and nearer a corner the more it comes from that side.
fn port((x, y): Point, (width, height): Size, next: Point) -> Point {
    let half = (width / 2.0 - 12.0).max(1.0);
    let aside = (next.0 - x) / half;
    (x + half * aside / (1.0 + aside.abs()), y + (height / 2.0 + 1.0).copysign(next.1 - y))
}
