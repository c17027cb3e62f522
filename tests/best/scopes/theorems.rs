//! The guarantees of the paper's algorithms: each holds where it is claimed, and is claimed exactly
//! where the paper proves it. `tests/augment/theorems.rs` checks their constants.

use std::f64::consts::LN_10;

use reachlab::internal::augment::{
    ALGORITHMS, Algorithm, AugmentError, Family, Guarantee, Outcome, improve,
};
use reachlab::internal::graph::{BudgetKind, DemandKind, FailureModel, Objective, Problem};
use reachlab::internal::oracle::{Effort, Method};

use super::{Case, Tally};
use crate::common::{enumerated_ln_reach, exact_estimate};
use crate::support::{affordable_plans, options};

/// Full budget is slower and keeps few theorems, so it is run on one case in this many.
const FULL_BUDGET_PERIOD: usize = 5;

pub fn check(case: &Case, tally: &mut Tally) {
    let paper = ALGORITHMS.iter().filter(|it| it.family == Family::Paper);
    for algorithm in paper {
        let trials = tally.of(format!("the theorem of {}", algorithm.id));
        trials.count += usize::from(check_run(case, algorithm, true));
        if case.number.is_multiple_of(FULL_BUDGET_PERIOD) {
            trials.count += usize::from(check_run(case, algorithm, false));
        }
    }
}

/// Runs the algorithm, and returns whether it gave a guarantee to check.
fn check_run(case: &Case, algorithm: &Algorithm, as_proved: bool) -> bool {
    let problem = &case.problem;
    let id = algorithm.id;
    let context = format!("case {}: {id}, as proved {as_proved}", case.number);
    let mut options = options(id, Effort::Quick, Method::Auto);
    options.as_proved = as_proved;
    let outcome = match improve(problem, &options, &mut |_| {}) {
        Ok(outcome) => outcome,
        Err(AugmentError::Refused { .. } | AugmentError::BadOption(_)) => {
            assert!(!is_within_paper(id, problem), "{context} is refused");
            return false;
        }
        Err(error) => panic!("{context}: {error}"),
    };

    // The paper's graphs are connected, so the run first spends edges on joining the components.
    let joining_count = problem.graph().components().len() - 1;
    let k = problem.max_edges().saturating_sub(joining_count);
    let has_a_choice = k > 0 && problem.all_candidates().count() > joining_count;
    let holds_with_k_edges =
        ["ball-packing", "farthest-first"].contains(&id) || (id == "witness-3" && k == 1);
    assert_eq!(
        outcome.guarantee.is_some(),
        has_a_choice && is_within_paper(id, problem) && (as_proved || holds_with_k_edges),
        "{context} claims a guarantee outside its theorem, or none inside"
    );
    if let Some(guarantee) = &outcome.guarantee {
        check_guarantee(case, &outcome, guarantee, joining_count, &context);
    }
    outcome.guarantee.is_some()
}

/// The problems that the paper states this algorithm's theorems for, written out independently of
/// the scopes that the code declares.
fn is_within_paper(id: &str, problem: &Problem) -> bool {
    let needs_all_pairs = ["farthest-first", "k-center"].contains(&id);
    problem.failure_model() == FailureModel::IndependentLinks
        && problem.objective() == Objective::WorstPair
        && problem.budget().kind() == BudgetKind::EdgeCount
        && !problem.is_restricted()
        && (!needs_all_pairs || problem.demand().kind() == DemandKind::AllPairs)
}

fn check_guarantee(
    case: &Case,
    outcome: &Outcome,
    guarantee: &Guarantee,
    joining_count: usize,
    context: &str,
) {
    let ln_optimum = if joining_count == 0 {
        case.ln_optimum
    } else {
        // The guarantee then says that it compares only with plans that have the joining edges.
        assert!(guarantee.text.contains("that come first"), "{context}");
        enumerated_ln_optimum(&case.problem.after(&outcome.added[..joining_count]))
    };
    let promised = guarantee.log10_floor(ln_optimum / LN_10);
    let achieved = exact_estimate(&case.problem, &outcome.added).log10();
    // The tolerance is relative, so that it hides nothing near a reach of 1.
    assert!(
        achieved >= promised * (1.0 + 1e-8),
        "{context} gets 10^{achieved} of a promised 10^{promised}"
    );
    assert!(outcome.added.len() <= guarantee.edge_limit, "{context}");
}

fn enumerated_ln_optimum(problem: &Problem) -> f64 {
    affordable_plans(problem)
        .iter()
        .map(|plan| enumerated_ln_reach(&problem.graph().with_edges(plan), problem.sources()))
        .fold(f64::NEG_INFINITY, f64::max)
}
