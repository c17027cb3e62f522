//! A flood that costs only as much as it reaches, for messages that stay in a small part of the
//! graph.

use std::collections::VecDeque;

use crate::graph::Adjacency;
use crate::oracle::methods::simd::{Lanes, Vector};

#[derive(Clone)]
pub struct LocalFlood {
    /// For each vertex, the worlds in which it is reached.
    worlds: Vec<Lanes>,
    queued: Vec<bool>,
    /// The vertices that are reached in some world.
    touched: Vec<usize>,
    queue: VecDeque<usize>,
    /// How many arcs all its floods have looked at.
    pub work: u64,
}

impl LocalFlood {
    pub fn new(vertex_count: usize) -> Self {
        let worlds = vec![Lanes::NONE; vertex_count];
        let queued = vec![false; vertex_count];
        Self {
            worlds,
            queued,
            touched: Vec::new(),
            queue: VecDeque::new(),
            work: 0,
        }
    }

    /// Spreads from `start` in the worlds `among`. `works(neighbour, edge)` gives the worlds in
    /// which an arc is open.
    pub fn run(
        &mut self,
        adjacency: &Adjacency,
        start: usize,
        among: Lanes,
        works: impl Fn(usize, usize) -> Lanes,
    ) {
        for vertex in self.touched.drain(..) {
            self.worlds[vertex] = Lanes::NONE;
        }
        self.worlds[start] = among;
        self.touched.push(start);
        self.queue.push_back(start);
        while let Some(vertex) = self.queue.pop_front() {
            self.queued[vertex] = false;
            self.work += adjacency.degree(vertex) as u64;
            for (neighbour, edge) in adjacency.arcs(vertex) {
                let gained = self.worlds[vertex]
                    .without(self.worlds[neighbour])
                    .and(works(neighbour, edge));
                if gained.is_zero() {
                    continue;
                }
                if self.worlds[neighbour].is_zero() {
                    self.touched.push(neighbour);
                }
                self.worlds[neighbour] = self.worlds[neighbour].or(gained);
                if !std::mem::replace(&mut self.queued[neighbour], true) {
                    self.queue.push_back(neighbour);
                }
            }
        }
    }

    /// The worlds in which the last flood got to `vertex`.
    pub fn at(&self, vertex: usize) -> Lanes {
        self.worlds[vertex]
    }

    /// Each vertex that the last flood got to, with the worlds in which it did.
    pub fn reached(&self) -> impl Iterator<Item = (usize, Lanes)> + '_ {
        self.touched
            .iter()
            .map(|&vertex| (vertex, self.worlds[vertex]))
    }
}
