//! The paper's two bounds from vertices that are all far from one another. They are the tight ones when proximities
//! are tiny, and hold when every vertex is a source.
//!
//! If 2k+2 vertices have pairwise proximity at most μ, then β* ≤ 4k²μ (`thm:strengthened-ball-growing-theorem`).
//! If k+2 have, then β* ≤ 3^k·μ (`claim:independent-set-claim`).

use crate::augment::Ceiling;
use crate::graph::{Problem, Sources, VertexId};
use crate::oracle::{Method, OracleOptions, SearchOracle, Subgraph, cut_distances};
use crate::text::counted;

/// Beyond this budget the factors make both bounds useless in practice, and the rows are not worth taking.
const LARGEST_BUDGET: usize = 64;

pub fn bound(problem: &Problem, whole: &Subgraph, options: &OracleOptions) -> Option<Ceiling> {
    let graph = problem.graph();
    let budget = problem.most_affordable_edges();
    if *problem.sources() != Sources::All || budget > LARGEST_BUDGET || graph.components().len() > 1
    {
        return None;
    }
    let search_oracle = SearchOracle::new(
        graph,
        &OracleOptions {
            method: Method::Auto,
            ..*options
        },
    );
    let at_least = |vertex: usize| {
        if search_oracle.is_exact() {
            search_oracle.row(VertexId::new(vertex)).to_vec()
        } else {
            cut_distances(whole, vertex)
        }
    };
    let k = budget as f64;
    let factors = [
        (budget + 2, k * libm::log(3.0), format!("3^{budget}")),
        (
            2 * budget + 2,
            libm::log((4.0 * k * k).max(1.0)),
            format!("4·{budget}²"),
        ),
    ];
    // Farthest-first: each vertex chosen is at least `gap` from all before it, and the gap only shrinks.
    let mut nearest = at_least(whole.busiest());
    let mut chosen = Vec::new();
    let mut best = None::<Ceiling>;
    while chosen.len() < (2 * budget + 2).min(graph.vertex_count()) {
        let (next, gap) = nearest
            .iter()
            .copied()
            .enumerate()
            .min_by(|a, b| b.1.total_cmp(&a.1))?;
        if !chosen.is_empty() && gap <= factors[0].1.min(factors[1].1) {
            break;
        }
        let row = at_least(next);
        nearest = if chosen.is_empty() {
            row
        } else {
            nearest
                .iter()
                .zip(row)
                .map(|(old, new)| old.min(new))
                .collect()
        };
        chosen.push(VertexId::new(next));
        for (size, factor, written) in factors.iter().filter(|factor| factor.0 == chosen.len()) {
            if best.as_ref().is_none_or(|best| factor - gap < best.ln) {
                let reason = match budget {
                    0 => {
                        "With no new edge, two scattered vertices stay as far apart as this limit."
                            .to_owned()
                    }
                    _ => format!(
                        "Among {size} scattered vertices, {} must leave some pair with at most {written} times the \
                         proximity that the nearest two have now.",
                        counted(budget, "edge")
                    ),
                };
                best = Some(Ceiling {
                    kind: super::BoundKind::Scattered,
                    ln: factor - gap,
                    reason,
                    weak: chosen.clone(),
                });
            }
        }
    }
    best
}
