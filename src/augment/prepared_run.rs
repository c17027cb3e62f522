//! What is settled before an algorithm runs: that the options make sense, the pinned edges, and the
//! edges that join a disconnected graph. No algorithm has to deal with any of these.

use super::join::joining_edges;
use super::recorder::written_edges;
use super::{
    Algorithm, AugmentError, AugmentOptions, Family, Parts, Plan, Progress, Run, Scene, Step,
};
use crate::graph::settings::EPSILON;
use crate::graph::{Edge, GraphError, Offer, Problem, VertexId};
use crate::oracle::{OracleError, SearchOracle};
use crate::text::{amount, counted};

/// The settled edges, and what is left for the algorithm.
pub struct PreparedRun {
    algorithm: &'static Algorithm,
    /// The settled edges with their steps, and the notes so far.
    settled: Plan,
    /// The problem once those are built and paid for, or `None` if there is nothing left to choose.
    remaining: Option<Problem>,
}

impl PreparedRun {
    /// Does all the checks, so that a refusal comes before any work.
    pub fn new(
        algorithm: &'static Algorithm,
        problem: &Problem,
        options: &AugmentOptions,
    ) -> Result<Self, AugmentError> {
        check_options(algorithm, problem, options)?;
        let mut prepared = Self {
            algorithm,
            settled: Plan::default(),
            remaining: None,
        };
        prepared.settled.notes.extend(left_out_pairs_note(problem));

        let pinned = pinned_edges(problem, options)?;
        if !pinned.is_empty() {
            prepared.settle(
                &pinned,
                format!(
                    "Start from the {} that you pinned.",
                    counted(pinned.len(), "edge")
                ),
            );
        }
        let Some(remaining) = prepared.join_components(problem, &pinned) else {
            return Ok(prepared);
        };

        let has_candidates = remaining.candidate_count() > 0;
        if remaining.max_edges() > 0 && !has_candidates {
            prepared
                .settled
                .notes
                .push("There is no edge left that may be added.".to_owned());
        }
        if remaining.most_affordable_edges() == 0 || !has_candidates {
            prepared.settled.optimal = algorithm.family == Family::Search;
            return Ok(prepared);
        }
        if let Some(reason) = (algorithm.refusal)(&remaining, options) {
            return Err(AugmentError::Refused {
                algorithm: algorithm.id,
                reason,
            });
        }
        prepared.remaining = Some(remaining);
        Ok(prepared)
    }

    /// The problem that is left after `pinned` and any edges that join the components, or `None` if the
    /// budget cannot join them. The searches choose those edges themselves, so none is settled for them.
    fn join_components(&mut self, problem: &Problem, pinned: &[Edge]) -> Option<Problem> {
        let remaining = problem.after(pinned);
        let components = remaining.graph().components();
        let count = components.len();
        if count <= 1 {
            return Some(remaining);
        }
        let has_enough_edges = count - 1 <= remaining.max_edges();
        let Some(joining) = has_enough_edges
            .then(|| joining_edges(&remaining, &components))
            .flatten()
        else {
            let remedy = if has_enough_edges {
                "The pairs that may be added do not join them; allow more pairs, or".to_owned()
            } else {
                format!(
                    "Joining them takes a budget of {}; or",
                    count - 1 + pinned.len()
                )
            };
            self.settled.notes.push(format!(
                "The graph has {count} components, so its reach stays 0. {remedy} keep only the \
                 largest component."
            ));
            return None;
        };
        if !remaining.fits(&joining) {
            let cost = amount(
                remaining.cost_against_budget(&joining) + problem.cost_against_budget(pinned),
            );
            self.settled.notes.push(format!(
                "The graph has {count} components, and joining them costs {cost}, so its reach stays 0."
            ));
            return None;
        }
        self.settled.notes.push(format!(
            "The graph has {count} components, so its reach is 0, and joining them takes {} of the budget.",
            counted(count - 1, "edge")
        ));
        if self.algorithm.family == Family::Search {
            return Some(remaining);
        }
        self.settle(
            &joining,
            format!("Join the {count} components first, centre to centre."),
        );
        Some(remaining.after(&joining))
    }

