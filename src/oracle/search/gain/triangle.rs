//! The distances of many pairs after up to three new edges among three vertices.
//!
//! The *landmarks* are the vertices that the pairs and the corners are drawn from. Once it is known
//! in which worlds each two landmarks are connected, no new flood is needed: u reaches v afterwards
//! if it did before, or if it reaches a corner that the new edges connect to a corner that reaches
//! v.

use super::{
    MAX_WORLD_BLOCKS, MIN_COUNT, add_proximities, failure_with_edge, is_reliable,
    max_resolved_distance,
};
use crate::graph::{Edge, VertexId};
use crate::oracle::distance::{distance_at, failure_at};
use crate::oracle::methods::sampled::Worlds;
use crate::oracle::methods::simd::{self, Kernel, LANES, Lanes, Vector};
use crate::oracle::search::search_oracle::SearchOracle;
use crate::oracle::seed::Seed;
use crate::parallel;

/// New edges among three landmarks. For a lone edge, the third corner repeats one of the others.
#[derive(Clone, Copy, Debug)]
pub struct Triangle {
    /// Positions among the landmarks.
    pub corners: [usize; 3],
    /// The edge opposite each corner.
    pub sides: [Option<Edge>; 3],
}

impl Triangle {
    pub fn edges(&self) -> impl Iterator<Item = Edge> + use<> {
        self.sides.into_iter().flatten()
    }

    /// The failure of a pair of landmarks with these edges, from the `failures` among landmarks
    /// without them.
    fn failure(&self, failures: &[Vec<f64>], (u, v): (usize, usize)) -> f64 {
        let [a, b, c] = self.corners;
        // Add the sides one at a time, updating the failures among these five vertices.
        let mut table = [a, b, c, u, v].map(|from| [a, b, c, u, v].map(|to| failures[from][to]));
        for (side, edge) in self
            .sides
            .iter()
            .enumerate()
            .filter_map(|(side, edge)| Some((side, edge.as_ref()?)))
        {
            let old = table;
            let ends = [(side + 1) % 3, (side + 2) % 3];
            let edge_failure = 1.0 - edge.probability.get();
            for (from, to) in (0..5).flat_map(|to| (0..to).map(move |from| (from, to))) {
                table[from][to] =
                    failure_with_edge(|u, v| old[u][v], [from, to], ends, edge_failure);
                table[to][from] = table[from][to];
            }
        }
        table[3][4]
    }
}

/// For each triangle, the distance that each of `pairs` would have with it. Pairs are positions
/// among `landmarks`. With `solve_afresh`, the distances are as exact as the search oracle is, and
/// cost far more.
pub fn lifted_distances(
    search_oracle: &SearchOracle,
    landmarks: &[VertexId],
    pairs: &[(usize, usize)],
    triangles: &[Triangle],
    solve_afresh: bool,
    seed: Seed,
) -> Vec<Vec<f32>> {
    if solve_afresh {
        return parallel::map(triangles.len(), |triangle| {
            let after = search_oracle.with_edges(&triangles[triangle].edges().collect::<Vec<_>>());
            pairs
                .iter()
                .map(|&(u, v)| after.row(landmarks[u])[landmarks[v].index()] as f32)
                .collect()
        });
    }
    if is_reliable(search_oracle) {
        let failures_from = |&landmark: &VertexId| {
            let row = search_oracle.row(landmark);
            landmarks
                .iter()
                .map(|other| failure_at(row[other.index()]))
                .collect()
        };
        let failures: Vec<Vec<f64>> = landmarks.iter().map(failures_from).collect();
        return parallel::map(triangles.len(), |triangle| {
            pairs
                .iter()
                .map(|&pair| distance_at(triangles[triangle].failure(&failures, pair)) as f32)
                .collect()
        });
    }
    let table = LandmarkTable::new(search_oracle, landmarks);
    parallel::map(triangles.len(), |triangle| {
        table.lifted(&triangles[triangle], pairs, seed)
    })
}

/// What is known of each two landmarks.
struct LandmarkTable {
    blocks: usize,
    /// The worlds in which they are connected: by landmark, then by the other landmark and block.
    connected: Vec<Vec<Lanes>>,
    distances: Vec<Vec<f64>>,
}

impl LandmarkTable {
    fn new(search_oracle: &SearchOracle, landmarks: &[VertexId]) -> Self {
        let blocks = search_oracle.worlds().blocks().min(MAX_WORLD_BLOCKS);
        let seen_from = |&landmark: &VertexId| {
            let reached = search_oracle.worlds().reached(landmark);
            let row = search_oracle.row(landmark);
            let connected = landmarks
                .iter()
                .flat_map(|&other| &reached.of(other)[..blocks])
                .copied()
                .collect();
            (
                connected,
                landmarks.iter().map(|other| row[other.index()]).collect(),
            )
        };
        let (connected, distances) = landmarks.iter().map(seen_from).unzip();
        Self {
            blocks,
            connected,
            distances,
        }
    }

