//! Disjoint sets of numbers (union–find), with path halving.

/// A partition of `0..count`. The root of each set is its lowest number.
pub struct UnionFind {
    parents: Vec<u32>,
}

impl UnionFind {
    /// Each number below `count` in a set of its own.
    pub fn new(count: usize) -> Self {
        Self {
            parents: (0..count as u32).collect(),
        }
    }

    /// The root of the set that holds `member`.
    pub fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] as usize != member {
            let grandparent = self.parents[self.parents[member] as usize];
            self.parents[member] = grandparent;
            member = grandparent as usize;
        }
        member
    }

    /// Merges the sets of `a` and `b`. Returns whether they were different sets.
    pub fn union(&mut self, a: usize, b: usize) -> bool {
        let root_a = self.find(a);
        let root_b = self.find(b);
        self.parents[root_a.max(root_b)] = root_a.min(root_b) as u32;
        root_a != root_b
    }
}
