//! Distances on the globe between the vertices that have a latitude and a longitude.

use super::{Vertex, VertexId};

const EARTH_RADIUS_KM: f64 = 6371.0;
/// No link is shorter than this, since even two sites in one town need some cable.
pub const MIN_LINK_KM: f64 = 1.0;

/// A point on the unit sphere.
type UnitVector = [f64; 3];

/// A vertex that is on the globe.
#[derive(Debug)]
struct Site {
    point: UnitVector,
    vertex: VertexId,
}

/// The positions of a graph's vertices, with an index for finding nearest neighbours.
#[derive(Debug)]
pub struct Globe {
    /// Each vertex's position, if it has one.
    points: Vec<Option<UnitVector>>,
    /// The vertices that have a position, sorted along `sweep_axis`.
    sites: Vec<Site>,
    /// The axis along which the sites are spread most.
    sweep_axis: usize,
}

/// The squared length of the straight line between two points. It orders pairs as the great-circle
/// distance does, and needs no trigonometry.
fn squared_chord(a: UnitVector, b: UnitVector) -> f64 {
    (0..3)
        .map(|axis| (a[axis] - b[axis]) * (a[axis] - b[axis]))
        .sum()
}

fn unit_vector([longitude, latitude]: [f64; 2]) -> UnitVector {
    let (sin_latitude, cos_latitude) = libm::sincos(latitude.to_radians());
    let (sin_longitude, cos_longitude) = libm::sincos(longitude.to_radians());
    [
        cos_latitude * cos_longitude,
        cos_latitude * sin_longitude,
        sin_latitude,
    ]
}

/// The great-circle distance between the ends of a chord.
fn arc_km(squared_chord: f64) -> f64 {
    let sin_half_angle = (libm::sqrt(squared_chord) / 2.0).min(1.0);
    2.0 * EARTH_RADIUS_KM * libm::asin(sin_half_angle)
}

/// The length of a link between the ends of a chord.
fn link_km(squared_chord: f64) -> f64 {
    arc_km(squared_chord).max(MIN_LINK_KM)
}

/// The great-circle distance between two places, each a longitude and a latitude in degrees.
pub fn great_circle_km(from: [f64; 2], to: [f64; 2]) -> f64 {
    arc_km(squared_chord(unit_vector(from), unit_vector(to)))
}

impl Globe {
    /// `None` unless two vertices or more are on the globe.
    pub fn of(vertices: &[Vertex]) -> Option<Self> {
        let points: Vec<Option<UnitVector>> = vertices
            .iter()
            .map(|vertex| vertex.longitude_and_latitude().map(unit_vector))
            .collect();
        let mut sites = Vec::new();
        for (index, &point) in points.iter().enumerate() {
            let vertex = VertexId::new(index);
            sites.extend(point.map(|point| Site { point, vertex }));
        }
        if sites.len() < 2 {
            return None;
        }
        let spread = |axis: usize| -> f64 {
            let first = sites[0].point[axis];
            sites.iter().map(|it| (it.point[axis] - first).abs()).sum()
        };
        let sweep_axis = (0..3).max_by(|&a, &b| spread(a).total_cmp(&spread(b)))?;
        sites.sort_by(|a, b| a.point[sweep_axis].total_cmp(&b.point[sweep_axis]));
        Some(Self {
            points,
            sites,
            sweep_axis,
        })
    }

    pub fn holds_every_vertex(&self) -> bool {
        self.sites.len() == self.points.len()
    }

    /// The length of a link along the great circle, if both ends are on the globe.
    pub fn km(&self, u: VertexId, v: VertexId) -> Option<f64> {
        let from = self.points[u.index()]?;
        let to = self.points[v.index()]?;
        Some(link_km(squared_chord(from, to)))
    }

    /// An upper bound on the distance between any two vertices. By the triangle inequality, twice
    /// the greatest distance from any one site is such a bound.
    pub fn diameter_bound_km(&self) -> f64 {
        let middle = self.sites[self.sites.len() / 2].point;
        let chords = self.sites.iter().map(|it| squared_chord(it.point, middle));
        let radius_km = link_km(chords.fold(0.0, f64::max));
        (2.0 * radius_km).min(std::f64::consts::PI * EARTH_RADIUS_KM)
    }

    /// The `count` vertices that are nearest to `vertex` among those that are wanted, nearest first.
    ///
    /// `max_km` limits the chord and not the arc, so a vertex slightly beyond it may be included.
    /// The search sweeps outwards along one axis, until the gap on that axis alone is too great.
    pub fn nearest(
        &self,
        vertex: VertexId,
        count: usize,
        max_km: f64,
        is_wanted: impl Fn(VertexId) -> bool,
    ) -> Vec<VertexId> {
        let Some(origin) = self.points[vertex.index()].filter(|_| count > 0) else {
            return Vec::new();
        };
        let mut max_squared_chord = (max_km / EARTH_RADIUS_KM) * (max_km / EARTH_RADIUS_KM);
        // The nearest so far, each with its squared chord, in rising order.
        let mut found = Vec::<(f64, VertexId)>::new();
        for (axis_gap, site) in self.sweep_from(origin) {
            if axis_gap * axis_gap > max_squared_chord {
                break;
            }
            let chord = squared_chord(origin, site.point);
            if chord <= max_squared_chord && site.vertex != vertex && is_wanted(site.vertex) {
                let rank = found.partition_point(|&(other_chord, _)| other_chord <= chord);
                found.insert(rank, (chord, site.vertex));
                found.truncate(count);
                if found.len() == count {
                    max_squared_chord = found[count - 1].0;
                }
            }
        }
        found.into_iter().map(|(_, other)| other).collect()
    }

    /// Every site with its gap from `origin` on the sweep axis, in rising order of that gap.
    fn sweep_from(&self, origin: UnitVector) -> impl Iterator<Item = (f64, &Site)> {
        let axis = self.sweep_axis;
        let gap = move |site: &Site| (site.point[axis] - origin[axis]).abs();
        let middle = self
            .sites
            .partition_point(|it| it.point[axis] < origin[axis]);
        let (mut below, mut above) = self.sites.split_at(middle);
        std::iter::from_fn(move || {
            let site = match (below.last(), above.first()) {
                (Some(lower), Some(upper)) if gap(upper) < gap(lower) => above.split_off_first(),
                (Some(_), _) => below.split_off_last(),
                (None, _) => above.split_off_first(),
            }?;
            Some((gap(site), site))
        })
    }
}
