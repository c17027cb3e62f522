//! The reduction to metric k-center.

use super::gonzalez::star_on_farthest_centres;
use super::theorem::{ALL_SOURCES, Constants, Theorem, needs_all_sources};
use crate::augment::{Algorithm, AugmentError, Family, Plan, Run};

/// Covers the implied metric with 2k balls, by Gonzalez's 2-approximation, and joins their centres
/// in a star.
///
/// As proved, 2k − 1 edges give a reach of at least β*⁴ α_min² / (1 + 2k α_max)⁴, with every vertex
/// a source. Held to k edges it builds the star of `farthest-first`, and this theorem says nothing.
///
/// It costs one row for each centre. See the proposition that closes the paper's preliminaries.
///
/// ```
/// # use reachlab::internal::augment::example;
/// // Three legs from 0, held to three edges: the centres are the middle and the feet.
/// assert_eq!(example("k-center", "0-1-2-3 0-4-5-6 0-7-8-9", 3), "0-3 0-6 0-9");
/// ```
pub static K_CENTER: Algorithm = Algorithm {
    id: "k-center",
    name: "k-center",
    summary: "Covers the graph with 2k balls and joins their centres in a star. As proved, it \
              spends 2k − 1 edges.",
    family: Family::Paper,
    pseudocode: &[
        r"$C \gets$ any one vertex",
        "until $C$ has $2k$ centres (or $k + 1$, to stay within budget):",
        "  add to $C$ the vertex of least proximity to $C$",
        "the balls around $C$ now cover the graph",
        "return a star from the first centre to the others",
    ],
    has_modes: true,
    takes_costs: false,
    refusal: |problem, _| needs_all_sources(problem),
    run,
};

fn run(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    let Constants {
        k,
        ln_alpha_min,
        alpha_max,
        ..
    } = Constants::of(run);
    let centre_count = run.problem.max_edges().saturating_mul(2);
    let plan = star_on_farthest_centres(run, run.options.as_proved.then_some(centre_count));
    let theorem = Theorem {
        scope: ALL_SOURCES,
        latex: r"\frac{(\beta^*)^4\,\alpha_{\min}^2}{(1+2k\alpha_{\max})^4}",
        exponent: 4,
        ln_factor: 2.0 * ln_alpha_min - 4.0 * libm::log1p(2.0 * k * alpha_max),
        edge_limit: centre_count - 1,
    };
    Ok(theorem.vouch_if_as_proved(plan, run, "2k − 1 edges"))
}
