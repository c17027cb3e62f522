//! The sum over the listed cuts that part a pair, for any pair.
//!
//! No cut fails with chance at least the product of each one's not failing (Harris), so the sum of their lengths bounds
//! the distance from above, but for the cuts that are not listed. It is too high by the chance that two fail at once.

use super::chains::{ChainGraph, Place};
use super::listing::{Cut, CutList};
use crate::oracle::Subgraph;
use crate::oracle::structure::subgraph::{failure_at, length_at};

pub struct CutSums {
    chains: ChainGraph,
    list: CutList,
    /// For each junction, the cuts that have it on their side, in rising order.
    holding: Vec<Vec<u32>>,
    /// Each cut's length: −ln of the chance that it does not fail.
    lengths: Vec<f64>,
}

impl CutSums {
    /// Lists the cuts of `subgraph` that have at least this chance, unless that takes more than `work`.
    /// The first of `kept` should be well connected, and all of them are cheap to ask about.
    pub fn new(
        subgraph: &Subgraph,
        kept: impl IntoIterator<Item = usize>,
        chance: f64,
        work: u64,
    ) -> Option<Self> {
        let chains = ChainGraph::new(subgraph, kept);
        let list = CutList::down_to(&chains.junctions, chance, work)?;
        let mut holding = vec![Vec::new(); chains.junctions.vertex_count()];
        for (number, cut) in list.cuts.iter().enumerate() {
            cut.side
                .iter()
                .for_each(|&junction| holding[junction as usize].push(number as u32));
        }
        let lengths = list
            .cuts
            .iter()
            .map(|cut| length_at(cut.chance.min(1.0 - f64::EPSILON)))
            .collect();
        Some(Self {
            chains,
            list,
            holding,
            lengths,
        })
    }

    /// How many arcs the listing looked at.
    pub fn work(&self) -> u64 {
        self.list.work
    }

    /// About how many steps a row takes.
    pub fn row_work(&self) -> usize {
        self.holding.iter().map(Vec::len).sum::<usize>() + 8 * self.chains.places.len()
    }

    pub fn cut_count(&self) -> usize {
        self.list.cuts.len()
    }

    /// The chance that the cut with this number fails.
    pub fn chance(&self, cut: usize) -> f64 {
        self.list.cuts[cut].chance
    }

    /// The two junctions that `vertex` may stay with when its chain breaks, and the chance of the second.
    fn ends(&self, vertex: usize) -> ([usize; 2], f64) {
        match self.chains.places[vertex] {
            Place::Junction(junction) => ([junction; 2], 0.0),
            Place::OnChain {
                chain,
                arms: [first, second],
            } => {
                let edge = &self.chains.junctions.edges[chain];
                (
                    [edge.u, edge.v],
                    if first > 0.0 {
                        first / (first + second)
                    } else {
                        0.0
                    },
                )
            }
        }
    }

    /// Each cut that may have `vertex` on its side, with the chance that it has, in rising order.
    fn sides(&self, vertex: usize) -> Vec<(usize, f64)> {
        let ([first, second], towards_second) = self.ends(vertex);
        let of = |junction: usize| {
            self.holding[junction]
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
        let together = self.common_chain(u, v).is_some();
        let parts = |a: f64, b: f64| {
            if together {
                (a - b).abs()
            } else {
                a * (1.0 - b) + b * (1.0 - a)
            }
        };
        let mut cuts = merged(self.sides(u).into_iter(), self.sides(v).into_iter(), parts);
        cuts.retain(|cut| cut.1 > 0.0);
        cuts
    }

    /// For two kept vertices, the sum of the chances of the cuts that part them, and how many cuts were looked at.
    pub fn between_junctions(&self, u: usize, v: usize) -> (f64, usize) {
        let [first, second] = [u, v].map(|vertex| &self.holding[self.ends(vertex).0[0]]);
        let only = |own: &[u32], other: &[u32]| {
            let mut others = other.iter().peekable();
            let lacks = |&cut: &&u32| {
                while others.next_if(|&other| other < cut).is_some() {}
                others.peek() != Some(&cut)
            };
            own.iter()
                .filter(lacks)
                .map(|&cut| self.chance(cut as usize))
                .sum::<f64>()
        };
        (
            only(first, second) + only(second, first),
            first.len() + second.len(),
        )
    }

    /// The chance that `u` and `v` are parted by a chain that breaks twice. Such cuts are not in the list.
    pub fn within_chains(&self, u: usize, v: usize) -> f64 {
        let alone = |vertex: usize| match self.chains.places[vertex] {
            Place::Junction(_) => 0.0,
            Place::OnChain { arms, .. } => failure_at(arms[0]) * failure_at(arms[1]),
        };
        match self.common_chain(u, v) {
            Some((_, [a, b], [c, d])) => {
                failure_at((a - c).abs().max((b - d).abs())) * failure_at(a.min(c) + b.min(d))
            }
            None => alone(u) + alone(v),
        }
    }

    /// The distance from `source` to each vertex.
    pub fn row(&self, source: usize) -> Vec<f64> {
        let mut to_junctions = vec![0.0; self.holding.len()];
        let mut own = self.sides(source).into_iter().peekable();
        let mut is_inside = vec![false; self.holding.len()];
        for (number, (Cut { side, .. }, length)) in
            self.list.cuts.iter().zip(&self.lengths).enumerate()
        {
            let inside = own.next_if(|own| own.0 == number).map_or(0.0, |own| own.1);
            side.iter()
                .for_each(|&junction| to_junctions[junction as usize] += length * (1.0 - inside));
            if inside > 0.0 {
                side.iter()
                    .for_each(|&junction| is_inside[junction as usize] = true);
                for (sum, is_inside) in to_junctions.iter_mut().zip(&mut is_inside) {
                    *sum += if std::mem::take(is_inside) {
                        0.0
                    } else {
                        length * inside
                    };
                }
            }
        }
        let distance = |vertex: usize| {
            let ([first, second], share) = self.ends(vertex);
            let by_list = match self.common_chain(source, vertex) {
                Some(_) => self
                    .parting(source, vertex)
                    .iter()
                    .map(|&(cut, share)| share * self.lengths[cut])
                    .sum(),
                None => (1.0 - share) * to_junctions[first] + share * to_junctions[second],
            };
            by_list + length_at(self.within_chains(source, vertex).min(1.0 - f64::EPSILON))
        };
        (0..self.chains.places.len())
            .map(|vertex| {
                if vertex == source {
                    0.0
                } else {
                    distance(vertex)
                }
            })
            .collect()
    }

    /// The same, with an allowance for the cuts that are not listed.
    pub fn row_at_most(&self, source: usize) -> Vec<f64> {
        let unlisted = |vertex: usize| {
            let [first, second] = self
                .ends(vertex)
                .0
                .map(|junction| self.list.unlisted[junction]);
            first.max(second)
        };
        let mut row = self.row(source);
        for (vertex, distance) in row
            .iter_mut()
            .enumerate()
            .filter(|(vertex, _)| *vertex != source)
        {
            *distance += unlisted(source) + unlisted(vertex);
        }
        row
    }
}

/// Two rising lists of numbered values as one, in which a missing value counts as 0.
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
