//! The true optimum of a small problem.

use super::exhaustive::{self, ExactSolver, OracleSolver, Proof, ProofEvent, plan_count, prove};
pub use super::exhaustive::{Optimum, SCOPE, solve};
use super::recorder::{StepRecorder, written_proximity};
use super::{Algorithm, AugmentError, AugmentOptions, Chart, Family, Mark, Plan, Run, Scene, ties};
use crate::effort;
use crate::graph::{BudgetKind, Edge, Graph, Problem};
use crate::oracle::{Effort, Method, OracleOptions, SearchOracle};
use crate::text::{amount, counted};

/// A larger graph is refused, unless it has as few plans and candidates as the second number. That
/// happens where only listed pairs may be added.
const MAX_VERTICES: usize = 100;
const FEW_PLANS: u64 = 200;
/// The most plans that are compared on sampled worlds, where the exact solver cannot take the graph.
const MAX_SAMPLED_PLANS: u64 = 250_000;
/// The exact solver is used if the work allows at least this many graphs to be solved.
const MIN_GRAPHS_SOLVED: u64 = 200;
const STAGE: &str = "Ruling out the other plans";

// The lines of the pseudocode that the steps point to.
const FIRST_PLAN_LINE: usize = 0;
const BETTER_PLAN_LINE: usize = 3;
const RETURN_LINE: usize = 4;

/// Goes through all plans by branch and bound: see `exhaustive`.
///
/// The plan is the best there is. If the work runs out first, it is the best found, and the bounds
/// give a ceiling. Where the graph is too wide for exact proximities, it searches one sample of
/// worlds, on which the bounds hold only up to noise. Neither of those is called optimal.
///
/// At worst it solves the graph once for each plan, and usually a few times for each choice of k − 2
/// edges.
///
/// ```
/// # use reachlab::internal::augment::example;
/// // No other edge does as much for a path as the one that closes the ring.
/// assert_eq!(example("optimal", "0-1-2-3-4", 1), "0-4");
/// ```
pub static OPTIMAL: Algorithm = Algorithm {
    id: "optimal",
    name: "Optimal",
    summary: "Proves that no plan does better, with exact proximities. For small graphs and budgets only.",
    family: Family::Search,
    pseudocode: &[
        r"$S \gets$ a good plan",
        "add edges one by one, starting with those that the worst pair needs most:",
        "  turn back if a bound on some pair's gain cannot beat $S$",
        "  otherwise solve the plan, and keep it as $S$ if it is better",
        "return $S$",
    ],
    has_modes: false,
    takes_costs: true,
    refusal,
    run,
};

fn refusal(problem: &Problem, options: &AugmentOptions) -> Option<String> {
    if !exhaustive::SCOPE.covers(problem) {
        return Some("has no proof for this kind of question; best takes any".to_owned());
    }
    let plans = plan_count(problem);
    let vertices = problem.graph().vertex_count();
    if vertices > MAX_VERTICES && plans.max(problem.candidate_count()) > FEW_PLANS {
        return Some(format!(
            "takes up to {MAX_VERTICES} vertices, and this graph has {vertices}; best takes any size"
        ));
    }
    let effort = options.oracle.effort;
    let max_plans = effort::OPTIMAL_PLANS.at(effort);
    if plans <= max_plans {
        return None;
    }
    let count = if plans >= 1_000_000_000_000_000 {
        "more than 10¹⁵".to_owned()
    } else {
        amount(plans as f64)
    };
    let remedy = if effort == Effort::Quick && plans <= effort::OPTIMAL_PLANS.at(Effort::Standard) {
        "by itself at standard effort it takes more, and best takes any number"
    } else {
        "best takes any number"
    };
    let max_plans = amount(max_plans as f64);
    Some(format!(
        "takes up to {max_plans} plans here, and there are {count}; {remedy}"
    ))
}

