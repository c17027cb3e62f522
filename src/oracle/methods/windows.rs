//! Sure upper bounds on all proximities of a graph that is too wide to solve whole, from exact
//! solutions of its parts.
//!
//! A *window* W is a set of vertices around u that the exact solver can take. A working path from u
//! to v stays in W, or leaves it for the first time by an edge ab. What comes before ab and what
//! comes after share no edge, so by the van den Berg–Kesten inequality
//!
//! p(u, v) ≤ p_W(u, v) + Σ p_W(u, a) · p_ab · p(b, v),
//!
//! which is the Simon–Lieb inequality. Putting any upper bounds in on the right gives upper bounds
//! on the left, so the table starts at 1 and is swept a few times. The bound is tight where a
//! message seldom gets out of its window.

use super::block_solvers::BlockSolvers;
use super::bounds::route_distances;
use crate::oracle::structure::subgraph::{Subgraph, SubgraphEdge};
use crate::stop;

/// A window serves this share of its vertices, those nearest its centre. The others are too near
/// its rim.
const INNER_SHARE: f64 = 0.3;
/// A window that is too wide is cut to this share of its size. The next starts this much larger
/// than the last.
const SHRINK_FACTOR: f64 = 0.75;
/// Each sweep carries the bounds across one more window, and the pairs that matter are only a few
/// apart.
const SWEEPS: usize = 4;
/// No bound is below this, so that no product of two underflows to 0.
const LEAST_BOUND: f64 = 1e-150;

/// The terms of the inequality for one vertex u.
#[derive(Clone, Default)]
struct WindowRow {
    /// The vertices of the window, each with the chance to reach it inside the window.
    inside: Vec<(usize, f64)>,
    /// For each edge ab that leaves the window: b, and the chance to reach a inside the window and
    /// cross ab.
    exits: Vec<(usize, f64)>,
}

/// For each pair of vertices, a value that their proximity surely does not exceed. A window may
/// take `states` states.
pub fn proximity_upper_bounds(whole: &Subgraph, states: usize) -> Vec<Vec<f64>> {
    let vertex_count = whole.vertex_count();
    let rows = window_rows(whole, states);
    let mut table = vec![vec![1.0; vertex_count]; vertex_count];
    let sweeps = if rows.iter().all(|row| row.exits.is_empty()) {
        1
    } else {
        SWEEPS
    };
    let mut sum = vec![0.0; vertex_count];
    for _ in 0..sweeps {
        for (vertex, row) in rows.iter().enumerate() {
            stop::check();
            sum.fill(LEAST_BOUND);
            for &(other, chance) in &row.inside {
                sum[other] += chance;
            }
            for &(beyond, chance) in &row.exits {
                for (sum, onward) in sum.iter_mut().zip(&table[beyond]) {
                    *sum += chance * onward;
                }
            }
            for (bound, &sum) in table[vertex].iter_mut().zip(&sum) {
                *bound = sum.min(*bound);
            }
        }
        // Proximity is symmetric, so the better bound holds in both directions.
        for (u, v) in (0..vertex_count).flat_map(|v| (0..v).map(move |u| (u, v))) {
            let least = table[u][v].min(table[v][u]);
            (table[u][v], table[v][u]) = (least, least);
        }
    }
    table
}

/// Lays windows over the graph until each vertex is well inside one.
fn window_rows(whole: &Subgraph, states: usize) -> Vec<WindowRow> {
    let vertex_count = whole.vertex_count();
    let mut rows = vec![WindowRow::default(); vertex_count];
    let mut size = vertex_count;
    // The remote vertices go first: their windows are the largest, and serve the most.
    for centre in nearest_first(whole, whole.likely_hub()).into_iter().rev() {
        if !rows[centre].inside.is_empty() {
            continue;
        }
        let order = nearest_first(whole, centre);
        let window = loop {
            match Window::solve(whole, &order[..size], states) {
                Some(window) => break window,
                None => size = (size as f64 * SHRINK_FACTOR) as usize,
            }
        };
        let inner = if size == vertex_count {
            vertex_count
        } else {
            (size as f64 * INNER_SHARE) as usize + 1
        };
        for (place, &vertex) in order[..inner].iter().enumerate() {
            if rows[vertex].inside.is_empty() {
                rows[vertex] = window.row(place);
            }
        }
        size = ((size as f64 / SHRINK_FACTOR) as usize + 1).min(vertex_count);
    }
    rows
}

/// All the vertices in order of their route bound from `centre`, which itself comes first.
fn nearest_first(whole: &Subgraph, centre: usize) -> Vec<usize> {
    let distances = route_distances(whole, &[(centre, 0.0)]);
    let mut order: Vec<usize> = (0..distances.len()).collect();
    order.sort_by(|&a, &b| {
        distances[a]
            .total_cmp(&distances[b])
            .then((b == centre).cmp(&(a == centre)))
    });
    order
}

struct Window<'a> {
    members: &'a [usize],
    solvers: BlockSolvers,
    /// The edges that leave it, from a place among the members to a vertex of the graph.
    leaving: Vec<SubgraphEdge>,
}

impl<'a> Window<'a> {
    fn solve(whole: &Subgraph, members: &'a [usize], states: usize) -> Option<Self> {
        let mut places = vec![None; whole.vertex_count()];
        for (place, &member) in members.iter().enumerate() {
            places[member] = Some(place);
        }
        let mut edges = Vec::new();
        let mut leaving = Vec::new();
        for edge in &whole.edges {
            match (places[edge.u], places[edge.v]) {
                (Some(u), Some(v)) => edges.push(SubgraphEdge::new(u, v, edge.distance)),
                (Some(inner), None) => {
                    leaving.push(SubgraphEdge::new(inner, edge.v, edge.distance))
                }
                (None, Some(inner)) => {
                    leaving.push(SubgraphEdge::new(inner, edge.u, edge.distance))
                }
                (None, None) => {}
            }
        }
        let solvers = BlockSolvers::new(&Subgraph::new(members.len(), edges), Some(states));
        solvers.is_exact().then_some(Self {
            members,
            solvers,
            leaving,
        })
    }

    fn row(&self, place: usize) -> WindowRow {
        let distances = self.solvers.exact_row(place);
        let chance = |distance: f64| libm::exp(-distance).max(LEAST_BOUND);
        WindowRow {
            inside: self
                .members
                .iter()
                .zip(&distances)
                .map(|(&member, &distance)| (member, chance(distance)))
                .collect(),
            exits: self
                .leaving
                .iter()
                .map(|edge| (edge.v, chance(distances[edge.u] + edge.distance)))
                .collect(),
        }
    }
}
