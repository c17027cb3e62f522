//! Neighbour lists in one array, and the searches that need nothing else.

use super::VertexId;

/// For each vertex, its neighbours and the numbers of the edges that lead to them.
#[derive(Clone, Debug)]
pub struct Adjacency {
    starts: Vec<u32>,
    arcs: Vec<(u32, u32)>,
}

impl Adjacency {
    /// Lists the neighbours of `count` vertices. Edges are numbered in the order of `ends`.
    pub fn new(count: usize, ends: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        let mut starts = vec![0u32; count + 1];
        for (u, v) in ends.clone() {
            starts[u + 1] += 1;
            starts[v + 1] += 1;
        }
        for vertex in 0..count {
            starts[vertex + 1] += starts[vertex];
        }
        let mut next = starts.clone();
        let mut arcs = vec![(0, 0); starts[count] as usize];
        for (edge, (u, v)) in ends.enumerate() {
            for (from, to) in [(u, v), (v, u)] {
                arcs[next[from] as usize] = (to as u32, edge as u32);
                next[from] += 1;
            }
        }
        Self { starts, arcs }
    }

    pub fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn degree(&self, vertex: usize) -> usize {
        (self.starts[vertex + 1] - self.starts[vertex]) as usize
    }

    /// Each neighbour of `vertex`, with the number of the edge to it.
    #[inline]
    pub fn arcs(
        &self,
        vertex: usize,
    ) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone + '_ {
        let arcs = &self.arcs[self.starts[vertex] as usize..self.starts[vertex + 1] as usize];
        arcs.iter().map(|&(to, edge)| (to as usize, edge as usize))
    }

    /// The arc at `position` in the list of `vertex`, if the list is that long.
    pub fn arc(&self, vertex: usize, position: usize) -> Option<(usize, usize)> {
        (position < self.degree(vertex)).then(|| {
            let (to, edge) = self.arcs[self.starts[vertex] as usize + position];
            (to as usize, edge as usize)
        })
    }

    /// The vertices that `start` reaches and that are not yet `seen`, nearest first. Marks them seen.
    pub(crate) fn breadth_first(&self, start: usize, seen: &mut [bool]) -> Vec<usize> {
        let mut order = vec![start];
        seen[start] = true;
        let mut next = 0;
        while let Some(&vertex) = order.get(next) {
            next += 1;
            for (neighbour, _) in self.arcs(vertex) {
                if !std::mem::replace(&mut seen[neighbour], true) {
                    order.push(neighbour);
                }
            }
        }
        order
    }

    /// How many edges lie between `start` and each vertex; `u32::MAX` where there is no path.
    pub fn hops(&self, start: usize) -> Vec<u32> {
        let mut hops = vec![u32::MAX; self.vertex_count()];
        hops[start] = 0;
        for vertex in self.breadth_first(start, &mut vec![false; self.vertex_count()]) {
            for (neighbour, _) in self.arcs(vertex) {
                hops[neighbour] = hops[neighbour].min(hops[vertex] + 1);
            }
        }
        hops
    }

    /// The connected components, largest first, each in rising order.
    pub fn components(&self) -> Vec<Vec<VertexId>> {
        let mut seen = vec![false; self.vertex_count()];
        let mut components: Vec<Vec<VertexId>> = Vec::new();
        for start in 0..seen.len() {
            if !seen[start] {
                let mut members = self.breadth_first(start, &mut seen);
                members.sort();
                components.push(members.into_iter().map(VertexId::new).collect());
            }
        }
        components.sort_by_key(|members| std::cmp::Reverse(members.len()));
        components
    }
}
