//! A plan that gains something, where several pairs tie for the worst.
//!
//! The reach rises only if every one of those pairs does. A plan lifts a pair if and only if one of
//! its edges would do so alone, and `block_tree` says which edges do. So this is the set cover
//! problem: the worst pairs are the elements, and each candidate is the set of pairs that it lifts.
//! It is solved greedily, and then by backtracking if the greedy cover does not fit the budget.

use std::collections::BTreeSet;

use super::block_tree::BlockTree;
use super::tie_limit;
use crate::augment::candidates_by_vertex::CandidatesByVertex;
use crate::effort;
use crate::graph::{Edge, LinkId, Problem, VertexId, sort_farthest_first};
use crate::oracle::{Effort, SearchOracle, rounding_margin};
use crate::stop;

/// The lists of blocks of all the worst pairs hold at most this many entries. Further pairs are left out.
const MAX_LISTED_BLOCKS: usize = 200_000;
/// The worst pairs are looked for from at least this many sources, however large the graph.
const MIN_SOURCES: usize = 8;
/// Up to this many candidates are all considered at every step.
const MAX_LISTED_CANDIDATES: u64 = 2000;
/// Otherwise each end of a pair is offered edges to the ends of about this many other pairs.
const PARTNER_PAIRS: usize = 8;
/// Backtracking recurses once for each edge, and does not go deeper than this.
const MAX_BACKTRACKING_DEPTH: usize = 200;

pub struct Cover {
    pub edges: Vec<Edge>,
    /// Whether the edges lift every worst pair that was found.
    pub is_complete: bool,
}

/// Edges within the budget that lift as many as they can of the worst pairs of the problem's graph,
/// whose oracle is `oracle`. Gives `None` unless they lift more of them than the plan `incumbent`.
pub fn cover_worst_pairs(
    problem: &Problem,
    oracle: &SearchOracle,
    incumbent: &[Edge],
    effort: Effort,
) -> Option<Cover> {
    let work = effort::TIE_BREAK_WORK.at(effort);
    let mut search = CoverSearch::new(problem, oracle, work)?;
    let left_by_incumbent = search.left_unlifted_by(incumbent);
    if left_by_incumbent == 0 {
        return None;
    }
    let greedy_edges = search.greedy_cover();
    let left_by_greedy = search.left_unlifted_by(&greedy_edges);
    if left_by_greedy > 0 {
        search.work_left = work / 2;
        if search.backtrack() {
            return Some(Cover {
                edges: search.chosen,
                is_complete: true,
            });
        }
    }
    (left_by_greedy < left_by_incumbent).then_some(Cover {
        edges: greedy_edges,
        is_complete: left_by_greedy == 0,
    })
}

struct WorstPair {
    ends: [VertexId; 2],
    /// The blocks between its ends, in rising order.
    blocks: Vec<usize>,
}

struct RatedEdge {
    edge: Edge,
    /// The indices of the pairs that it lifts and no chosen edge does.
    new_pairs: Vec<usize>,
    pairs_per_cost: f64,
}

struct CoverSearch<'a> {
    problem: &'a Problem,
    tree: BlockTree,
    pairs: Vec<WorstPair>,
    /// For each block, the indices of the pairs that it lies between.
    pairs_by_block: Vec<Vec<usize>>,
    /// Every candidate, if there are few enough.
    all_candidates: Option<Vec<Edge>>,
    near_candidates: CandidatesByVertex<'a>,
    chosen: Vec<Edge>,
    spent: f64,
    /// Edges that may not be chosen, because an earlier branch has tried them.
    excluded: BTreeSet<LinkId>,
    /// For each pair, how many of the chosen edges lift it.
    lift_counts: Vec<u32>,
    work_left: u64,
}

impl<'a> CoverSearch<'a> {
    /// `None` if the graph is not connected.
    fn new(problem: &'a Problem, oracle: &SearchOracle, work: u64) -> Option<Self> {
        let tree = BlockTree::of(problem.graph())?;
        let pairs = worst_pairs(problem, oracle, &tree, work);
        let mut pairs_by_block = vec![Vec::new(); tree.block_count()];
        for (index, pair) in pairs.iter().enumerate() {
            for &block in &pair.blocks {
                pairs_by_block[block].push(index);
            }
        }
        Some(Self {
            problem,
            tree,
            lift_counts: vec![0; pairs.len()],
            pairs,
            pairs_by_block,
            all_candidates: (problem.candidate_count() <= MAX_LISTED_CANDIDATES)
                .then(|| problem.all_candidates().collect()),
            near_candidates: CandidatesByVertex::of(problem),
            chosen: Vec::new(),
            spent: 0.0,
            excluded: BTreeSet::new(),
            work_left: work,
        })
    }

