//! A graph's blocks, each either solved exactly or made ready for sampling, and rows put together from them.

use std::sync::Arc;

use super::blocks::Blocks;
use super::exact::Solved;
use super::factor::Factor;
use super::limits::STATES_PER_EDGE;
use super::memo::Memo;
use super::piece::Piece;
use super::sampled::Sampler;

enum Part {
    Exact(Solved),
    Hard(Arc<Sampler>),
}

pub struct Atlas {
    pub blocks: Blocks,
    parts: Vec<Part>,
    exact_rows: Memo<(usize, usize), f64>,
    /// The states of the largest exact block, which is what a fresh row costs at most.
    pub largest: usize,
}

impl Atlas {
    /// Solves each block that needs about `limit` states or fewer. Without a limit, nothing is cut and nothing solved.
    pub fn new(whole: &Piece, limit: Option<usize>) -> Self {
        let blocks = if limit.is_some() { Blocks::new(whole) } else { Blocks::uncut(whole) };
        let (mut spare, mut largest) = (2 * limit.unwrap_or(0), 0);
        let mut solve = |piece: &Piece| {
            let allowance = STATES_PER_EDGE * piece.spans.len() + 2000;
            let (solved, spent) = Solved::new(piece, limit?.min(spare) + allowance);
            spare = spare.saturating_sub(spent.saturating_sub(allowance));
            largest = largest.max(if solved.is_some() { spent } else { 0 });
            solved
        };
        let part = |piece: &Piece, solved: Option<Solved>| {
            solved.map_or_else(|| Part::Hard(Arc::new(Sampler::new(piece))), Part::Exact)
        };
        let parts = blocks.blocks.iter().map(|block| part(&block.piece, solve(&block.piece))).collect();
        Self { blocks, parts, exact_rows: Memo::default(), largest }
    }

    /// The blocks that must be sampled, each with its number.
    pub fn hard(&self) -> impl Iterator<Item = (usize, &Arc<Sampler>)> {
        self.parts.iter().enumerate().filter_map(|(block, part)| match part {
            Part::Hard(sampler) => Some((block, sampler)),
            Part::Exact(_) => None,
        })
    }

    pub fn is_exact(&self) -> bool {
        self.hard().next().is_none()
    }

    /// The row of `source`. `hard(block, entry)` gives a hard block's own row.
    pub fn row<T: Factor>(&self, source: usize, mut hard: impl FnMut(usize, usize) -> Arc<[T]>) -> Vec<T> {
        let mut row = vec![T::of_distance(f64::INFINITY); self.blocks.vertex_count()];
        row[source] = T::of_distance(0.0);
        for (block, entry) in self.blocks.entries(source) {
            let vertices = &self.blocks.blocks[block].vertices;
            let so_far = row[vertices[entry]];
            let mut extend = |inside: &dyn Fn(usize) -> T| {
                for (place, &vertex) in vertices.iter().enumerate().filter(|(place, _)| *place != entry) {
                    row[vertex] = so_far.then(inside(place));
                }
            };
            match &self.parts[block] {
                Part::Exact(Solved::Bridge(length)) => extend(&|_| T::of_distance(*length)),
                Part::Exact(solved) => {
                    let inside = self.exact_rows.get((block, entry), || solved.row(entry));
                    extend(&|place| T::of_distance(inside[place]));
                }
                Part::Hard(_) => {
                    let inside = hard(block, entry);
                    extend(&|place| inside[place]);
                }
            }
        }
        row
    }
}
