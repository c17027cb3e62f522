//! The sizes past which a file is refused.

use super::error::{FormatError, Result};
use crate::text::grouped;

pub(super) const MAX_VERTICES: usize = 1_000_000;
/// The limit counts edges as the file lists them, with repeats and loops.
pub(super) const MAX_EDGES: usize = 10_000_000;
/// The largest size of a file, or of everything that an archive unpacks to.
pub const MAX_BYTES: usize = 512 << 20;
/// The deepest nesting of brackets, elements or subgraphs.
const MAX_NESTING: usize = 200;
/// The most cells in a table or a matrix.
pub(super) const MAX_CELLS: usize = 70_000_000;

fn check(count: u64, limit: usize, plural_noun: &str) -> Result<()> {
    if count <= limit as u64 {
        return Ok(());
    }
    Err(FormatError::new(format!(
        "there are too many {plural_noun}: the limit is {}",
        grouped(limit)
    )))
}

pub(super) fn check_vertices(count: u64) -> Result<()> {
    check(count, MAX_VERTICES, "vertices")
}

pub(super) fn check_edges(count: u64) -> Result<()> {
    check(count, MAX_EDGES, "edges")
}

pub(super) fn check_cells(count: u64) -> Result<()> {
    check(count, MAX_CELLS, "cells")
}

pub(super) fn check_nesting(depth: usize) -> Result<()> {
    check(depth as u64, MAX_NESTING, "levels of nesting")
}

/// Refuses a file of `count` bytes if that exceeds [`MAX_BYTES`].
pub fn check_bytes(count: u64) -> Result<()> {
    if count <= MAX_BYTES as u64 {
        return Ok(());
    }
    Err(FormatError::new(format!(
        "the file is too large: the limit is {} MB, unpacked",
        MAX_BYTES >> 20
    )))
}