    /// The indices of the pairs that `edge` lifts.
    fn pairs_lifted_by(&mut self, edge: &Edge) -> Vec<usize> {
        let blocks = self.tree.blocks_between(edge.u, edge.v);
        let mut lifted: Vec<usize> = blocks
            .iter()
            .flat_map(|&block| &self.pairs_by_block[block])
            .copied()
            .collect();
        self.work_left = self
            .work_left
            .saturating_sub(20 + (blocks.len() + lifted.len()) as u64);
        lifted.sort_unstable();
        lifted.dedup();
        lifted
    }

    fn left_unlifted_by(&mut self, plan: &[Edge]) -> usize {
        let lifted: BTreeSet<usize> = plan
            .iter()
            .flat_map(|edge| self.pairs_lifted_by(edge))
            .collect();
        self.pairs.len() - lifted.len()
    }

    fn choose(&mut self, edge: Edge) {
        for index in self.pairs_lifted_by(&edge) {
            self.lift_counts[index] += 1;
        }
        self.spent += self.problem.cost_against_budget(&[edge]);
        self.chosen.push(edge);
    }

    fn take_back_last(&mut self) {
        let Some(edge) = self.chosen.pop() else {
            return;
        };
        for index in self.pairs_lifted_by(&edge) {
            self.lift_counts[index] -= 1;
        }
        self.spent = if self.chosen.is_empty() {
            0.0
        } else {
            self.spent - self.problem.cost_against_budget(&[edge])
        };
    }

    /// Takes the best edge for each pair in turn that is not yet lifted, until the budget is spent.
    fn greedy_cover(&mut self) -> Vec<Edge> {
        for index in 0..self.pairs.len() {
            stop::check();
            if self.lift_counts[index] == 0
                && let Some(&edge) = self.edges_that_lift(index).first()
            {
                self.choose(edge);
            }
        }
        let edges = self.chosen.clone();
        while !self.chosen.is_empty() {
            self.take_back_last();
        }
        edges
    }

    /// Tries to extend the chosen edges to a complete cover, and says whether it did. Some edge must
    /// lift any one pair that is left, so it branches on those edges.
    fn backtrack(&mut self) -> bool {
        stop::check();
        let Some(index) = self.lift_counts.iter().position(|&count| count == 0) else {
            return true;
        };
        if self.chosen.len() == MAX_BACKTRACKING_DEPTH {
            return false;
        }
        let edges = match self.all_candidates.clone() {
            Some(candidates) => self.edges_for_hardest_pair(candidates),
            None => self.edges_that_lift(index),
        };
        for &edge in &edges {
            if self.work_left == 0 {
                break;
            }
            self.choose(edge);
            if self.backtrack() {
                return true;
            }
            self.take_back_last();
            self.excluded.insert(edge.id());
        }
        for edge in edges {
            self.excluded.remove(&edge.id());
        }
        false
    }

    /// The affordable edges that lift the pair at `index`, which no chosen edge does, the best first.
    fn edges_that_lift(&mut self, index: usize) -> Vec<Edge> {
        if self.chosen.len() >= self.problem.max_edges() {
            return Vec::new();
        }
        let mut candidates = self
            .all_candidates
            .clone()
            .unwrap_or_else(|| self.candidates_at_ends(index));
        candidates.retain(|edge| self.tree.touches(edge, &self.pairs[index].blocks));
        self.rate(candidates)
            .into_iter()
            .map(|rated| rated.edge)
            .collect()
    }

