//! What one added edge does, found by taking it out of the plan and keeping the rest.
//!
//! Gains are measured in the odds R / (1 − R), so that they mean the same at both ends of the
//! range: a small gain in the odds changes neither the proximity nor its failure by a large factor.

mod sentence;

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{affordable_options, ln_odds_gain};
use crate::augment::Progress;
use crate::graph::{Edge, Problem, Sources, VertexId};
use crate::oracle::{
    self, Estimate, OracleError, OracleOptions, Pair, SearchOracle, rounding_margin,
};
use crate::parallel;

/// A pair is helped much if the odds of its connection rise by a tenth. This is ln 1.1.
const LARGE_LN_ODDS_GAIN: f64 = 0.095;
/// A gain in the odds of less than 1% is too small to be what an edge is for.
const NOTICEABLE_LN_ODDS_GAIN: f64 = 0.01;
/// Where there are at most this many sources, the pairs of all of them are examined.
const MAX_SOURCES_EXAMINED: usize = 16;
/// Edges are explained this many at a time, between two reports of progress.
const BATCH_SIZE: usize = 4;

/// Where the quoted pair would stand without the edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Standing {
    /// No pair would be worse.
    Worst,
    /// The same, as far as sampling can tell.
    NearlyWorst,
    /// The edge does little for the worst pairs, so this is another pair.
    Other,
}

/// What the edge does for the reach, given the rest of the plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ReachEffect {
    /// It raises the odds of the reach by 1% or more.
    Raises,
    /// It raises them by less, by exact computation.
    RaisesSlightly,
    /// The reach is the same without it, by exact computation. The edge can still lift other pairs.
    Unchanged,
    /// Sampling shows no gain.
    Unmeasurable,
}

/// What would be lost without one edge of a plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Worth {
    /// The most central source.
    pub hub: VertexId,
    /// The helped vertices to name: the edge's ends, the more helped first, or else one other.
    pub helped: Vec<VertexId>,
    /// How many vertices are helped, those included. A vertex is helped if the odds of its
    /// connection to the hub rise by a tenth. Where a pair gains that much and neither of its ends
    /// does, as with two leaves of the hub, its ends count too.
    pub helped_count: usize,
    /// The logarithm of each vertex's proximity to the hub, without the edge and with it. It has no
    /// intervals, and serves only to colour the graph.
    #[serde(with = "crate::packed")]
    pub row: Vec<[f32; 2]>,
    /// The source and the vertex whose figures are quoted: the worst pair if the edge lifts it, or
    /// else the weakest pair that it helps much, or else the pair that it helps most.
    pub pair: (VertexId, VertexId),
    pub standing: Standing,
    /// The pair's proximity with the rest of the plan.
    pub without: Estimate,
    /// The pair's proximity with all of the plan.
    pub with: Estimate,
    pub reach_effect: ReachEffect,
    /// Whether the reach would be lower without the edge, by however little.
    pub raises_reach: bool,
    /// The worst pair with the whole plan.
    pub limiting_pair: (VertexId, VertexId),
}

/// The worth of each edge of `added` whose position is in `wanted`.
pub fn worths(
    problem: &Problem,
    added: &[Edge],
    wanted: Range<usize>,
    options: &OracleOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Vec<Worth>, OracleError> {
    if wanted.is_empty() {
        return Ok(Vec::new());
    }
    let plan = WholePlan::new(problem, added, options);
    let mut worths = Vec::new();
    for first in wanted.clone().step_by(BATCH_SIZE) {
        let stage = format!("Without edge {} of {}", first + 1, added.len());
        let fraction = worths.len() as f64 / wanted.len() as f64;
        progress(Progress::at(stage, fraction));
        let batch_size = BATCH_SIZE.min(wanted.end - first);
        for worth in parallel::map(batch_size, |offset| plan.worth(first + offset)) {
            worths.push(worth?);
        }
    }
    Ok(worths)
}

/// The whole plan, which each edge's absence is compared with.
struct WholePlan<'a> {
    added: &'a [Edge],
    sources: &'a Sources,
    without_plan: SearchOracle,
    with_plan: SearchOracle,
    hub: VertexId,
    worst: Pair,
    options: OracleOptions,
}

/// A source and a vertex, and what an edge does for them according to the search oracle.
#[derive(Clone, Copy)]
struct PairGain {
    ends: (VertexId, VertexId),
    distance_without: f64,
    ln_odds_gain: f64,
}

