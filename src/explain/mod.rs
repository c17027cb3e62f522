//! Why a plan is what it is: whom each edge helps, who gains, and what still holds the reach down.
//!
//! The search oracle only picks the pairs and edges to speak of. Every figure that is given comes
//! from the oracle's answers, with its interval.

mod bottlenecks;
mod gains;
mod no_gain;
mod remedy;
mod shortlist;
mod spread;
mod worth;

use std::ops::Range;

use serde::{Deserialize, Serialize};

pub use bottlenecks::{Bottleneck, Bottlenecks};
pub use gains::{Comparison, Group, Grouping, Summary, groupings};
pub use no_gain::{NoGain, Reason, verdict};
pub use remedy::Remedy;
pub use spread::{SpreadError, alpha_for_spread};
pub use worth::{ReachEffect, Standing, Worth};

use crate::augment::{AugmentError, AugmentOptions, Progress};
use crate::graph::{Edge, Problem, Settings, VertexId};
use crate::oracle::{Effort, OracleOptions, Reach, ln_odds};
use crate::text::{MERGED_SOURCES_NAME, Notation, counted, joined_with_and};

/// A whole explanation has a sentence for this many of the plan's edges. Each sentence costs two
/// queries to the oracle.
const MAX_EXPLAINED_EDGES: usize = 100;
/// Once the number of queries times the number of edges passes this, they run at quick effort.
const MAX_WORK_AT_FULL_EFFORT: usize = 40_000;

/// What to call a vertex in a sentence.
pub type Namer<'a> = &'a dyn Fn(VertexId) -> String;

/// What a sentence about pairs calls `vertex`, if not by its name. Where any source will do, the
/// first source stands for all of them.
pub fn stand_in(settings: &Settings, vertex: VertexId) -> Option<String> {
    let stands_for_all =
        settings.merges_sources() && settings.sources.iter().min() == Some(&vertex);
    stands_for_all.then(|| MERGED_SOURCES_NAME.to_owned())
}

/// The parts of an explanation that are wanted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Question {
    /// The positions in the plan of the edges to explain.
    pub worths: Range<usize>,
    /// The reach with the plan, to learn what holds it down.
    pub bottlenecks: Option<Reach>,
    /// The reach before and after, to learn why the plan does not help, if it does not.
    pub no_gain: Option<[Reach; 2]>,
}

impl Question {
    /// All the parts, for this reach before and after. A run that found no edge to add has a plan
    /// too.
    pub fn whole(reaches: [Reach; 2], has_plan: bool) -> Self {
        Self {
            worths: 0..MAX_EXPLAINED_EDGES,
            bottlenecks: Some(reaches[1]),
            no_gain: has_plan.then_some(reaches),
        }
    }
}

/// The answer to a [`Question`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Explanation {
    pub worths: Vec<Worth>,
    pub bottlenecks: Option<Bottlenecks>,
    pub no_gain: Option<NoGain>,
}

/// Explains the plan `added` for `problem`.
pub fn explain(
    problem: &Problem,
    added: &[Edge],
    options: &AugmentOptions,
    question: &Question,
    progress: &mut dyn FnMut(Progress),
) -> Result<Explanation, AugmentError> {
    problem.graph().check_new(added)?;
    let oracle = &options.oracle;
    let wanted = question.worths.start..question.worths.end.min(added.len());
    let worths = worth::worths(problem, added, wanted, oracle, progress)?;
    let bottlenecks = question
        .bottlenecks
        .map(|reach| bottlenecks::bottlenecks(problem.graph(), added, reach, oracle, progress));
    let no_gain = question
        .no_gain
        .map(|reaches| no_gain::no_gain(problem, added, reaches, options, progress));
    Ok(Explanation {
        worths,
        bottlenecks: bottlenecks.transpose()?,
        no_gain: no_gain.transpose()?.flatten(),
    })
}

/// `options`, at an effort that this many queries on a graph with this many edges can afford.
fn affordable_options(options: &OracleOptions, queries: usize, edges: usize) -> OracleOptions {
    let effort = if queries.saturating_mul(edges) > MAX_WORK_AT_FULL_EFFORT {
        Effort::Quick
    } else {
        options.effort
    };
    OracleOptions { effort, ..*options }
}

/// The logarithm of the factor by which the odds rise from one probability to another, both given
/// as logarithms.
fn ln_odds_gain(ln_before: f64, ln_after: f64) -> f64 {
    // The odds of 0 and of 1 have infinite logarithms, whose difference would not be a number.
    if ln_before == ln_after {
        0.0
    } else {
        ln_odds(ln_after) - ln_odds(ln_before)
    }
}

/// `a`, `a and b`, or `a, b and 3 other vertices`, where there are `count` vertices in all.
fn names_and_others(named: &[VertexId], count: usize, name: Namer<'_>) -> String {
    let mut words: Vec<String> = named.iter().map(|&vertex| name(vertex)).collect();
    if count > named.len() {
        words.push(counted(count - named.len(), "other vertex"));
    }
    joined_with_and(&words)
}

fn written_pair((u, v): (VertexId, VertexId), name: Namer<'_>) -> String {
    format!("{} and {}", name(u), name(v))
}

/// The words that stand before a pair's figure.
fn pair_state(notation: Notation) -> &'static str {
    notation.choose("connected with chance", "cut off with chance")
}
