//! Greedy packing of regions that share no vertex.

use super::Region;
use crate::oracle::Subgraph;

/// Which regions may still take a vertex. Regions are numbered as they are added.
#[derive(Clone, Copy, PartialEq)]
enum Status {
    /// Any region may.
    Free,
    /// This region has it.
    MemberOf(u32),
    /// It has a neighbour in this region and in no other, so only this region may.
    NextTo(u32),
    /// None may, because it has neighbours in two regions or is the source.
    Excluded,
}

/// A set of disjoint regions.
pub struct Packing<'a> {
    /// The graph whose edges must not join two regions, or `None` if regions may be adjacent.
    separated_in: Option<&'a Subgraph>,
    /// One for each vertex.
    statuses: Vec<Status>,
    regions: Vec<Region<'a>>,
}

impl<'a> Packing<'a> {
    /// An empty packing whose regions will share no vertex, but may be joined by edges.
    pub fn disjoint(graph: &Subgraph) -> Self {
        Self {
            separated_in: None,
            statuses: vec![Status::Free; graph.vertex_count()],
            regions: Vec::new(),
        }
    }

    /// An empty packing whose regions will share no vertex, be joined by no edge of `graph`, and
    /// leave `source` outside.
    pub fn separated(graph: &'a Subgraph, source: Option<usize>) -> Self {
        let mut packing = Self::disjoint(graph);
        packing.separated_in = Some(graph);
        if let Some(source) = source {
            packing.statuses[source] = Status::Excluded;
        }
        packing
    }

    /// The regions, in the order in which they were added.
    pub fn regions(&self) -> &[Region<'a>] {
        &self.regions
    }

    /// The number of the region that holds `vertex`.
    pub fn region_of(&self, vertex: usize) -> Option<usize> {
        match self.statuses[vertex] {
            Status::MemberOf(number) => Some(number as usize),
            _ => None,
        }
    }

    /// Goes through `regions` in order, and adds each whose vertices are all still free.
    pub fn add_all_that_fit(&mut self, regions: &[Region<'a>]) {
        for &region in regions {
            let is_free = |&member: &usize| self.statuses[member] == Status::Free;
            if region.members().iter().all(is_free) {
                self.regions.push(region);
                self.mark_vertices(self.regions.len() - 1);
            }
        }
    }

    /// Replaces each region in turn by the largest around the same centre that still fits.
    pub fn enlarge_regions(&mut self) {
        for number in 0..self.regions.len() {
            let nested = self.regions[number].nested;
            let may_take = |&&vertex: &&usize| match self.statuses[vertex] {
                Status::Free => true,
                Status::MemberOf(owner) | Status::NextTo(owner) => owner as usize == number,
                Status::Excluded => false,
            };
            let max_size = nested.members.iter().take_while(may_take).count();
            if let Some(largest) = nested.regions().rfind(|it| it.prefix.size <= max_size) {
                self.regions[number] = largest;
            }
            self.mark_vertices(number);
        }
    }

    /// Updates the status of a region's members, and of their neighbours if regions are separated.
    fn mark_vertices(&mut self, number: usize) {
        let members = self.regions[number].members();
        let number = number as u32;
        for &member in members {
            self.statuses[member] = Status::MemberOf(number);
            let Some(graph) = self.separated_in else {
                continue;
            };
            for (neighbour, _) in graph.adjacency.arcs(member) {
                self.statuses[neighbour] = match self.statuses[neighbour] {
                    Status::Free => Status::NextTo(number),
                    Status::NextTo(other) if other != number => Status::Excluded,
                    unchanged => unchanged,
                };
            }
        }
    }
}
