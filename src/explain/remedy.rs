//! The search for a small plan that helps, where the given one does not.

use serde::{Deserialize, Serialize};

use super::verdict;
use crate::augment::{AugmentError, AugmentOptions, Progress, meet_target};
use crate::graph::{Edge, Problem, VertexId};
use crate::oracle::{self, Effort, Estimate, OracleOptions, SearchOracle, ln_at_odds, ln_odds};

/// A remedy aims to raise the odds of the reach by 5%. Vertices that are within as much of the
/// worst one count as equally badly placed.
pub const CLEAR_LN_ODDS_GAIN: f64 = 0.05;
/// How many of the next weakest vertices are tried as a vertex's partner.
const PARTNERS_TRIED: usize = 16;
/// A sum to spend that is no limit.
const UNLIMITED_COST: f64 = 1e300;
/// On a graph of up to this many edges, a full search for a smaller plan takes only seconds.
const FULL_SEARCH_MAX_EDGES: usize = 400;

/// A plan that does raise the reach.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remedy {
    #[serde(with = "crate::packed")]
    pub added: Vec<Edge>,
    pub reach: Estimate,
    /// What it costs, where there is a sum to spend.
    pub cost: Option<f64>,
}

/// The smallest plan found whose reach is clearly above `before`. `hub_row` holds the distances
/// from the hub in the problem's graph.
pub fn find_remedy(
    problem: &Problem,
    search_oracle: &SearchOracle,
    hub_row: &[f64],
    before: Estimate,
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Option<Remedy>, AugmentError> {
    let ln_goal = ln_at_odds(ln_odds(before.ln_high) + CLEAR_LN_ODDS_GAIN);
    let mut remedies = Vec::new();
    // Each remedy is judged by the same rule as the plan, on the figure that will be shown.
    let helps = |remedy: &Remedy| verdict(before, remedy.reach).is_none();

    // Pairing off is quick, but takes no account of costs.
    if problem.max_cost().is_none()
        && let Some(added) = pair_off(problem, search_oracle, hub_row, &options.pinned, ln_goal)
    {
        let remedy = Remedy {
            reach: oracle::reach_of(problem, &added, &options.oracle)?.estimate,
            added,
            cost: None,
        };
        remedies.extend(Some(remedy).filter(helps));
    }
    if remedies.is_empty() || problem.graph().edges().len() <= FULL_SEARCH_MAX_EDGES {
        remedies.extend(search_for_goal(problem, ln_goal, options, progress)?.filter(helps));
    }
    Ok(remedies.into_iter().min_by_key(|remedy| remedy.added.len()))
}

/// A quick search by `best` for the least budget whose reach has the logarithm `ln_goal`.
fn search_for_goal(
    problem: &Problem,
    ln_goal: f64,
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Option<Remedy>, AugmentError> {
    let options = AugmentOptions {
        pinned: options.pinned.clone(),
        oracle: OracleOptions {
            effort: Effort::Quick,
            ..options.oracle
        },
        ..AugmentOptions::default()
    };
    let target = libm::exp(ln_goal).max(f64::MIN_POSITIVE);
    let unlimited = match problem.max_cost() {
        Some(_) => problem.with_max_cost(UNLIMITED_COST),
        None => problem.clone(),
    };
    // The search's plans must not be taken for the user's own.
    let mut without_plans = |update: Progress| {
        progress(Progress {
            plan: None,
            ..update
        })
    };
    match meet_target(&unlimited, target, &options, &mut without_plans) {
        Ok(found) => Ok(Some(Remedy {
            cost: problem.max_cost().and(found.spent),
            reach: found.after.estimate,
            added: found.added,
        })),
        // This is how the search reports that no plan meets the target.
        Err(AugmentError::BadOption(_)) => Ok(None),
        Err(error) => Err(error),
    }
}

/// After the `pinned` edges, joins the vertices two by two, the farthest from the hub first, and
/// stops as soon as the reach has the logarithm `ln_goal`. Among many equally weak vertices that is
/// hard to beat.
fn pair_off(
    problem: &Problem,
    search_oracle: &SearchOracle,
    hub_row: &[f64],
    pinned: &[(VertexId, VertexId)],
    ln_goal: f64,
) -> Option<Vec<Edge>> {
    if hub_row.iter().any(|distance| distance.is_infinite()) {
        return None;
    }
    let mut edges: Vec<Edge> = pinned
        .iter()
        .filter_map(|&(u, v)| problem.candidate(u, v))
        .collect();
    let pinned_count = edges.len();
    let after_pins = problem.after(&edges);

    // Match all the vertices greedily. The weakest are at the end of the list.
    let mut unmatched: Vec<VertexId> = problem.graph().vertex_ids().collect();
    unmatched.sort_by(|a, b| hub_row[a.index()].total_cmp(&hub_row[b.index()]));
    while let Some(weakest) = unmatched.pop() {
        let edge_to = |other: VertexId| after_pins.candidate(weakest, other);
        let mut partners = (0..unmatched.len()).rev().take(PARTNERS_TRIED);
        let matched = partners.find_map(|at| Some((at, edge_to(unmatched[at])?)));
        if let Some((position, edge)) = matched {
            unmatched.remove(position);
            edges.push(edge);
        } else if unmatched.len() < PARTNERS_TRIED {
            // The last few have no partner left, and are joined to any vertex.
            let is_new = |edge: &Edge| edges.iter().all(|other| other.id() != edge.id());
            let vertices = problem.graph().vertex_ids();
            let spare = vertices.filter_map(edge_to).find(is_new);
            edges.extend(spare);
        }
    }

    // On one sample of worlds more edges never give less, so bisect for the shortest prefix.
    let meets_goal = |size: usize| {
        let with_prefix = search_oracle.with_edges(&edges[..size]);
        -with_prefix.worst_pair(problem.sources()).distance >= ln_goal
    };
    let sizes: Vec<usize> = (pinned_count..=edges.len()).collect();
    let size = *sizes.get(sizes.partition_point(|&size| !meets_goal(size)))?;
    Some(edges[..size].to_vec())
}
