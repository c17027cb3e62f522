//! A plan that does not help: whether that is so, and why.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::remedy::{CLEAR_LN_ODDS_GAIN, Remedy, find_remedy};
use super::{ln_odds_gain, written_pair};
use crate::augment::{AugmentError, AugmentOptions, Progress};
use crate::graph::{Edge, Problem, VertexId};
use crate::oracle::{Estimate, Reach, SearchOracle, rounding_margin};
use crate::text::{MERGED_SOURCES_NAME, Notation, amount, counted, grouped, joined_with_and};

/// A plan helps if it raises the odds of the reach by 2%, which is about what the headline shows.
const HELPFUL_LN_ODDS_GAIN: f64 = 0.02;
/// How many of the equally badly placed vertices are named.
const NAMED_VERTICES: usize = 3;

/// Why a plan leaves the reach where it was.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NoGain {
    /// The sentence from [`verdict`].
    pub verdict: String,
    pub reason: Reason,
    /// The smallest plan found that does help.
    pub remedy: Option<Remedy>,
}

/// What keeps a plan from helping. It is displayed as a sentence, which holds in any notation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reason {
    /// The reach was 1 without the plan.
    AlreadyCertain,
    /// The graph has several components even with the plan.
    Disconnected { components: usize },
    /// The plan's edges are in the wrong place for the worst pair, which is given as "a and b".
    MissesWorstPair { pair: String },
    /// More vertices are about equally badly placed than the plan's edges have ends.
    TooFewEdges {
        tied_count: usize,
        /// How many of those vertices have a single edge.
        leaf_count: usize,
        /// The names of a few of them.
        examples: Vec<String>,
        edge_ends: usize,
    },
}

/// If a plan that takes the reach from `before` to `after` does not help, a sentence that says so.
pub fn verdict(before: Estimate, after: Estimate) -> Option<&'static str> {
    if after.ln > before.ln_high && ln_odds_gain(before.ln, after.ln) >= HELPFUL_LN_ODDS_GAIN {
        return None;
    }
    let surely_rises = after.ln_low > before.ln_high + 3.0 * rounding_margin(before.ln_high);
    Some(if surely_rises {
        "This plan hardly raises the reach."
    } else if before.is_exact() && after.is_exact() {
        "This plan does not raise the reach."
    } else {
        "This plan makes no measurable difference to the reach."
    })
}