    fn settle(&mut self, edges: &[Edge], text: String) {
        self.settled.added.extend(edges);
        let scene = Scene::of(&self.settled.added);
        self.settled.steps.push(Step {
            line: None,
            text,
            scene,
            is_detail: false,
        });
    }

    /// Runs the algorithm, and puts the settled edges before its own in the plan, the steps and the
    /// progress. Passing the `search_oracle` of the problem's graph saves making one.
    pub fn run(
        self,
        search_oracle: Option<&SearchOracle>,
        options: &AugmentOptions,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Plan, AugmentError> {
        self.run_in(Parts::Here, search_oracle, options, progress)
    }

    /// The same, within a run that is cut into `parts`.
    pub fn run_in(
        self,
        parts: Parts<'_>,
        search_oracle: Option<&SearchOracle>,
        options: &AugmentOptions,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Plan, AugmentError> {
        let Self {
            algorithm,
            settled,
            remaining,
        } = self;
        let Some(problem) = &remaining else {
            return Ok(settled);
        };
        let new_oracle;
        let search_oracle = match search_oracle {
            Some(search_oracle) if settled.added.is_empty() => search_oracle,
            _ => {
                new_oracle = SearchOracle::new(problem.graph(), &options.oracle);
                &new_oracle
            }
        };
        let after_settled = |edges: &[Edge]| [&settled.added, edges].concat();
        let mut forward = |update: Progress| {
            progress(Progress {
                plan: update.plan.as_deref().map(after_settled),
                ..update
            })
        };
        let mut plan = (algorithm.run)(&mut Run {
            problem,
            search_oracle,
            options,
            parts,
            progress: &mut forward,
        })?;

        let settled_count = settled.added.len();
        if settled_count > 0 {
            plan.added = after_settled(&plan.added);
            for step in &mut plan.steps {
                step.scene.added = after_settled(&step.scene.added);
            }
            for position in &mut plan.tie_breakers {
                *position += settled_count;
            }
            if let Some(guarantee) = &mut plan.guarantee {
                guarantee.edge_limit = guarantee.edge_limit.saturating_add(settled_count);
                let which = if options.pinned.len() == settled_count {
                    "that you pinned"
                } else {
                    "that come first"
                };
                guarantee.text += &format!(
                    " All of these plans also have the {} {which}, which makes at most {} here.",
                    counted(settled_count, "edge"),
                    counted(guarantee.edge_limit, "edge")
                );
            }
        }
        plan.steps.splice(0..0, settled.steps);
        plan.notes.splice(0..0, settled.notes);
        Ok(plan)
    }
}

fn check_options(
    algorithm: &Algorithm,
    problem: &Problem,
    options: &AugmentOptions,
) -> Result<(), AugmentError> {
    EPSILON
        .check_number(options.epsilon)
        .map_err(|error| AugmentError::BadOption(error.to_string()))?;
    if options.oracle.worlds == Some(0) {
        return Err(OracleError::NoWorlds.into());
    }
    if problem.max_cost().is_some() && !algorithm.takes_costs {
        let reason =
            "counts edges and cannot take costs; best, optimal and gain-per-cost can".to_owned();
        return Err(AugmentError::Refused {
            algorithm: algorithm.id,
            reason,
        });
    }
    if problem.candidates().lack_lengths() {
        return Err(AugmentError::BadOption(
            "new edges have no lengths or costs here: give the vertices a latitude and a longitude, \
             or list the candidates in a table with a column \"km\" or \"cost\""
                .to_owned(),
        ));
    }
    Ok(())
}

/// Checks that a sum which the user gave can buy anything. Pinned edges have a check of their own.
pub fn check_sum_buys_something(
    problem: &Problem,
    options: &AugmentOptions,
) -> Result<(), AugmentError> {
    let Some(sum) = problem
        .max_cost()
        .filter(|&sum| sum > 0.0 && options.pinned.is_empty())
    else {
        return Ok(());
    };
    match problem.cheapest() {
        Some(Offer {
            edge,
            cost: Some(cost),
            ..
        }) if !problem.affords(cost) => {
            let message = format!(
                "a sum of {} buys nothing: the cheapest new edge, {}, costs {}",
                amount(sum),
                written_edges(problem.graph(), &[edge]),
                amount(cost)
            );
            Err(error_naming_left_out_pairs(problem, message))
        }
        _ => Ok(()),
    }
}

/// What to say of pairs that the user has not ruled out, but that cannot be added for want of a cost
/// or a length.
fn left_out_pairs_note(problem: &Problem) -> Option<String> {
    let has_sum = problem.max_cost().is_some();
    let count = problem.unmeasured_pair_count();
    let missing = if has_sum { "cost" } else { "length" };
    let pairs = counted(count.try_into().unwrap_or(usize::MAX), "pair");
    let (has, was) = if count == 1 {
        ("has", "was")
    } else {
        ("have", "were")
    };
    (count > 0).then(|| {
        format!(
            "{pairs} of vertices {has} no {missing}, and so {was} left out; every claim here is about \
             the others. To allow a pair, list it with a {missing} among the candidates, or give its \
             ends a latitude and a longitude."
        )
    })
}

/// The error that no plan was found, with the likely reason if some pairs were left out.
pub fn error_naming_left_out_pairs(problem: &Problem, message: String) -> AugmentError {
    AugmentError::BadOption(match left_out_pairs_note(problem) {
        Some(note) => format!("{message}. {}", note.trim_end_matches('.')),
        None => message,
    })
}

/// The pinned pairs as edges, if they are all candidates and fit the budget together.
pub fn pinned_edges(
    problem: &Problem,
    options: &AugmentOptions,
) -> Result<Vec<Edge>, AugmentError> {
    if options.pinned.len() > problem.max_edges() {
        return Err(AugmentError::BadOption(format!(
            "the budget is {}, too small for the {} pinned",
            problem.max_edges(),
            counted(options.pinned.len(), "edge")
        )));
    }
    let pinned = options
        .pinned
        .iter()
        .map(|&(u, v)| pinned_edge(problem, u, v));
    let pinned = pinned.collect::<Result<Vec<Edge>, AugmentError>>()?;
    problem.graph().check_new(&pinned)?;
    if let Some(sum) = problem.max_cost().filter(|_| !problem.fits(&pinned)) {
        return Err(AugmentError::BadOption(format!(
            "the sum to spend is {}, and the pinned edges cost {}",
            amount(sum),
            amount(problem.cost_against_budget(&pinned))
        )));
    }
    Ok(pinned)
}

fn pinned_edge(problem: &Problem, u: VertexId, v: VertexId) -> Result<Edge, AugmentError> {
    let graph = problem.graph();
    let [from, to] =
        [graph.check_vertex(u)?, graph.check_vertex(v)?].map(|end| graph.name(end).to_owned());
    if let Some(edge) = problem.candidate(u, v) {
        Ok(edge)
    } else if u == v {
        Err(GraphError::Loop(from).into())
    } else if graph.has_edge(u, v) {
        Err(GraphError::RepeatedEdge(from, to).into())
    } else if problem
        .offer_ignoring_limits(u, v)
        .is_some_and(|offer| offer.km.is_some())
    {
        Err(AugmentError::BadOption(format!(
            "the pinned edge {from}–{to} is longer than a new edge may be"
        )))
    } else {
        let message = format!("\"{from}\" and \"{to}\" are not among the pairs that may be added");
        Err(error_naming_left_out_pairs(problem, message))
    }
}
