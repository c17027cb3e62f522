//! One vertex's labels in one block of worlds, and the few operations on them.

use crate::oracle::methods::simd::{Lanes, Vector};

/// 256 labels of 16 bits. Label 0 is the hub's component.
///
/// They form 16 rows of 16. In a mask of worlds, the label in row r and column c belongs to bit r
/// of the mask's 16-bit part c.
pub type Tile = [Lanes; 16];

/// The labels of the hub itself.
pub const HUB_TILE: Tile = [Lanes::NONE; 16];

/// The renaming by which one edge merges two components: `from` becomes `from ^ change`.
#[derive(Clone, Copy)]
pub struct Merge {
    from: Tile,
    change: Tile,
}

impl Merge {
    /// For an edge whose ends have labels `a` and `b`, and that works in the worlds `works`. The
    /// hub's label survives.
    #[inline(always)]
    pub fn new<V: Vector>(a: &Tile, b: &Tile, works: &Lanes) -> Self {
        let mut merge = Self {
            from: HUB_TILE,
            change: HUB_TILE,
        };
        let works = V::load(works);
        let zero = V::splat(0);
        for row in 0..16 {
            let (a, b) = (V::load(&a[row]), V::load(&b[row]));
            let fails = works
                .and(V::splat(0x0001_0001_0001_0001 << row))
                .equal16(zero);
            merge.from[row] = a.xor(a.equal16(zero).and(b)).lanes();
            merge.change[row] = a.xor(b).without(fails).lanes();
        }
        merge
    }

    /// Renames `tile`. Returns whether that changed anything.
    #[inline(always)]
    pub fn apply<V: Vector>(&self, tile: &mut Tile) -> bool {
        let mut changed = V::splat(0);
        for (row, labels) in tile.iter_mut().enumerate() {
            let old = V::load(labels);
            let change = old
                .equal16(V::load(&self.from[row]))
                .and(V::load(&self.change[row]));
            *labels = old.xor(change).lanes();
            changed = changed.or(change);
        }
        !changed.is_zero()
    }
}

/// The worlds in which two tiles agree.
#[inline(always)]
pub fn same_label<V: Vector>(a: &Tile, b: &Tile) -> V {
    // A match is all ones, which is −1. So doubling and subtracting shifts in one bit for each row.
    let mut low = V::splat(0);
    let mut high = V::splat(0);
    for row in (0..8).rev() {
        low = low
            .add16(low)
            .sub16(V::load(&a[row]).equal16(V::load(&b[row])));
        high = high
            .add16(high)
            .sub16(V::load(&a[row + 8]).equal16(V::load(&b[row + 8])));
    }
    low.or(high.left64::<8>())
}
