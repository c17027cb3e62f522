//! The bound from counting edge ends.
//!
//! Take disjoint regions, each around a weak vertex. With j new edges touching a region, its vertex gets out with
//! chance at most 1 − (1 − e)(1 − A)^j, where e is that chance today. Two such vertices connect only if both get out,
//! and those events are independent unless an edge, old or new, joins the two regions. k edges have 2k ends to share
//! out, so the ceiling is the best that any sharing could give.

use rustc_hash::FxHashMap;

use super::regions::{Nest, nests};
use crate::augment::Ceiling;
use crate::augment::improve::edges;
use crate::graph::{Instance, Sources, VertexId};
use crate::oracle::{OracleOptions, Piece, chance, in_parallel};

/// The most new edges that are counted at one region. Beyond that it is taken to get out surely.
const MOST_ENDS: usize = 24;
/// The most vertices that are tried as weak spots.
const MOST_SEEDS: usize = 3000;

/// One of the disjoint regions.
struct Region {
    seed: usize,
    /// For j = 0, 1, … new edges: at least this distance, −ln of the chance, to get out. It falls as j rises.
    distances: Vec<f64>,
    /// Whether more edges than that could touch it.
    open_ended: bool,
    /// The regions that an old edge joins it to.
    beside: Vec<usize>,
}

impl Region {
    /// The fewest new edges that could bring the distance down to `allowed`.
    fn needs(&self, allowed: f64) -> u64 {
        let count = self.distances.iter().take_while(|&&distance| distance > allowed).count();
        if count == self.distances.len() && !self.open_ended { u32::MAX.into() } else { count as u64 }
    }
}

pub fn bound(instance: &Instance, whole: &Piece, options: &OracleOptions) -> Option<Ceiling> {
    let (count, budget) = (whole.vertex_count(), instance.budget().min(1 << 20));
    let source = match instance.sources() {
        Sources::All => None,
        Sources::Only(listed) => {
            listed.iter().map(|source| source.index()).min_by_key(|&source| whole.adjacency.degree(source))
        }
    };
    let seeds = (options.effort.pick(6, 8, 16) * budget + options.effort.pick(40, 120, 400)).min(MOST_SEEDS);
    let largest = (2 * count / (2 * budget + 2)).clamp(2, 2000).min(count.checked_sub(1).filter(|&most| most > 0)?);
    let nests = nests(whole, source, seeds, largest, options.effort.pick(300, 1500, 20_000));
    let mut offers: FxHashMap<usize, Vec<f64>> = FxHashMap::default();
    for edge in instance.candidates().listed() {
        [edge.u, edge.v].iter().for_each(|end| offers.entry(end.index()).or_default().push(edge.probability.length()));
    }
    let packer = Packer { instance, whole, nests: &nests, offers, has_source: source.is_some() };
    // A level is the distance at which a region is large enough. The best one is near that of the (2k+2)th nest.
    let mut levels: Vec<f64> =
        nests.iter().flat_map(|nest| nest.rings.iter().map(|ring| ring.1)).filter(|level| level.is_finite()).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    let tried =
        levels.iter().copied().step_by(levels.len().div_ceil(options.effort.pick(16, 48, 96)).max(1)).chain([0.0]);
    let mut best: Option<(f64, Vec<Region>)> = None;
    for level in tried {
        let regions = packer.pack(level);
        let sharing = Sharing { regions: &regions, ends: 2 * budget as u64, from_first: source.is_some() };
        if let Some(distance) = sharing.least_distance(best.as_ref().map_or(0.0, |best| best.0)) {
            best = Some((distance, regions));
        }
    }
    let (distance, regions) = best?;
    let cut = if source.is_some() { distance } else { distance / 2.0 };
    let mut weak: Vec<&Region> = regions.iter().collect();
    weak.sort_by(|a, b| b.distances[0].total_cmp(&a.distances[0]));
    weak.truncate(weak.partition_point(|region| region.distances[0] >= cut * (1.0 - 1e-6)).max(2 * budget + 1).max(2));
    let (spots, reach) = (weak.len(), chance(-distance));
    let reason = match budget {
        0 => format!(
            "With no new edge, a message gets out of one weak spot and into another with chance {reach} at most."
        ),
        _ => format!(
            "{} only {} ends to share among {spots} separate weak spots, and however they are shared, some message gets \
             out of one spot and into another with chance {reach} at most.",
            if budget == 1 { "1 edge has".to_owned() } else { format!("{} have", edges(budget)) },
            2 * budget
        ),
    };
    Some(Ceiling { ln: -distance, reason, weak: weak.iter().map(|region| VertexId::new(region.seed)).collect() })
}

struct Packer<'a> {
    instance: &'a Instance,
    whole: &'a Piece,
    nests: &'a [Nest],
    /// For each vertex, the lengths of the listed candidates at it.
    offers: FxHashMap<usize, Vec<f64>>,
    /// Whether the first nest is a source's, which must then be the first region.
    has_source: bool,
}

