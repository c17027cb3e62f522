//! The sum over the listed cuts that part a pair, for any pair.
//!
//! By Harris's inequality, the chance that no cut fails is at least the product of each one's
//! chance of not failing. Give each cut the distance −ln(1 − its chance). The sum of those
//! distances then bounds the distance of two junctions from above, apart from the cuts that are
//! not listed.
//! It is too high by about the chance that two cuts fail at once.
//!
//! Cuts are listed between junctions. When a cut breaks a chain, a vertex inside that chain falls
//! on either side, according to which of its two arms holds the break. Its share of each side is
//! right only to first order in the arms' failures, so its sum is an approximation, and a close one
//! only where edges seldom fail.

use super::chains::{ChainGraph, Place};
use super::listing::CutList;
use crate::oracle::distance::{distance_at, failure_at};
use crate::oracle::structure::subgraph::Subgraph;

pub struct CutSums {
    chains: ChainGraph,
    list: CutList,
    /// For each junction, the cuts that have it on their side, in rising order. A cut's side is
    /// the part of the graph without the root.
    cuts_by_junction: Vec<Vec<u32>>,
    /// Each cut's distance: −ln of the chance that it does not fail.
    cut_distances: Vec<f64>,
}

impl CutSums {
    /// Lists the cuts of `subgraph` that fail with at least `least_chance`, unless that takes more
    /// than `work`.
    ///
    /// The vertices of `kept` become junctions, which are cheap to ask about. The first is the root
    /// of the listing, and should be well connected.
    pub fn new(
        subgraph: &Subgraph,
        kept: impl IntoIterator<Item = usize>,
        least_chance: f64,
        work: u64,
    ) -> Option<Self> {
        let chains = ChainGraph::new(subgraph, kept);
        let list = CutList::down_to(&chains.junctions, least_chance, work)?;
        let mut cuts_by_junction = vec![Vec::new(); chains.junctions.vertex_count()];
        for (number, cut) in list.cuts.iter().enumerate() {
            for &junction in &cut.side {
                cuts_by_junction[junction as usize].push(number as u32);
            }
        }
        let cut_distances = list
            .cuts
            .iter()
            .map(|cut| distance_at(cut.chance.min(1.0 - f64::EPSILON)))
            .collect();
        Some(Self {
            chains,
            list,
            cuts_by_junction,
            cut_distances,
        })
    }

    /// How many arcs the listing looked at.
    pub fn work(&self) -> u64 {
        self.list.work
    }

    /// About how many steps a row takes.
    pub fn row_work(&self) -> usize {
        self.cuts_by_junction.iter().map(Vec::len).sum::<usize>() + 8 * self.chains.places.len()
    }

    pub fn cut_count(&self) -> usize {
        self.list.cuts.len()
    }

    /// The chance that the cut with this number fails.
    pub fn chance(&self, cut: usize) -> f64 {
        self.list.cuts[cut].chance
    }

    /// The two junctions that `vertex` may stay with when its chain breaks, and the chance that it
    /// stays with the second. A junction stays with itself. The arms are distances, −ln
    /// probability, so their ratio is that of their failures to first order.
    fn ends(&self, vertex: usize) -> ([usize; 2], f64) {
        match self.chains.places[vertex] {
            Place::Junction(junction) => ([junction; 2], 0.0),
            Place::OnChain {
                chain,
                arms: [first, second],
            } => {
                let edge = &self.chains.junctions.edges[chain];
                let first_arm_breaks = if first > 0.0 {
                    first / (first + second)
                } else {
                    0.0
                };
                ([edge.u, edge.v], first_arm_breaks)
            }
        }
    }

    /// Each cut that may have `vertex` on its side, with the chance that it has, in rising order.
    fn cuts_around(&self, vertex: usize) -> Vec<(usize, f64)> {
        let ([first, second], towards_second) = self.ends(vertex);
        let of = |junction: usize| {
            self.cuts_by_junction[junction]
                .iter()
                .map(|&cut| (cut as usize, 1.0))
        };
        merged(of(first), of(second), |a, b| {
            if a == b {
                1.0
            } else {
                a * (1.0 - towards_second) + b * towards_second
            }
        })
    }

    /// The chain that both vertices lie on, if there is one, with their arms.
    fn common_chain(&self, u: usize, v: usize) -> Option<(usize, [f64; 2], [f64; 2])> {
        match (self.chains.places[u], self.chains.places[v]) {
            (
                Place::OnChain { chain, arms },
                Place::OnChain {
                    chain: other,
                    arms: others,
                },
            ) if chain == other => Some((chain, arms, others)),
            _ => None,
        }
    }

    /// Each cut that may part `u` and `v`, with the chance that it does if it fails.
    pub fn parting(&self, u: usize, v: usize) -> Vec<(usize, f64)> {
        // On one chain, the two are parted only by a break between them. Otherwise they fall
        // independently.
        let share_a_chain = self.common_chain(u, v).is_some();
        let parts = |a: f64, b: f64| {
            if share_a_chain {
                (a - b).abs()
            } else {
                a * (1.0 - b) + b * (1.0 - a)
            }
        };
        let mut cuts = merged(
            self.cuts_around(u).into_iter(),
            self.cuts_around(v).into_iter(),
            parts,
        );
        cuts.retain(|cut| cut.1 > 0.0);
        cuts
    }