/// Why the plan `added` does not help, or `None` if it does.
pub fn no_gain(
    problem: &Problem,
    added: &[Edge],
    [before, after]: [Reach; 2],
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Option<NoGain>, AugmentError> {
    let Some(verdict) = verdict(before.estimate, after.estimate).map(str::to_owned) else {
        return Ok(None);
    };
    if before.estimate.is_exact() && before.estimate.ln == 0.0 {
        return Ok(Some(NoGain {
            verdict,
            reason: Reason::AlreadyCertain,
            remedy: None,
        }));
    }
    let graph = problem.graph();
    let (u, v) = after.worst_pair;
    let worst_pair = (graph.check_vertex(u)?, graph.check_vertex(v)?);
    let search_oracle = SearchOracle::new(graph, &options.oracle);
    let hub_row = search_oracle.row(search_oracle.hub(problem.sources()));
    progress(Progress::at("Looking for a budget that helps", 0.1));
    let remedy = find_remedy(
        problem,
        &search_oracle,
        &hub_row,
        before.estimate,
        options,
        progress,
    )?;

    let components = graph.with_edges(added).components().len();
    let tied = equally_weak_vertices(&search_oracle, &hub_row, worst_pair);
    let edge_ends = 2 * added.len();
    // The number of edges is not to blame if another plan of that size helps.
    let same_size_helps = remedy
        .as_ref()
        .is_some_and(|remedy| remedy.added.len() <= added.len());
    let reason = if components > 1 {
        Reason::Disconnected { components }
    } else if same_size_helps || tied.len() <= edge_ends.max(2) {
        let name = |vertex| {
            if problem.demand().merges_sources && problem.sources().contains(vertex) {
                MERGED_SOURCES_NAME.to_owned()
            } else {
                graph.name(vertex).to_owned()
            }
        };
        Reason::MissesWorstPair {
            pair: written_pair(worst_pair, &name),
        }
    } else {
        let examples = tied.iter().take(NAMED_VERTICES);
        Reason::TooFewEdges {
            tied_count: tied.len(),
            leaf_count: tied.iter().filter(|&&it| graph.degree(it) == 1).count(),
            examples: examples.map(|&it| graph.name(it).to_owned()).collect(),
            edge_ends,
        }
    };
    Ok(Some(NoGain {
        verdict,
        reason,
        remedy,
    }))
}

/// The vertices that are about as far from the hub as the farther end of `worst_pair`, or farther,
/// in order of their degree.
///
/// A vertex's least proximity would not do as the measure, since that is as low for the partner of
/// a badly placed vertex as for that vertex itself.
fn equally_weak_vertices(
    search_oracle: &SearchOracle,
    hub_row: &[f64],
    (u, v): (VertexId, VertexId),
) -> Vec<VertexId> {
    let graph = search_oracle.graph();
    let farther = hub_row[u.index()].max(hub_row[v.index()]);
    let margin = 2.0 * search_oracle.standard_error(farther);
    let is_tied = |vertex: &VertexId| {
        ln_odds_gain(-farther, -hub_row[vertex.index()] - margin) < CLEAR_LN_ODDS_GAIN
    };
    let mut tied: Vec<VertexId> = graph.vertex_ids().filter(is_tied).collect();
    tied.sort_by_key(|&vertex| graph.degree(vertex));
    tied
}

impl fmt::Display for Reason {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AlreadyCertain => {
                formatter.write_str("Every pair was sure to be connected already.")
            }
            Self::Disconnected { components } => write!(
                formatter,
                "The graph is still in {} pieces, so some pair is never connected.",
                grouped(*components)
            ),
            Self::MissesWorstPair { pair } => write!(
                formatter,
                "The reach is that of the worst pair, and the plan does little or nothing for \
                 {pair}."
            ),
            Self::TooFewEdges {
                tied_count,
                leaf_count,
                examples,
                edge_ends,
            } => {
                let leaves = match *leaf_count {
                    0 => String::new(),
                    all if all == *tied_count => ", each hanging by a single edge".to_owned(),
                    some => format!(", {} of them hanging by a single edge", grouped(some)),
                };
                let mut names = examples.clone();
                if *tied_count > examples.len() {
                    names.push(counted(tied_count - examples.len(), "other vertex"));
                }
                let shortage = match edge_ends {
                    0 => "the plan adds no edge".to_owned(),
                    _ => format!("the plan has only {edge_ends} edge ends"),
                };
                write!(
                    formatter,
                    "{} are about equally badly placed{leaves} ({}), and {shortage}.",
                    counted(*tied_count, "vertex"),
                    joined_with_and(&names)
                )
            }
        }
    }
}

impl NoGain {
    /// The verdict, the reason and the offer, where the plan had `plan_size` edges.
    pub fn text(&self, plan_size: usize, notation: Notation) -> String {
        let offer = self.offer(plan_size, notation);
        format!("{} {} {offer}", self.verdict, self.reason)
    }

    /// What would help, where the plan had `plan_size` edges.
    pub fn offer(&self, plan_size: usize, notation: Notation) -> String {
        let Some(Remedy { added, reach, cost }) = &self.remedy else {
            return "No plan was found that would help.".to_owned();
        };
        let edges = counted(added.len(), "edge");
        let subject = match cost {
            Some(cost) => format!("Spending {} on {edges}", amount(*cost)),
            None if added.len() > plan_size => format!("A budget of {edges}"),
            None => format!("Another plan of {edges}"),
        };
        let change = notation.choose("raise the reach", "cut the failure");
        let figure = reach.written_as(notation).in_words();
        format!("{subject} would {change} to {figure}.")
    }
}
