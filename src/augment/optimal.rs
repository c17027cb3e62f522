//! The true optimum of a small problem.

use super::exhaustive::{ExactSolver, Proof, ProofEvent, plan_count, search};
pub use super::exhaustive::{Optimum, solve};
use super::recorder::{StepRecorder, proximity};
use super::{Algorithm, AugmentError, AugmentOptions, Chart, Family, Mark, Plan, Run, Scene};
use crate::effort;
use crate::graph::{Edge, Problem};
use crate::oracle::{Effort, Method, OracleOptions, SearchOracle};
use crate::text::{amount, counted};

/// A graph of more vertices than this may have only a few plans, as it can when only listed pairs may be added.
const MOST_VERTICES: usize = 100;
const FEW_PLANS: u64 = 200;
/// The most plans that are compared on sampled worlds, where the graph is too wide for exact proximities.
const MOST_SAMPLED: u64 = 250_000;
/// One solved graph may take this share of all the work.
const FIRST_SHARE: u64 = 200;
const STAGE: &str = "Ruling out the other plans";

/// Goes through all plans by branch and bound: see `exhaustive`.
///
/// The plan is the best there is. If the work runs out first, it is the best found, and the bounds give a ceiling.
/// Where the graph is too wide for exact proximities, it is the best on one sample of worlds. Neither is called optimal.
///
/// It solves the graph at worst once for each plan, and mostly a few times for each choice of k − 2 edges.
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
    let plans = plan_count(problem);
    let vertices = problem.graph().vertex_count();
    let effort = options.oracle.effort;
    let most = effort::OPTIMAL_PLANS.at(effort);
    let count = if plans >= 1_000_000_000_000_000 {
        "more than 10¹⁵".to_owned()
    } else {
        amount(plans as f64)
    };
    if vertices > MOST_VERTICES && plans.max(problem.candidate_count()) > FEW_PLANS {
        return Some(format!(
            "takes up to {MOST_VERTICES} vertices, and this graph has {vertices}; best takes any size"
        ));
    }
    let is_longer = effort == Effort::Quick && plans <= effort::OPTIMAL_PLANS.at(Effort::Standard);
    let way_out = if is_longer {
        "by itself at standard effort it takes more, and best takes any number"
    } else {
        "best takes any number"
    };
    (plans > most).then(|| {
        format!(
            "takes up to {} plans here, and there are {count}; {way_out}",
            amount(most as f64)
        )
    })
}

fn run(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    let problem = run.problem;
    let oracle = run.options.oracle;
    let graph = run.problem.graph();
    let start: Vec<Edge> = run
        .options
        .start
        .iter()
        .filter(|pair| graph.check_vertex(pair.0.max(pair.1)).is_ok())
        .filter_map(|&(u, v)| problem.candidate(u, v))
        .collect();
    let mut recorder = StepRecorder::new(run);
    let mut done = 0.0;
    let work = effort::OPTIMAL_WORK.at(oracle.effort);
    let mut solver = (oracle.method != Method::Sampled)
        .then(|| ExactSolver::new(graph, work / FIRST_SHARE, work))
        .flatten();
    let mut tell = |news: ProofEvent<'_>, is_exact: bool| match news {
        ProofEvent::Better(plan) => recorder.offer(STAGE, done, plan),
        ProofEvent::Proved(share, distance) => {
            done = share;
            if is_exact {
                recorder.report_ceiling(STAGE, done, -distance)
            } else {
                recorder.report(STAGE, done)
            }
        }
    };
    let exact = solver
        .as_mut()
        .map(|solver| search(problem, &start, solver, &mut |news| tell(news, true)));
    let (
        is_exact,
        Proof {
            records,
            solved,
            is_complete,
            least_distance,
        },
    ) = match exact {
        Some(proof) if !proof.records.is_empty() => (true, proof),
        _ if oracle.method != Method::Exact && plan_count(problem) <= MOST_SAMPLED => {
            let mut sample = SearchOracle::new(
                graph,
                &OracleOptions {
                    method: Method::Sampled,
                    ..oracle
                },
            );
            (
                false,
                search(problem, &start, &mut sample, &mut |news| tell(news, false)),
            )
        }
        _ => {
            let reason = "needs exact proximities, and this graph is too densely interwoven for them; best takes any graph";
            return Err(AugmentError::Refused {
                algorithm: OPTIMAL.id,
                reason: reason.to_owned(),
            });
        }
    };
    let mut distances = Vec::new();
    let mut scene = Scene::default();
    for (added, worst) in &records {
        let (line, lead) = if distances.is_empty() {
            (0, "A first plan")
        } else {
            (3, "A better plan")
        };
        distances.push(worst.distance);
        scene = Scene::of(added)
            .marking([worst.source, worst.target], Mark::Worst)
            .charting(Chart::of_reaches(&distances));
        let reach = proximity(worst.distance);
        let [u, v] = [worst.source, worst.target].map(|end| graph.name(end));
        recorder.tell(
            line,
            format!("{lead} has reach {reach}, between {u} and {v}."),
            scene.clone(),
        );
    }
    let size = counted(scene.added.len(), "edge");
    let solved = counted(solved as usize, "graph");
    let text = if is_complete {
        format!(
            "No plan beats this one of {size}. It took {solved} solved in full, and bounds ruled out the rest."
        )
    } else {
        format!(
            "The work ran out after {solved}, before every plan was ruled out. This is the best that was found."
        )
    };
    if !is_exact {
        recorder.note("Every plan was compared, but on sampled worlds, so this one is not proved to be the best.");
    } else if !is_complete {
        recorder.note(&text);
    }
    Ok(Plan {
        optimal: is_exact && is_complete,
        ln_ceiling: is_exact.then_some(-least_distance),
        ..recorder.close(4, text, scene)
    })
}