    /// For two kept vertices, the sum of the chances of the cuts that part them, and how many cuts
    /// were looked at.
    pub fn failure_between_junctions(&self, u: usize, v: usize) -> (f64, usize) {
        let [first, second] = [u, v].map(|vertex| &self.cuts_by_junction[self.ends(vertex).0[0]]);
        let chance = self.chance_only_in(first, second) + self.chance_only_in(second, first);
        (chance, first.len() + second.len())
    }

    /// The total chance of the cuts that are in `own` but not in `other`. Both lists are sorted.
    fn chance_only_in(&self, own: &[u32], other: &[u32]) -> f64 {
        let mut others = other.iter().peekable();
        let is_missing = |&cut: &&u32| {
            while others.next_if(|&other| other < cut).is_some() {}
            others.peek() != Some(&cut)
        };
        own.iter()
            .filter(is_missing)
            .map(|&cut| self.chance(cut as usize))
            .sum()
    }

    /// The chance that `u` and `v` are parted by a chain that breaks twice. Such cuts are not in
    /// the list.
    pub fn within_chains(&self, u: usize, v: usize) -> f64 {
        let both_arms_fail = |vertex: usize| match self.chains.places[vertex] {
            Place::Junction(_) => 0.0,
            Place::OnChain { arms, .. } => failure_at(arms[0]) * failure_at(arms[1]),
        };
        match self.common_chain(u, v) {
            Some((_, [u_first, u_second], [v_first, v_second])) => {
                // One break lies between the two, and another elsewhere on the chain.
                let between = (u_first - v_first).abs().max((u_second - v_second).abs());
                let outside = u_first.min(v_first) + u_second.min(v_second);
                failure_at(between) * failure_at(outside)
            }
            None => both_arms_fail(u) + both_arms_fail(v),
        }
    }

    /// The distance from `source` to each vertex.
    pub fn row(&self, source: usize) -> Vec<f64> {
        let to_junctions = self.distances_to_junctions(source);
        let distance_to = |vertex: usize| {
            if vertex == source {
                return 0.0;
            }
            let by_listed_cuts = if self.common_chain(source, vertex).is_some() {
                let cuts = self.parting(source, vertex).into_iter();
                cuts.map(|(cut, share)| share * self.cut_distances[cut])
                    .sum()
            } else {
                let ([first, second], share) = self.ends(vertex);
                (1.0 - share) * to_junctions[first] + share * to_junctions[second]
            };
            by_listed_cuts + distance_at(self.within_chains(source, vertex).min(1.0 - f64::EPSILON))
        };
        (0..self.chains.places.len()).map(distance_to).collect()
    }

    /// For each junction, the sum of the distances of the listed cuts that part it from `source`.
    fn distances_to_junctions(&self, source: usize) -> Vec<f64> {
        let mut sums = vec![0.0; self.cuts_by_junction.len()];
        let mut source_cuts = self.cuts_around(source).into_iter().peekable();
        let mut is_on_side = vec![false; self.cuts_by_junction.len()];
        for (number, (cut, distance)) in self.list.cuts.iter().zip(&self.cut_distances).enumerate()
        {
            let source_on_side = source_cuts
                .next_if(|&(cut, _)| cut == number)
                .map_or(0.0, |(_, chance)| chance);
            // With the source off the cut's side, the cut parts it from the junctions on the side.
            for &junction in &cut.side {
                sums[junction as usize] += distance * (1.0 - source_on_side);
            }
            // With the source on the side, the cut parts it from all the other junctions.
            if source_on_side > 0.0 {
                for &junction in &cut.side {
                    is_on_side[junction as usize] = true;
                }
                for (sum, is_on_side) in sums.iter_mut().zip(&mut is_on_side) {
                    if !std::mem::take(is_on_side) {
                        *sum += distance * source_on_side;
                    }
                }
            }
        }
        sums
    }

    /// [`CutSums::row`], with the listing's allowances added for the cuts that it left out. The
    /// allowances are a rule of thumb, so this is expected, and not proved, to be an upper bound.
    pub fn row_with_allowances(&self, source: usize) -> Vec<f64> {
        let allowance = |vertex: usize| {
            let ([first, second], _) = self.ends(vertex);
            self.list.allowances[first].max(self.list.allowances[second])
        };
        let mut row = self.row(source);
        for (vertex, distance) in row.iter_mut().enumerate() {
            if vertex != source {
                *distance += allowance(source) + allowance(vertex);
            }
        }
        row
    }
}

/// Merges two lists of numbered values, each sorted by number. A missing value counts as 0.
fn merged(
    first: impl Iterator<Item = (usize, f64)>,
    second: impl Iterator<Item = (usize, f64)>,
    combine: impl Fn(f64, f64) -> f64,
) -> Vec<(usize, f64)> {
    let mut first = first.peekable();
    let mut second = second.peekable();
    let mut all = Vec::new();
    while let Some(number) = first
        .peek()
        .into_iter()
        .chain(second.peek())
        .map(|item| item.0)
        .min()
    {
        let value = |item: Option<(usize, f64)>| item.map_or(0.0, |item| item.1);
        let (a, b) = (
            first.next_if(|item| item.0 == number),
            second.next_if(|item| item.0 == number),
        );
        all.push((number, combine(value(a), value(b))));
    }
    all
}