impl<'a> WholePlan<'a> {
    fn new(problem: &'a Problem, added: &'a [Edge], options: &OracleOptions) -> Self {
        // The effort depends on the whole plan, so that an edge has the same sentence whichever
        // others are asked for.
        let options = affordable_options(options, 2 * added.len(), problem.graph().edges().len());
        let sources = problem.sources();
        let without_plan = SearchOracle::new(problem.graph(), &options);
        let with_plan = without_plan.with_edges(added);
        let hub = sources.single().unwrap_or_else(|| with_plan.hub(sources));
        Self {
            worst: worst_pair(&with_plan, sources, hub),
            added,
            sources,
            without_plan,
            with_plan,
            hub,
            options,
        }
    }

    fn worth(&self, position: usize) -> Result<Worth, OracleError> {
        let edge = self.added[position];
        let other_edges = [&self.added[..position], &self.added[position + 1..]].concat();
        let without_edge = self.without_plan.with_edges(&other_edges);
        let worst_without = worst_pair(&without_edge, self.sources, self.hub);

        // Choose the pair to quote, and measure it with intervals.
        let gains = self.pair_gains(&without_edge, edge, worst_without.source);
        let most_helped = first_max_by(&gains, |pair| pair.ln_odds_gain)
            .expect("a graph with a new edge has a pair");
        let quoted = pair_to_quote(&gains, worst_without).unwrap_or(most_helped);
        let (u, v) = quoted.ends;
        let without = oracle::proximity(without_edge.graph(), u, v, &self.options)?;
        let with = oracle::proximity(self.with_plan.graph(), u, v, &self.options)?;

        // Count the helped vertices. The quoted figures have the last word on their own pair, so
        // that a large rise never stands beside "helps no vertex much".
        let hub_row_without = without_edge.row(self.hub);
        let hub_row_with = self.with_plan.row(self.hub);
        let hub_distances = || hub_row_without.iter().zip(hub_row_with.iter());
        let mut helped = HelpedVertices::new(
            self.hub,
            hub_distances().map(|(without, with)| ln_odds_gain(-without, -with)),
        );
        if ln_odds_gain(without.ln, with.ln) >= LARGE_LN_ODDS_GAIN {
            helped.include(quoted.ends);
        }
        if helped.vertices.is_empty() && most_helped.ln_odds_gain >= LARGE_LN_ODDS_GAIN {
            helped.include(most_helped.ends);
        }

        let is_exact = without_edge.is_exact() && self.with_plan.is_exact();
        let reach_effect = reach_effect(worst_without.distance, self.worst.distance, is_exact);
        let is_worst = !is_farther(worst_without.distance, quoted.distance_without);
        let standing = match is_worst {
            true if is_exact || quoted.distance_without.is_infinite() => Standing::Worst,
            true => Standing::NearlyWorst,
            false => Standing::Other,
        };
        Ok(Worth {
            hub: self.hub,
            helped: helped.to_name(edge),
            helped_count: helped.vertices.len(),
            row: hub_distances()
                .map(|(&without, &with)| [-without as f32, -with as f32])
                .collect(),
            pair: self.in_written_order(quoted.ends),
            standing,
            without,
            with,
            reach_effect,
            raises_reach: matches!(
                reach_effect,
                ReachEffect::Raises | ReachEffect::RaisesSlightly
            ),
            limiting_pair: self.in_written_order((self.worst.source, self.worst.target)),
        })
    }

    /// What `edge` does for the pairs of a few sources: its own ends, the hub, `worst_source`, and
    /// the others if they are few. No pair gains more than the edge's two ends do, by the four
    /// functions theorem, so where every vertex is a source the largest gain is among these.
    fn pair_gains(
        &self,
        without_edge: &SearchOracle,
        edge: Edge,
        worst_source: VertexId,
    ) -> Vec<PairGain> {
        let mut sources = vec![self.hub, worst_source, edge.u, edge.v];
        if let Sources::Only(listed) = self.sources
            && listed.len() <= MAX_SOURCES_EXAMINED
        {
            sources.extend(listed);
        }
        sources.retain(|&source| self.sources.contains(source));
        sources.sort_unstable();
        sources.dedup();

        // Ties go to the earlier pair, so the edge's own ends come first.
        let mut targets: Vec<VertexId> = self.with_plan.graph().vertex_ids().collect();
        targets.sort_by_key(|&target| target != edge.u && target != edge.v);
        let mut gains = Vec::new();
        for source in sources {
            let row_without = without_edge.row(source);
            let row_with = self.with_plan.row(source);
            for &target in targets.iter().filter(|&&target| target != source) {
                let distance_without = row_without[target.index()];
                gains.push(PairGain {
                    ends: (source, target),
                    distance_without,
                    ln_odds_gain: ln_odds_gain(-distance_without, -row_with[target.index()]),
                });
            }
        }
        gains
    }