impl Packer<'_> {
    /// Disjoint regions: first as many as fit that are at least `level` hard to leave, then lone vertices in the gaps.
    fn pack(&self, level: f64) -> Vec<Region> {
        let enough = |nest: &Nest| nest.rings.iter().copied().find(|ring| ring.1 >= level);
        let mut choices: Vec<(&Nest, (usize, f64))> =
            self.nests.iter().filter_map(|nest| Some((nest, enough(nest)?))).collect();
        choices.sort_by(|a, b| a.1.0.cmp(&b.1.0).then(b.1.1.total_cmp(&a.1.1)));
        let mut lone: Vec<(&Nest, (usize, f64))> = self.nests.iter().map(|nest| (nest, nest.rings[0])).collect();
        let source = self.has_source.then(|| lone[0]);
        lone.sort_by(|a, b| b.1.1.total_cmp(&a.1.1));
        let mut owners: FxHashMap<usize, usize> = FxHashMap::default();
        let mut packed: Vec<(&Nest, (usize, f64))> = Vec::new();
        for (nest, ring) in source.into_iter().chain(choices).chain(lone) {
            if nest.members[..ring.0].iter().all(|member| !owners.contains_key(member)) {
                owners.extend(nest.members[..ring.0].iter().map(|&member| (member, packed.len())));
                packed.push((nest, ring));
            }
        }
        // What room is left goes to whichever region can use it.
        for (number, (nest, ring)) in packed.iter_mut().enumerate() {
            let free = nest
                .members
                .iter()
                .take_while(|member| owners.get(member).is_none_or(|&owner| owner == number))
                .count();
            *ring = nest.rings.iter().copied().rfind(|ring| ring.0 <= free).unwrap_or(*ring);
            owners.extend(nest.members[..ring.0].iter().map(|&member| (member, number)));
        }
        packed
            .into_iter()
            .map(|(nest, (size, distance))| self.region(&nest.members[..size], distance, &owners))
            .collect()
    }

    fn region(&self, members: &[usize], distance: f64, owners: &FxHashMap<usize, usize>) -> Region {
        let listed = members.iter().filter_map(|member| self.offers.get(member)).flatten().copied();
        let unlisted = self.instance.candidates().unlisted().map(|probability| [probability.length(); MOST_ENDS + 1]);
        let mut lengths: Vec<f64> = listed.chain(unlisted.into_iter().flatten()).collect();
        lengths.sort_by(f64::total_cmp);
        let mut distances = vec![distance];
        for &length in lengths.iter().take(MOST_ENDS) {
            distances.push(in_parallel(distances[distances.len() - 1], length));
        }
        let neighbours = members.iter().flat_map(|&member| self.whole.adjacency.arcs(member));
        let mut beside: Vec<usize> = neighbours.filter_map(|(neighbour, _)| owners.get(&neighbour).copied()).collect();
        beside.sort_unstable();
        beside.dedup();
        Region { seed: members[0], distances, open_ended: lengths.len() > MOST_ENDS, beside }
    }
}

/// The ways to share edge ends among regions.
struct Sharing<'a> {
    regions: &'a [Region],
    ends: u64,
    /// Whether only pairs with the first region's vertex count. Otherwise all do.
    from_first: bool,
}

impl Sharing<'_> {
    /// A distance that the worst pair is sure to keep, however the ends are shared, if it is above `known`.
    fn least_distance(&self, known: f64) -> Option<f64> {
        let finite = self
            .regions
            .iter()
            .flat_map(|region| region.distances.iter().copied())
            .filter(|distance| distance.is_finite());
        let mut all: Vec<f64> = finite.collect();
        all.sort_by(|a, b| b.total_cmp(a));
        let (mut kept, mut beaten) = (known * (1.0 + 1e-4), 2.0 * all.first().copied().unwrap_or(0.0));
        if self.regions.len() < 2 || self.allows(kept, &all) {
            return None;
        }
        while beaten - kept > 1e-5 * beaten.min(1.0) + 1e-12 * beaten + 1e-15 {
            let middle = (kept + beaten) / 2.0;
            if self.allows(middle, &all) { beaten = middle } else { kept = middle }
        }
        Some(kept)
    }

    /// Whether some sharing might bring every pair within `goal`. `all` holds all the regions' distances, falling.
    fn allows(&self, goal: f64, all: &[f64]) -> bool {
        let pivots = if self.from_first { &self.regions[..1] } else { self.regions };
        pivots.iter().enumerate().any(|(pivot, region)| {
            let beyond = region.open_ended.then_some(0.0);
            let choices = region.distances.iter().copied().chain(beyond).enumerate();
            choices.filter(|&(own, distance)| distance <= goal && own as u64 <= self.ends).any(|(own, distance)| {
                // With all pairs counting, the pivot is the region that ends up weakest, so no other is weaker.
                let linked = if self.from_first { goal } else { distance };
                let at_the_least = all.partition_point(|&other| other > linked) as u64;
                at_the_least <= self.ends && self.cost(pivot, own, (goal - distance).min(linked), linked) <= self.ends
            })
        })
    }

    /// The fewest ends in all, if the pivot has `own` and each other region must come within `apart`; or only within
    /// `linked`, if an edge joins it to the pivot.
    fn cost(&self, pivot: usize, own: usize, apart: f64, linked: f64) -> u64 {
        let (mut total, mut savings) = (own as u64, Vec::new());
        for (number, region) in self.regions.iter().enumerate().filter(|(number, _)| *number != pivot) {
            if self.regions[pivot].beside.binary_search(&number).is_ok() {
                total += region.needs(linked);
            } else {
                let needs = region.needs(apart);
                total += needs;
                savings.extend(Some(needs.saturating_sub(region.needs(linked).max(1))).filter(|&saving| saving > 0));
            }
        }
        savings.sort_unstable_by(|a, b| b.cmp(a));
        total - savings.iter().take(own).sum::<u64>()
    }
}
