//! One vertex's proximity to every other.

use super::atlas::Atlas;
use super::blocks::Blocks;
use super::fresh::{FreshRows, hard_edges};
use super::pair::{self, Precision};
use super::piece::Piece;
use super::{Basis, Estimate, Method, OracleError, OracleOptions, Seed, limits};

/// The first worlds drawn, which tell how many are needed.
const PILOT: usize = 4096;
/// An entry whose interval is wider than this share of its value goes to the rare-event estimator, work permitting.
const VAGUE: f64 = 0.3;
/// The fewest tries for each edge that make a rare-event estimate worth starting.
const TRIES_PER_EDGE: u64 = 200;

/// The row of `source` in `whole`.
pub fn row(whole: &Piece, source: usize, options: &OracleOptions) -> Result<Vec<Estimate>, OracleError> {
    let atlas = Atlas::new(whole, limits::state_limit(options));
    if options.method == Method::Exact {
        let entries = atlas.blocks.entries(source);
        if let Some((block, _)) = atlas.hard().find(|(block, _)| entries.iter().any(|entry| entry.0 == *block)) {
            return Err(OracleError::too_wide(&atlas.blocks.blocks[block].piece));
        }
    }
    let seed = Seed::new(options.seed).named("row");
    let draw = |worlds: usize, round: u64| FreshRows::draw(&atlas, &[source], worlds, seed.at(round)).row(source);
    if let Some(worlds) = options.worlds {
        return Ok(draw(worlds as usize, 0));
    }
    let (tolerance, limit) = (limits::tolerance(options), limits::worlds(options, hard_edges(&atlas), 1));
    let mut row = draw(PILOT, 0);
    let needed = row.iter().map(|estimate| estimate.worlds_for(PILOT, tolerance)).max().unwrap_or(0).min(limit);
    if needed > PILOT {
        row = draw(needed, 1);
    }
    let vague: Vec<usize> =
        (0..row.len()).filter(|&vertex| row[vertex].basis == Basis::Bounds || row[vertex].spread() > VAGUE).collect();
    let share = 2.0 / vague.len().max(2) as f64;
    if !vague.is_empty() && (limits::tries(options) as f64 * share) as u64 >= TRIES_PER_EDGE * hard_edges(&atlas) as u64
    {
        let (blocks, precision) = (Blocks::new(whole), Precision { tolerance, share });
        // The exact solver has had its turn on these blocks.
        let options = OracleOptions { method: Method::Sampled, ..*options };
        for vertex in vague {
            let refined =
                pair::proximity(&blocks, (source, vertex), &options, precision, seed.named("rare").at(vertex as u64))?;
            if refined.spread() < row[vertex].spread() {
                row[vertex] = refined;
            }
        }
    }
    Ok(row)
}