fn run(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    let problem = run.problem;
    let oracle = run.options.oracle;
    let start = run.options.start_edges(problem);
    let mut recorder = StepRecorder::new(run);

    if let Some(proof) = prove_exactly(problem, &start, &oracle, &mut recorder) {
        return Ok(finish_exact_proof(problem, &proof, oracle.effort, recorder));
    }
    if oracle.method == Method::Exact || plan_count(problem) > MAX_SAMPLED_PLANS {
        return Err(AugmentError::Refused {
            algorithm: OPTIMAL.id,
            reason: "needs exact proximities, and this graph is too densely interwoven for them; \
                     best takes any graph"
                .to_owned(),
        });
    }
    let sample = SearchOracle::new(
        problem.graph(),
        &OracleOptions {
            method: Method::Sampled,
            ..oracle
        },
    );
    let mut solver = OracleSolver::new(&sample, u64::MAX);
    let mut fraction = 0.0;
    let proof = prove(problem, &start, &mut solver, &mut |event| match event {
        ProofEvent::Improved(plan) => recorder.report_plan(STAGE, fraction, plan),
        ProofEvent::Progress { fraction_done, .. } => {
            fraction = fraction_done;
            recorder.report(STAGE, fraction);
        }
    });
    let mut scene = record_improvements(problem.graph(), &proof, &mut recorder);
    if problem.budget().kind() == BudgetKind::Cost {
        scene.added = ties::without_idle_edges(problem, &sample, scene.added, oracle.effort).plan;
    }
    recorder.note(
        "The plans were compared and ruled out on sampled worlds, so this one is not proved to be the best.",
    );
    let text = format!(
        "Up to sampling noise, no plan beats this one of {}.",
        counted(scene.added.len(), "edge")
    );
    Ok(recorder.finish(RETURN_LINE, text, scene))
}

/// The search with the exact solver, unless that cannot take the graph or may not be used.
fn prove_exactly(
    problem: &Problem,
    start: &[Edge],
    oracle: &OracleOptions,
    recorder: &mut StepRecorder<'_>,
) -> Option<Proof> {
    if oracle.method == Method::Sampled {
        return None;
    }
    let work = effort::OPTIMAL_WORK.at(oracle.effort);
    let mut solver = ExactSolver::if_affordable(problem.graph(), work / MIN_GRAPHS_SOLVED, work)?;
    let mut fraction = 0.0;
    let proof = prove(problem, start, &mut solver, &mut |event| match event {
        ProofEvent::Improved(plan) => recorder.report_plan(STAGE, fraction, plan),
        ProofEvent::Progress {
            fraction_done,
            least_distance,
        } => {
            fraction = fraction_done;
            recorder.report_ceiling(STAGE, fraction, -least_distance);
        }
    });
    (!proof.improvements.is_empty()).then_some(proof)
}

fn finish_exact_proof(
    problem: &Problem,
    proof: &Proof,
    effort: Effort,
    mut recorder: StepRecorder<'_>,
) -> Plan {
    let graph = problem.graph();
    let mut scene = record_improvements(graph, proof, &mut recorder);
    let solved = counted(proof.solved_count as usize, "graph");
    let ln_ceiling = Some(-proof.least_distance);
    if !proof.is_complete {
        if problem.budget().kind() == BudgetKind::Cost {
            let oracle = SearchOracle::new(
                graph,
                &OracleOptions {
                    effort,
                    ..OracleOptions::default()
                },
            );
            scene.added = ties::without_idle_edges(problem, &oracle, scene.added, effort).plan;
        }
        let text = format!(
            "The work ran out after {solved}, before every plan was ruled out. This is the best that \
             was found."
        );
        recorder.note(&text);
        return Plan {
            ln_ceiling,
            ..recorder.finish(RETURN_LINE, text, scene)
        };
    }

    let optimum = Optimum {
        added: scene.added.clone(),
        distance: proof.least_distance,
    };
    let ties = ties::among_optima(problem, &optimum, effort::OPTIMAL_TIE_BREAK_WORK.at(effort));
    if ties.plan != optimum.added {
        // Another pair may now be the worst.
        scene = Scene {
            chart: scene.chart,
            ..Scene::of(&ties.plan)
        };
    }
    let text = format!(
        "No plan beats this one of {}. It took {solved} solved in full, and bounds ruled out the rest.",
        counted(ties.plan.len(), "edge")
    );
    Plan {
        optimal: true,
        ln_ceiling,
        ..ties.annotate(graph, recorder.finish(RETURN_LINE, text, scene))
    }
}

/// Records a step for each plan that beat the ones before it. Gives the scene of the last.
fn record_improvements(graph: &Graph, proof: &Proof, recorder: &mut StepRecorder<'_>) -> Scene {
    let mut distances = Vec::new();
    let mut scene = Scene::default();
    for (plan, worst) in &proof.improvements {
        let (line, subject) = if distances.is_empty() {
            (FIRST_PLAN_LINE, "A first plan")
        } else {
            (BETTER_PLAN_LINE, "A better plan")
        };
        distances.push(worst.distance);
        scene = Scene::of(plan)
            .marking([worst.source, worst.target], Mark::Worst)
            .charting(Chart::of_reaches(&distances));
        let reach = written_proximity(worst.distance);
        let [u, v] = [worst.source, worst.target].map(|end| graph.name(end));
        recorder.record_step(
            line,
            format!("{subject} has reach {reach}, between {u} and {v}."),
            scene.clone(),
        );
    }
    scene
}
