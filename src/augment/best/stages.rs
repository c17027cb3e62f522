//! Which scorers the search uses, and how much work each gets.

use super::Given;
use super::anneal::{Annealing, News, Schedule};
use super::ground::Ground;
use super::narration::Narrator;
use super::scorer::{Afresh, Routes, Scorer, Watch, solving_work};
use super::starts;
use crate::augment::listed::Listed;
use crate::graph::{Edge, Sources, VertexId};
use crate::oracle::simd::LANES;
use crate::oracle::{Labels, Piece, Seed};

/// The labels take at most this many bytes.
const LABEL_BYTES: usize = 128 << 20;
/// Graphs of up to this many vertices get twice the worlds, and more rounds.
const SMALL: usize = 200;
/// Worlds resolve a proximity that comes up this many times in them.
const RESOLVED: f64 = 100.0;
/// Solving afresh is worth it if the work allows this many trials for each edge of the plan.
const FRESH_TRIALS: u64 = 150;
const STAGE: &str = "Improving the plan";

/// Improves `start`, and gives the best plans found, the best first.
pub fn search(given: Given<'_>, start: &[Edge], narrator: &mut Narrator<'_>) -> Vec<Vec<Edge>> {
    if start.is_empty() || start.len() as u64 == given.instance.candidate_count() {
        return Vec::new();
    }
    let (survey, options, count) = (given.survey, given.options.oracle, given.instance.graph().vertex_count());
    let mut search = Search { given, narrator, plans: vec![start.to_vec()], watch: Watch::default(), done: 0.0 };
    let wanted = options.effort.pick(8192, 16_384, 65_536) * if count <= SMALL { 2 } else { 1 };
    let blocks = options.worlds.map_or(wanted, |worlds| (worlds as usize).min(1 << 18)).div_ceil(LANES);
    let mut standing = search.standing();
    if !standing.is_resolved_by(blocks * LANES) {
        search.stage(&Routes(survey), standing.hub, 0.6, 1.0);
        standing = search.standing();
    }
    let trials = FRESH_TRIALS * start.len() as u64;
    let afresh = standing.exact_work.is_some_and(|work| work as u64 * trials <= search.work() / 4);
    if standing.is_resolved_by(blocks * LANES) {
        let labels = search.labels(standing.hub, blocks);
        search.stage(&labels, standing.hub, if afresh { 0.8 } else { 1.0 }, 1.0);
    }
    if afresh {
        search.stage(&Afresh(survey), standing.hub, 1.0, 0.3);
    }
    search.plans
}

struct Search<'a, 'n> {
    given: Given<'a>,
    narrator: &'a mut Narrator<'n>,
    /// The best first.
    plans: Vec<Vec<Edge>>,
    watch: Watch,
    /// The share of the work that is spent.
    done: f64,
}

/// How the graph stands with the best plan so far.
struct Standing {
    hub: VertexId,
    worst: f64,
    /// The worst pair's distances to the hub.
    legs: [f64; 2],
    /// What one exact trial costs, if the survey is exact.
    exact_work: Option<usize>,
}

impl Standing {
    /// Whether `worlds` worlds see the worst pair, or else its two legs where those make up most of it.
    fn is_resolved_by(&self, worlds: usize) -> bool {
        let (horizon, [first, second]) = (libm::log(worlds as f64 / RESOLVED), self.legs);
        self.worst <= horizon || (first.max(second) <= horizon && first + second <= self.worst + 0.5)
    }
}

impl Search<'_, '_> {
    /// All the work that the search may do: about a second's worth on a classroom graph at standard effort, and more
    /// as vertices times edges to add grows.
    fn work(&self) -> u64 {
        let size = self.plans[0].len() as f64 * self.given.instance.graph().vertex_count() as f64;
        let (base, growth) = (55e6 * (size / 300.0).min(1.0), (size / 40_000.0).min(8.0));
        let (quick, standard) = (0.06 + 0.015 * growth * growth, 1.0 + growth * (0.25 * growth).min(2.0));
        (base * self.given.options.oracle.effort.pick(quick, standard, 6.0 * standard)) as u64
    }

