//! No plan beats any of the bounds behind the ceiling, and each is as low as its proof says.

mod closed_forms;
mod random_graphs;
mod reasons;

use reachlab::internal::augment::{BoundKind, Ceiling};
use reachlab::internal::graph::{GraphData, Problem, Settings};
use reachlab::internal::oracle::{Effort, OracleOptions};

use crate::common::*;

/// Vertex 0 is the hub.
fn star(leaves: usize) -> GraphData {
    GraphData::numbered(leaves + 1, (1..=leaves).map(|leaf| (0, leaf)))
}

/// Every vertex is a source, and any pair may be added.
fn settings(alpha: f64, new_alpha: f64, budget: usize) -> Settings {
    Settings {
        alpha: Some(p(alpha)),
        new_alpha: Some(p(new_alpha)),
        budget,
        ..Settings::default()
    }
}

/// What one bound proves, if it is below the reach with the logarithm `ln_to_beat`.
fn bound_below(kind: BoundKind, problem: &Problem, ln_to_beat: f64) -> Option<Ceiling> {
    let options = OracleOptions {
        effort: Effort::Quick,
        ..OracleOptions::default()
    };
    Ceiling::by_bound(kind, problem, &options, ln_to_beat)
}

/// What each bound proves on its own. It asserts that none is below `ln_reach`, the logarithm of
/// the reach of some plan within the budget.
#[track_caller]
pub fn checked_bounds(problem: &Problem, ln_reach: f64, label: &str) -> Vec<Ceiling> {
    let mut proved = Vec::new();
    for (kind, _) in BoundKind::bounds() {
        // The bound by prices searches from a given ceiling down to the cube of that. It starts
        // above the reach, so that a wrong proof could take it well below.
        let ln_to_beat = match kind {
            BoundKind::EndpointPrices if ln_reach.is_normal() => 0.8 * ln_reach,
            BoundKind::EndpointPrices => -0.01,
            _ => 0.0,
        };
        if let Some(bound) = bound_below(kind, problem, ln_to_beat) {
            assert!(
                bound.ln >= ln_reach,
                "{label}: a plan reaches {ln_reach}, above {bound:?}"
            );
            proved.push(bound);
        }
    }
    proved
}
