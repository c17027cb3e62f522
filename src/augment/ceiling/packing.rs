//! Disjoint regions, chosen among the nested ones.

use super::regions::{NestedRegions, Ring};
use crate::oracle::Subgraph;

/// Who has a vertex.
#[derive(Clone, Copy, PartialEq)]
enum Claim {
    Free,
    /// The region with this number has it.
    Member(u32),
    /// That region is the only one beside it, and so may still take it.
    Beside(u32),
    Barred,
}

pub struct Packing<'a> {
    /// The graph, if no edge of it may join two regions.
    apart_in: Option<&'a Subgraph>,
    claims: Vec<Claim>,
    pub regions: Vec<(&'a NestedRegions, Ring)>,
}

impl<'a> Packing<'a> {
    /// For regions that may touch.
    pub fn touching(whole: &Subgraph) -> Self {
        Self {
            apart_in: None,
            claims: vec![Claim::Free; whole.vertex_count()],
            regions: Vec::new(),
        }
    }

    /// For regions that no old edge joins, and that `source` is not in.
    pub fn apart(whole: &'a Subgraph, source: Option<usize>) -> Self {
        let mut packing = Self {
            apart_in: Some(whole),
            ..Self::touching(whole)
        };
        source
            .into_iter()
            .for_each(|source| packing.claims[source] = Claim::Barred);
        packing
    }

    /// Adds each of `choices` that still fits.
    pub fn extend(&mut self, choices: &[(&'a NestedRegions, Ring)]) {
        for &(nested, ring) in choices {
            if nested.members[..ring.size]
                .iter()
                .all(|&member| self.claims[member] == Claim::Free)
            {
                self.regions.push((nested, ring));
                self.claim(self.regions.len() - 1);
            }
        }
    }

    /// Gives what room is left to whichever region can use it.
    pub fn grow(&mut self) {
        for number in 0..self.regions.len() {
            let (nested, ring) = &mut self.regions[number];
            let open = [
                Claim::Free,
                Claim::Member(number as u32),
                Claim::Beside(number as u32),
            ];
            let room = nested
                .members
                .iter()
                .take_while(|&&member| open.contains(&self.claims[member]))
                .count();
            *ring = nested
                .rings
                .iter()
                .copied()
                .rfind(|ring| ring.size <= room)
                .unwrap_or(*ring);
            self.claim(number);
        }
    }

    /// The number of the region that `vertex` is in.
    pub fn owner(&self, vertex: usize) -> Option<usize> {
        if let Claim::Member(number) = self.claims[vertex] {
            Some(number as usize)
        } else {
            None
        }
    }

    fn claim(&mut self, number: usize) {
        let (nested, ring) = self.regions[number];
        let number = number as u32;
        for &member in &nested.members[..ring.size] {
            self.claims[member] = Claim::Member(number);
            for (neighbour, _) in self
                .apart_in
                .iter()
                .flat_map(|whole| whole.adjacency.arcs(member))
            {
                match self.claims[neighbour] {
                    Claim::Free => self.claims[neighbour] = Claim::Beside(number),
                    Claim::Beside(other) if other != number => {
                        self.claims[neighbour] = Claim::Barred
                    }
                    _ => {}
                }
            }
        }
    }
}