    fn standing(&self) -> Standing {
        let (survey, sources) = (self.given.survey.with_edges(&self.plans[0]), self.given.instance.sources());
        let hub = sources.single().unwrap_or_else(|| survey.best_connected());
        let (pair, row) = (survey.worst_pair(sources), survey.row(hub));
        let legs = [row[pair.source.index()], row[pair.target.index()]];
        Standing { hub, worst: pair.distance, legs, exact_work: survey.is_exact().then(|| solving_work(&survey, 4)) }
    }

    /// Labels for as many vertices as fit: those that the plan and the user name, then the most remote.
    fn labels(&self, hub: VertexId, blocks: usize) -> Labels {
        let (instance, row) = (self.given.instance, self.given.survey.row(hub));
        let mut urgency = row.to_vec();
        instance
            .candidates()
            .listed()
            .flat_map(|edge| [edge.u, edge.v])
            .for_each(|end| urgency[end.index()] = row[end.index()] + 1.0);
        if let Sources::Only(sources) = instance.sources() {
            sources.iter().for_each(|source| urgency[source.index()] = row[source.index()] + 2.0);
        }
        let named = self.plans[0]
            .iter()
            .flat_map(|edge| [edge.u, edge.v])
            .chain([hub])
            .chain(self.watch.vertices.iter().copied());
        let mut kept: Vec<VertexId> = instance.graph().vertex_ids().collect();
        let mut is_named = vec![false; kept.len()];
        named.for_each(|vertex| is_named[vertex.index()] = true);
        kept.sort_by(|a, b| {
            is_named[b.index()].cmp(&is_named[a.index()]).then(urgency[b.index()].total_cmp(&urgency[a.index()]))
        });
        let least = is_named.iter().filter(|&&named| named).count();
        kept.truncate((LABEL_BYTES / (2 * LANES * blocks)).max(2 * least).min(Labels::MOST_VERTICES));
        Labels::draw(&Piece::of(instance.graph()), hub, &kept, blocks, self.seed().named("labels"))
    }

    fn seed(&self) -> Seed {
        Seed::new(self.given.options.oracle.seed).named("best").at(self.done.to_bits())
    }

    /// Searches with `scorer` until the share `until` of all the work is spent.
    fn stage(&mut self, scorer: &dyn Scorer, hub: VertexId, until: f64, heat: f64) {
        let (instance, effort, share) = (self.given.instance, self.given.options.oracle.effort, until - self.done);
        let ground = Ground { instance, scorer, hub, listed: Listed::of(instance) };
        let start = self.plans[0].clone();
        // However cheap the moves, a small instance has only so many plans to go through.
        let choices = instance.candidate_count().min(effort.pick(100, 1000, 10_000)) as usize;
        let small = instance.graph().vertex_count() <= SMALL;
        let schedule = Schedule {
            rounds: (effort.pick(3.0, if small { 14.0 } else { 9.0 }, 40.0) * share) as usize + 2,
            work: (self.work() as f64 * share) as u64,
            moves: choices.saturating_mul(start.len()).saturating_mul(start.len().min(4)).saturating_add(16),
            // Threads wait for a batch's last move, so large ones are faster, but a quick search has few moves in all.
            batch: effort.pick(6, 16, 16),
            coarsest: if small { 8 } else { 4 },
            heat: heat * effort.pick(0.0, 1.0, 1.0),
        };
        let mut annealing = Annealing {
            ground: &ground,
            survey: self.given.survey,
            seed: self.seed(),
            watch: std::mem::take(&mut self.watch),
        };
        let on_bar = |part: f64| starts::SHARE + (0.97 - starts::SHARE) * (self.done + share * part);
        let mut fraction = on_bar(0.0);
        let mut plans = annealing.run(&start, schedule, &mut |news| match news {
            News::Done(part) => {
                fraction = on_bar(part);
                self.narrator.story.report(STAGE, fraction);
            }
            News::Better(better, distance) => {
                self.narrator.improved(better, distance);
                self.narrator.story.offer(STAGE, fraction, better);
            }
        });
        // An earlier stage's winner is a finalist too: the scorers see different things.
        plans.insert(1, start);
        plans.dedup();
        (self.plans, self.watch, self.done) = (plans, annealing.watch, until);
    }
}
