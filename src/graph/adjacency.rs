//! Neighbour lists in compressed sparse row form, and the searches that need nothing else.

use super::VertexId;

/// For each vertex, its neighbours and the numbers of the edges that lead to them.
#[derive(Clone, Debug)]
pub struct Adjacency {
    /// The arcs of vertex v are at `starts[v]..starts[v + 1]`.
    starts: Vec<u32>,
    /// Each arc is a neighbour and the number of an edge.
    arcs: Vec<(u32, u32)>,
}

impl Adjacency {
    /// Lists the neighbours of `count` vertices. Edges are numbered in the order of `ends`.
    pub fn new(count: usize, ends: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        // This is a counting sort of the arcs by their tails. First come the degrees and their sums.
        let mut starts = vec![0u32; count + 1];
        for (u, v) in ends.clone() {
            starts[u + 1] += 1;
            starts[v + 1] += 1;
        }
        for vertex in 0..count {
            starts[vertex + 1] += starts[vertex];
        }

        // Then each arc goes into the next free slot of its tail.
        let mut next_slot = starts.clone();
        let mut arcs = vec![(0, 0); starts[count] as usize];
        for (edge, (u, v)) in ends.enumerate() {
            for (from, to) in [(u, v), (v, u)] {
                arcs[next_slot[from] as usize] = (to as u32, edge as u32);
                next_slot[from] += 1;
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

    /// The vertices that `start` reaches without passing one that is already `seen`, nearest first.
    /// They are marked as seen.
    pub(crate) fn breadth_first(&self, start: usize, seen: &mut [bool]) -> Vec<usize> {
        let mut order = vec![start];
        seen[start] = true;
        let mut next = 0;
        while let Some(&vertex) = order.get(next) {
            next += 1;
            for (neighbour, _) in self.arcs(vertex) {
                if !seen[neighbour] {
                    seen[neighbour] = true;
                    order.push(neighbour);
                }
            }
        }
        order
    }

    /// The number of edges on a shortest path from `start` to each vertex, or `u32::MAX` if there
    /// is no path.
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
