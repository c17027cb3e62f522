//! Distances on the globe between the vertices that have a latitude and a longitude.

use super::{Vertex, VertexId};

const RADIUS_KM: f64 = 6371.0;
/// Two places in one town are still this far apart by cable.
pub const SHORTEST_KM: f64 = 1.0;

#[derive(Debug)]
pub struct Globe {
    /// On the unit sphere.
    points: Vec<Option<[f64; 3]>>,
    /// The placed vertices in order along `axis`, on which they are spread most.
    sorted: Vec<([f64; 3], VertexId)>,
    axis: usize,
}

fn squared_chord(a: [f64; 3], b: [f64; 3]) -> f64 {
    (0..3)
        .map(|axis| (a[axis] - b[axis]) * (a[axis] - b[axis]))
        .sum()
}

/// The point of the unit sphere at this longitude and latitude.
fn on_sphere([longitude, latitude]: [f64; 2]) -> [f64; 3] {
    let (up, out) = libm::sincos(latitude.to_radians());
    let (east, ahead) = libm::sincos(longitude.to_radians());
    [out * ahead, out * east, up]
}

fn arc_km(squared_chord: f64) -> f64 {
    2.0 * RADIUS_KM * libm::asin((libm::sqrt(squared_chord) / 2.0).min(1.0))
}

fn cable_km(squared_chord: f64) -> f64 {
    arc_km(squared_chord).max(SHORTEST_KM)
}

/// The great-circle distance between two places, each a longitude and a latitude.
pub fn great_circle_km(from: [f64; 2], to: [f64; 2]) -> f64 {
    arc_km(squared_chord(on_sphere(from), on_sphere(to)))
}

impl Globe {
    /// `None` unless two vertices or more are on the globe.
    pub fn of(vertices: &[Vertex]) -> Option<Self> {
        let points: Vec<Option<[f64; 3]>> = vertices
            .iter()
            .map(|vertex| vertex.degrees().map(on_sphere))
            .collect();
        let mut sorted: Vec<_> = points
            .iter()
            .enumerate()
            .filter_map(|(index, point)| Some(((*point)?, VertexId::new(index))))
            .collect();
        let first = sorted.first().filter(|_| sorted.len() > 1)?.0;
        let spread = |axis: usize| {
            sorted
                .iter()
                .map(|(point, _)| (point[axis] - first[axis]).abs())
                .sum::<f64>()
        };
        let axis = (0..3).max_by(|&a, &b| spread(a).total_cmp(&spread(b)))?;
        sorted.sort_by(|a, b| a.0[axis].total_cmp(&b.0[axis]));
        Some(Self {
            points,
            sorted,
            axis,
        })
    }

    pub fn holds_every_vertex(&self) -> bool {
        self.sorted.len() == self.points.len()
    }

    /// The great-circle distance, if both are placed.
    pub fn km(&self, u: VertexId, v: VertexId) -> Option<f64> {
        Some(cable_km(squared_chord(
            self.points[u.index()]?,
            self.points[v.index()]?,
        )))
    }

    /// No two vertices are farther apart than this.
    pub fn widest_km(&self) -> f64 {
        let farthest = self
            .sorted
            .iter()
            .map(|(point, _)| squared_chord(*point, self.sorted[self.sorted.len() / 2].0));
        (2.0 * cable_km(farthest.fold(0.0, f64::max))).min(std::f64::consts::PI * RADIUS_KM)
    }

    /// Of the vertices that are `wanted` and about `most_km` from `vertex` or nearer, the `count` nearest, in that order.
    pub fn nearest(
        &self,
        vertex: VertexId,
        count: usize,
        most_km: f64,
        wanted: impl Fn(VertexId) -> bool,
    ) -> Vec<VertexId> {
        let Some(own) = self.points[vertex.index()].filter(|_| count > 0) else {
            return Vec::new();
        };
        // A chord is no longer than its arc.
        let mut within = (most_km / RADIUS_KM) * (most_km / RADIUS_KM);
        let middle = self
            .sorted
            .partition_point(|(point, _)| point[self.axis] < own[self.axis]);
        let (mut below, mut above) = self.sorted.split_at(middle);
        let mut found = Vec::<(f64, VertexId)>::new();
        let gap = |(point, _): &([f64; 3], _)| (point[self.axis] - own[self.axis]).abs();
        loop {
            let goes_up = above
                .first()
                .is_some_and(|up| below.last().is_none_or(|down| gap(up) < gap(down)));
            let Some(next) = (if goes_up {
                above.split_off_first()
            } else {
                below.split_off_last()
            }) else {
                break;
            };
            if gap(next) * gap(next) > within {
                break;
            }
            let chord = squared_chord(own, next.0);
            if chord <= within && next.1 != vertex && wanted(next.1) {
                found.insert(
                    found.partition_point(|other| other.0 <= chord),
                    (chord, next.1),
                );
                found.truncate(count);
                within = found
                    .last()
                    .filter(|_| found.len() == count)
                    .map_or(within, |farthest| farthest.0);
            }
        }
        found.into_iter().map(|(_, other)| other).collect()
    }
}
