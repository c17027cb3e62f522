//! What one added edge does, found by taking it out of the plan.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Namer, affordable, odds_gain, some_of};
use crate::augment::Progress;
use crate::graph::{Edge, Problem, Sources, VertexId};
use crate::oracle::{self, Estimate, OracleError, OracleOptions, Pair, SearchOracle};
use crate::parallel;
use crate::text::Notation;

/// A vertex counts as helped if the odds of its connection rise by a tenth. This is ln 1.1.
const HELPED: f64 = 0.095;
/// A gain in the odds of less than 1% is too small to be what an edge is for.
const NOTICEABLE: f64 = 0.01;
/// Edges are explained this many at a time, between two reports of progress.
const BATCH: usize = 4;

/// Why a sentence speaks of its pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Standing {
    /// Without the edge it would be the worst pair.
    Worst,
    /// The same, as far as sampling can tell.
    NearlyWorst,
    /// The edge does little for the worst pair, so this is the pair that it does most for.
    MostHelped,
}

/// What would be lost without one edge of a plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Worth {
    /// The most central source. A vertex is helped if its proximity to this one rises.
    pub hub: VertexId,
    /// The edge's ends that are helped, the more helped first; or else the vertex that is helped most, if any is.
    pub helped: Vec<VertexId>,
    /// How many vertices are helped, those included.
    pub helped_count: usize,
    /// The logarithm of each vertex's proximity to the hub, without the edge and with it. It is only good for colours.
    #[serde(with = "crate::packed")]
    pub row: Vec<[f32; 2]>,
    pub pair: (VertexId, VertexId),
    pub standing: Standing,
    /// The pair's proximity with the rest of the plan, and with all of it.
    pub without: Estimate,
    pub with: Estimate,
    /// Whether the reach would be lower without the edge.
    pub raises_reach: bool,
}

/// The whole plan, which each edge's absence is compared with.
struct Baseline<'a> {
    added: &'a [Edge],
    sources: &'a Sources,
    bare: SearchOracle,
    planned: SearchOracle,
    hub: VertexId,
    worst: Pair,
    options: OracleOptions,
}

/// The worth of each edge of `added` whose position is `wanted`.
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
    // By the whole plan, so that an edge has the same sentence whichever others are asked for.
    let options = affordable(options, 2 * added.len(), problem.graph().edges().len());
    let sources = problem.sources();
    let bare = SearchOracle::new(problem.graph(), &options);
    let planned = bare.with_edges(added);
    let hub = sources.single().unwrap_or_else(|| planned.hub(sources));
    let baseline = Baseline {
        worst: worst_pair(&planned, sources, hub),
        added,
        sources,
        bare,
        planned,
        hub,
        options,
    };
    let mut worths = Vec::new();
    for first in wanted.clone().step_by(BATCH) {
        let stage = format!("Without edge {} of {}", first + 1, added.len());
        progress(Progress::at(
            stage,
            worths.len() as f64 / wanted.len() as f64,
        ));
        for worth in parallel::map(BATCH.min(wanted.end - first), |offset| {
            baseline.worth(first + offset)
        }) {
            worths.push(worth?);
        }
    }
    Ok(worths)
}

fn worst_pair(search: &SearchOracle, sources: &Sources, hub: VertexId) -> Pair {
    match search
        .row(hub)
        .iter()
        .position(|distance| distance.is_infinite())
    {
        Some(cut_off) => Pair {
            source: hub,
            target: VertexId::new(cut_off),
            distance: f64::INFINITY,
        },
        None => search.worst_pair(sources),
    }
}

impl Baseline<'_> {
    fn worth(&self, index: usize) -> Result<Worth, OracleError> {
        let edge = self.added[index];
        let hub = self.hub;
        let lacking = self
            .bare
            .with_edges(&[&self.added[..index], &self.added[index + 1..]].concat());
        let rows = [lacking.row(hub), self.planned.row(hub)];
        let gain = |vertex: VertexId| odds_gain(-rows[0][vertex.index()], -rows[1][vertex.index()]);
        let ends = if gain(edge.v) > gain(edge.u) {
            [edge.v, edge.u]
        } else {
            [edge.u, edge.v]
        };
        let vertices = self.planned.graph().vertex_ids();
        let most = vertices.clone().fold(ends[0], |most, other| {
            if gain(other) > gain(most) {
                other
            } else {
                most
            }
        });
        let mut helped: Vec<VertexId> = ends
            .into_iter()
            .filter(|&end| gain(end) >= HELPED)
            .collect();
        if helped.is_empty() && gain(most) >= HELPED {
            helped.push(most);
        }

        let worst = worst_pair(&lacking, self.sources, hub);
        let lifted = odds_gain(
            -worst.distance,
            -self.planned.row(worst.source)[worst.target.index()],
        );
        let (standing, (u, v)) = match () {
            () if lifted < NOTICEABLE && gain(most) > 0.0 => (Standing::MostHelped, (hub, most)),
            () if lifted < NOTICEABLE => (Standing::MostHelped, (edge.u, edge.v)),
            () if worst.distance.is_infinite() => (Standing::Worst, (hub, most)),
            () if lacking.is_exact() => (Standing::Worst, (worst.source, worst.target)),
            () => (Standing::NearlyWorst, (worst.source, worst.target)),
        };
        let proximity =
            |search: &SearchOracle| oracle::proximity(search.graph(), u, v, &self.options);
        Ok(Worth {
            hub,
            helped,
            helped_count: vertices.filter(|&vertex| gain(vertex) >= HELPED).count(),
            row: rows[0]
                .iter()
                .zip(&*rows[1])
                .map(|(&without, &with)| [-without as f32, -with as f32])
                .collect(),
            pair: if *self.sources == Sources::All {
                (u.min(v), u.max(v))
            } else {
                (u, v)
            },
            standing,
            without: proximity(&lacking)?,
            with: proximity(&self.planned)?,
            raises_reach: odds_gain(-worst.distance, -self.worst.distance) >= NOTICEABLE,
        })
    }
}

impl Worth {
    /// Whom the edge helps, and by how much.
    pub fn sentence(&self, name: Namer<'_>, notation: Notation) -> String {
        let whom = match self.helped_count {
            0 => "no vertex much".to_owned(),
            count => some_of(&self.helped, count, name),
        };
        let pair = format!("{} and {}", name(self.pair.0), name(self.pair.1));
        let are = match self.standing {
            Standing::Worst => " would be the worst pair,",
            Standing::NearlyWorst => " would be among the worst pairs,",
            Standing::MostHelped => " would be",
        };
        let [without, with] =
            [self.without, self.with].map(|estimate| estimate.written_as(notation).headline());
        let is_unclear = without == with || self.with.ln <= self.without.ln_high;
        let state = if notation == Notation::Failure {
            "cut off with chance"
        } else {
            "connected with chance"
        };
        let change = match () {
            () if self.without.ln == f64::NEG_INFINITY && self.without.is_exact() => {
                format!(
                    "without it, {pair} would have no path between them, and with it they are {state} {with}"
                )
            }
            () if is_unclear => format!("with it or without it, {pair} are {state} about {with}"),
            () => format!("without it, {pair}{are} {state} {without} in place of {with}"),
        };
        let reach = match self.standing {
            _ if self.raises_reach => "",
            Standing::MostHelped => "; the reach would be about the same",
            _ => {
                ". Other pairs are as weak as that, so the reach would be about the same without this edge"
            }
        };
        format!("Helps {whom}: {change}{reach}.")
    }
}
