//! The ceiling: a reach that no plan within the budget can beat.
//!
//! It is the least of several upper bounds on the optimum. Each is proved at the top of its file,
//! from exact values and sure bounds and never from sampling. `docs/ceiling.md` gives the idea and
//! a worked example.
//!
//! | file | holds |
//! | --- | --- |
//! | `table.rs` | Every bound, with the problems that its proof covers. A new bound goes there. |
//! | `value.rs` | The result, [`Ceiling`], and its [`BoundKind`]. |
//! | `reason.rs` | The sentence that explains each kind to the user. |
//! | `regions/` | The regions around weak vertices that three of the bounds are built from. |
//! | the others | One bound each, or two in `far_apart.rs`. |

mod disconnected;
mod endpoint_count;
mod endpoint_coverage;
mod endpoint_prices;
mod far_apart;
mod inputs;
mod reason;
mod region_trees;
mod regions;
mod table;
mod value;

pub use value::{BoundKind, Ceiling};

use crate::graph::Problem;
use crate::oracle::{OracleOptions, rounding_margin};
use inputs::Inputs;
use reason::Figures;
use table::{BOUNDS, Proved};

/// The lowest ceiling that the bounds can prove for `problem`.
///
/// Only the bounds whose scope covers the problem are tried. If none of them proves anything, the
/// ceiling is 1 and its kind is [`BoundKind::Trivial`]. Of the `options`, only the effort changes
/// the result.
pub fn ceiling(problem: &Problem, options: &OracleOptions) -> Ceiling {
    let inputs = Inputs::new(problem, options);
    let mut lowest_kind = BoundKind::Trivial;
    let mut lowest = Proved {
        ln: 0.0,
        weak: Vec::new(),
    };
    for bound in &BOUNDS {
        if let Some(proved) = bound.apply(&inputs, lowest.ln) {
            lowest_kind = bound.kind;
            lowest = proved;
        }
        if lowest.ln == f64::NEG_INFINITY {
            break;
        }
    }
    to_ceiling(lowest_kind, lowest, &inputs)
}

impl Ceiling {
    /// What the one bound of this `kind` proves, exactly as [`ceiling`] would report it.
    ///
    /// The result is `None` if the bound's scope does not cover the problem, or if it finds nothing
    /// below the reach whose logarithm is `ln_to_beat`. That reach need not be a true ceiling. Pass
    /// 0 to accept any result, except that [`BoundKind::EndpointPrices`] needs a negative value,
    /// from which it searches downwards.
    pub fn by_bound(
        kind: BoundKind,
        problem: &Problem,
        options: &OracleOptions,
        ln_to_beat: f64,
    ) -> Option<Self> {
        let bound = BOUNDS.iter().find(|bound| bound.kind == kind)?;
        let inputs = Inputs::new(problem, options);
        let proved = bound.apply(&inputs, ln_to_beat)?;
        Some(to_ceiling(kind, proved, &inputs))
    }
}

/// Adds the margin for rounding, and the sentence.
fn to_ceiling(kind: BoundKind, proved: Proved, inputs: &Inputs<'_>) -> Ceiling {
    // A bound can equal the optimum, and floating-point error must not then put it below.
    let ln = proved.ln + rounding_margin(proved.ln);
    let figures = Figures {
        ln,
        max_new_edges: inputs.max_new_edges,
        max_cost: inputs.problem.max_cost(),
        cost_limits_edge_count: inputs.max_new_edges < inputs.problem.max_edges(),
        weak_spot_count: proved.weak.len(),
        component_count: inputs.component_count,
        candidates_lack_lengths: inputs.problem.candidates().lack_lengths(),
    };
    Ceiling {
        leaves_out_pairs: inputs.problem.unmeasured_pair_count() > 0,
        ..Ceiling::new(kind, &figures, proved.weak)
    }
}