    /// Those of all the `candidates` that lift the pair with the fewest such edges, the best first. It
    /// gives none if the budget that is left cannot lift every pair, even at the best rate on offer.
    fn edges_for_hardest_pair(&mut self, candidates: Vec<Edge>) -> Vec<Edge> {
        let rated = self.rate(candidates);
        let unlifted: Vec<usize> = (0..self.pairs.len())
            .filter(|&pair| self.lift_counts[pair] == 0)
            .collect();
        let most_per_edge = rated
            .iter()
            .map(|rated| rated.new_pairs.len())
            .max()
            .unwrap_or(0);
        let edges_left = self.problem.max_edges() - self.chosen.len();
        let least_cost = rated
            .first()
            .map_or(0.0, |best| unlifted.len() as f64 / best.pairs_per_cost);
        if edges_left.saturating_mul(most_per_edge) < unlifted.len()
            || !self.problem.affords(self.spent + least_cost)
        {
            return Vec::new();
        }
        let mut edge_counts = vec![0; self.pairs.len()];
        for &pair in rated.iter().flat_map(|rated| &rated.new_pairs) {
            edge_counts[pair] += 1;
        }
        let hardest = unlifted.into_iter().min_by_key(|&pair| edge_counts[pair]);
        let lifts_hardest =
            |rated: &RatedEdge| hardest.is_some_and(|pair| rated.new_pairs.contains(&pair));
        rated
            .into_iter()
            .filter(lifts_hardest)
            .map(|rated| rated.edge)
            .collect()
    }

    /// Those of `candidates` that may be chosen, the one that lifts most new pairs for its cost first.
    fn rate(&mut self, candidates: Vec<Edge>) -> Vec<RatedEdge> {
        self.work_left = self
            .work_left
            .saturating_sub(20 * (candidates.len() as u64 + 1));
        let mut rated = Vec::new();
        for edge in candidates {
            let cost = self.problem.cost_against_budget(&[edge]);
            if self.problem.affords(self.spent + cost) && !self.excluded.contains(&edge.id()) {
                let mut new_pairs = self.pairs_lifted_by(&edge);
                new_pairs.retain(|&pair| self.lift_counts[pair] == 0);
                let pairs_per_cost = new_pairs.len() as f64 / cost.max(f64::MIN_POSITIVE.sqrt());
                rated.push(RatedEdge {
                    edge,
                    new_pairs,
                    pairs_per_cost,
                });
            }
        }
        rated.sort_by(|a, b| b.pairs_per_cost.total_cmp(&a.pairs_per_cost));
        rated
    }

    /// Candidates from the ends of the pair at `index`: the listed and short ones, and those to the
    /// ends of other pairs that are not yet lifted.
    fn candidates_at_ends(&self, index: usize) -> Vec<Edge> {
        let unlifted: Vec<usize> = (0..self.pairs.len())
            .filter(|&other| self.lift_counts[other] == 0)
            .collect();
        let partner_pairs = unlifted
            .iter()
            .rev()
            .step_by(unlifted.len() / PARTNER_PAIRS + 1);
        let mut partners: Vec<VertexId> = partner_pairs
            .flat_map(|&other| self.pairs[other].ends)
            .collect();
        // The last pair has no other to share an edge with, and takes the ends of a lifted one.
        partners.extend(self.pairs[0].ends);
        partners.extend(self.pairs[index].ends);
        let mut edges = Vec::new();
        for end in self.pairs[index].ends {
            edges.extend(
                partners
                    .iter()
                    .filter_map(|&partner| self.problem.candidate(end, partner)),
            );
            edges.extend(self.near_candidates.at(end).iter().map(|offer| offer.edge));
        }
        edges.sort_by_key(Edge::id);
        edges.dedup_by_key(|edge| edge.id());
        edges
    }
}

/// The pairs that tie for the worst, from as many of the most remote sources as `work` allows.
fn worst_pairs(
    problem: &Problem,
    oracle: &SearchOracle,
    tree: &BlockTree,
    work: u64,
) -> Vec<WorstPair> {
    let graph = problem.graph();
    let worst = oracle.worst_pair(problem.sources());
    let least_distance = worst.distance - rounding_margin(worst.distance);
    let from_target = oracle.row(worst.target);
    let mut sources = problem.sources().list(graph);
    sort_farthest_first(&mut sources, &from_target);
    sources.truncate((work as usize / oracle.row_work()).max(MIN_SOURCES));

    let mut is_done = vec![false; graph.vertex_count()];
    let mut pairs = Vec::new();
    let mut listed_blocks = 0;
    for source in sources {
        is_done[source.index()] = true;
        let row = oracle.row(source);
        for target in graph.vertex_ids() {
            if is_done[target.index()] || tie_limit(row[target.index()]) < least_distance {
                continue;
            }
            let blocks = tree.blocks_between(source, target);
            listed_blocks += blocks.len() + 1;
            pairs.push(WorstPair {
                ends: [source, target],
                blocks,
            });
            if listed_blocks > MAX_LISTED_BLOCKS {
                return pairs;
            }
        }
    }
    pairs
}