    fn between(&self, u: usize, v: usize) -> &[Lanes] {
        &self.connected[u][v * self.blocks..][..self.blocks]
    }

    fn lifted(&self, triangle: &Triangle, pairs: &[(usize, usize)], seed: Seed) -> Vec<f32> {
        // A side works in the same worlds in every triangle, so that chance favours none of them.
        let works = [0, 1, 2].map(|side| match triangle.sides[side] {
            Some(edge) => Worlds::new_edge_masks(
                &Edge {
                    u: VertexId::new(side),
                    v: VertexId::new(3),
                    ..edge
                },
                self.blocks,
                seed,
            ),
            None => vec![Lanes::NONE; self.blocks],
        });
        let counts = simd::run(Gains {
            table: self,
            corners: triangle.corners,
            works: &works,
            pairs,
        });
        let worlds = self.blocks * LANES;
        let side_distances = triangle
            .sides
            .map(|side| side.map(|edge| edge.probability.distance()));
        let resolved = max_resolved_distance(worlds);
        let lifted = |(&(u, v), gained): (&(usize, usize), u32)| {
            let before = self.distances[u][v];
            if gained < MIN_COUNT && before > resolved {
                return add_proximities(
                    before,
                    self.route_over_sides(u, v, triangle.corners, side_distances),
                ) as f32;
            }
            (-libm::log(libm::exp(-before) + f64::from(gained) / worlds as f64)).max(0.0) as f32
        };
        pairs.iter().zip(counts).map(lifted).collect()
    }

    /// The distance of the most probable route from `u` to `v` over one or two of the sides, whose
    /// `side_distances` are given.
    fn route_over_sides(
        &self,
        u: usize,
        v: usize,
        corners: [usize; 3],
        side_distances: [Option<f64>; 3],
    ) -> f64 {
        let direct = side_distances.map(|side| side.unwrap_or(f64::INFINITY));
        let from = &self.distances;
        let across = |side: usize| {
            let next = (side + 1) % 3;
            let last = (side + 2) % 3;
            let (a, b) = (corners[next], corners[last]);
            direct[side].min(direct[next] + direct[last])
                + (from[u][a] + from[v][b]).min(from[u][b] + from[v][a])
        };
        across(0).min(across(1)).min(across(2))
    }
}

/// Counts, for each pair, the worlds in which it is connected only thanks to the new edges.
struct Gains<'a> {
    table: &'a LandmarkTable,
    corners: [usize; 3],
    works: &'a [Vec<Lanes>; 3],
    pairs: &'a [(usize, usize)],
}

impl Kernel for Gains<'_> {
    type Output = Vec<u32>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Vec<u32> {
        let Self {
            table,
            corners: [a, b, c],
            works,
            pairs,
        } = self;
        // For each landmark and block, the worlds in which it reaches each corner afterwards.
        let mut reaches_corner = vec![[Lanes::NONE; 3]; table.connected.len() * table.blocks];
        for block in 0..table.blocks {
            let bc = V::load(&table.between(b, c)[block]).or(V::load(&works[0][block]));
            let ac = V::load(&table.between(a, c)[block]).or(V::load(&works[1][block]));
            let ab = V::load(&table.between(a, b)[block]).or(V::load(&works[2][block]));
            // Two corners are also connected by way of the third.
            let (bc, ac, ab) = (bc.or(ab.and(ac)), ac.or(ab.and(bc)), ab.or(ac.and(bc)));
            for u in 0..table.connected.len() {
                let ua = V::load(&table.between(a, u)[block]);
                let ub = V::load(&table.between(b, u)[block]);
                let uc = V::load(&table.between(c, u)[block]);
                reaches_corner[u * table.blocks + block] = [
                    ua.or(ub.and(ab)).or(uc.and(ac)).lanes(),
                    ub.or(ua.and(ab)).or(uc.and(bc)).lanes(),
                    uc.or(ua.and(ac)).or(ub.and(bc)).lanes(),
                ];
            }
        }
        let mut counts = Vec::with_capacity(pairs.len());
        for &(u, v) in pairs {
            let from = &reaches_corner[u * table.blocks..][..table.blocks];
            let to = &reaches_corner[v * table.blocks..][..table.blocks];
            let mut gained = V::splat(0);
            for ((from, to), before) in from.iter().zip(to).zip(table.between(u, v)) {
                let mut after = V::splat(0);
                for corner in 0..3 {
                    after = after.or(V::load(&from[corner]).and(V::load(&to[corner])));
                }
                gained = gained.add64(after.without(V::load(before)).count64());
            }
            counts.push(gained.total() as u32);
        }
        counts
    }
}
