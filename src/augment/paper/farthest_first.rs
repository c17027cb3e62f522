//! The warm-up algorithm, whose loss is exponential in k.

use super::gonzalez::star_on_farthest_centres;
use super::theorem::{ALL_SOURCES, Constants, Theorem, needs_all_sources};
use crate::augment::{Algorithm, AugmentError, Family, Plan, Run};

/// Picks k + 1 centres, each as far as possible from those before, and joins them in a star. At
/// full budget, a centre that is already adjacent to the star's hub costs nothing, so one more
/// centre is picked.
///
/// With every vertex a source, k edges give a reach of at least β*² α_min² / 9^k. The paper's
/// second bound for the same procedure, β*⁴ α_min² / 16^(k+1), is always lower.
///
/// It costs one row for each centre. See "Warm-up: An Exponential Approximation".
///
/// ```
/// # use reachlab::internal::augment::example;
/// // The centres are the middle of the path, and then its two ends.
/// assert_eq!(example("farthest-first", "0-1-2-3-4-5-6", 2), "0-3 3-6");
/// ```
pub static FARTHEST_FIRST: Algorithm = Algorithm {
    id: "farthest-first",
    name: "Farthest first",
    summary: "Picks k + 1 centres, each farthest from those before, and joins them in a star.",
    family: Family::Paper,
    pseudocode: &[
        r"$C \gets$ any one vertex",
        "until $C$ has $k + 1$ centres:",
        "  add to $C$ the vertex of least proximity to $C$",
        "every vertex is now close to a centre",
        "return a star from the first centre to the others",
    ],
    has_modes: true,
    takes_costs: false,
    refusal: |problem, _| needs_all_sources(problem),
    run,
};

fn run(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    let Constants {
        k, ln_alpha_min, ..
    } = Constants::of(run);
    let budget = run.problem.max_edges();
    let centre_count = run.options.as_proved.then_some(budget.saturating_add(1));
    let plan = star_on_farthest_centres(run, centre_count);
    let theorem = Theorem {
        scope: ALL_SOURCES,
        latex: r"\frac{(\beta^*)^2\,\alpha_{\min}^2}{9^k}",
        exponent: 2,
        ln_factor: 2.0 * ln_alpha_min - k * libm::log(9.0),
        edge_limit: budget,
    };
    Ok(theorem.vouch_for(plan, run))
}