    /// A source comes before its vertex. Where every vertex is a source, the lower number is first.
    fn in_written_order(&self, (u, v): (VertexId, VertexId)) -> (VertexId, VertexId) {
        if *self.sources == Sources::All {
            (u.min(v), u.max(v))
        } else {
            (u, v)
        }
    }
}

/// The worst pair, or in a disconnected graph the hub and a vertex that it cannot reach.
fn worst_pair(search_oracle: &SearchOracle, sources: &Sources, hub: VertexId) -> Pair {
    let row = search_oracle.row(hub);
    match row.iter().position(|distance| distance.is_infinite()) {
        Some(unreachable) => Pair {
            source: hub,
            target: VertexId::new(unreachable),
            distance: f64::INFINITY,
        },
        None => search_oracle.worst_pair(sources),
    }
}

/// Of the pairs that tie for the worst, the one that the edge lifts most, if that is noticeable.
/// Failing that, the weakest pair that it helps much, which is what a tie-breaking edge is for.
fn pair_to_quote(gains: &[PairGain], worst: Pair) -> Option<PairGain> {
    let lifted_worst = gains.iter().filter(|pair| {
        !is_farther(worst.distance, pair.distance_without)
            && pair.ln_odds_gain >= NOTICEABLE_LN_ODDS_GAIN
    });
    let much_helped = gains
        .iter()
        .filter(|pair| pair.ln_odds_gain >= LARGE_LN_ODDS_GAIN);
    first_max_by(lifted_worst, |pair| pair.ln_odds_gain)
        .or_else(|| first_max_by(much_helped, |pair| pair.distance_without))
}

/// The first of the pairs with the highest key.
fn first_max_by<'a>(
    pairs: impl IntoIterator<Item = &'a PairGain>,
    key: impl Fn(&PairGain) -> f64,
) -> Option<PairGain> {
    let pairs = pairs.into_iter();
    pairs.min_by(|a, b| key(b).total_cmp(&key(a))).copied()
}

/// Whether `distance` exceeds `other` by more than rounding.
fn is_farther(distance: f64, other: f64) -> bool {
    distance > other + 3.0 * rounding_margin(other)
}

/// Classifies the change between the worst distance without an edge and with it.
fn reach_effect(distance_without: f64, distance_with: f64, is_exact: bool) -> ReachEffect {
    if ln_odds_gain(-distance_without, -distance_with) >= NOTICEABLE_LN_ODDS_GAIN {
        ReachEffect::Raises
    } else if !is_exact {
        ReachEffect::Unmeasurable
    } else if is_farther(distance_without, distance_with) {
        ReachEffect::RaisesSlightly
    } else {
        ReachEffect::Unchanged
    }
}

/// The vertices that an edge helps much.
struct HelpedVertices {
    hub: VertexId,
    /// The most helped first.
    vertices: Vec<VertexId>,
}

impl HelpedVertices {
    /// Those whose connection to `hub` gains much, given each vertex's gain in log-odds.
    fn new(hub: VertexId, gains: impl Iterator<Item = f64>) -> Self {
        let mut large_gains: Vec<(usize, f64)> = gains
            .enumerate()
            .filter(|&(_, gain)| gain >= LARGE_LN_ODDS_GAIN)
            .collect();
        large_gains.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        let vertices = large_gains
            .into_iter()
            .map(|(vertex, _)| VertexId::new(vertex))
            .collect();
        Self { hub, vertices }
    }

    /// Accounts for a pair that gains much: adds its ends, unless one of them is counted already.
    fn include(&mut self, (u, v): (VertexId, VertexId)) {
        if !self.vertices.contains(&u) && !self.vertices.contains(&v) {
            let ends = [u.min(v), u.max(v)].into_iter();
            self.vertices.extend(ends.filter(|&end| end != self.hub));
        }
    }

    /// The ends of `edge` that are helped, or else the vertex that is helped most.
    fn to_name(&self, edge: Edge) -> Vec<VertexId> {
        let mut named = self.vertices.clone();
        named.retain(|&vertex| vertex == edge.u || vertex == edge.v);
        if named.is_empty() {
            named.extend(self.vertices.first());
        }
        named
    }
}
