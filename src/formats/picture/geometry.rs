//! Where the vertices and the added edges of a picture go.

use crate::formats::project::Project;
use crate::map::Placement;

pub type Point = [f64; 2];

/// The bends that an added edge may have, with the preferred one first. A bend is the distance from
/// the edge's middle to its control point, as a fraction of its length.
const BENDS: [f64; 8] = [0.2, -0.2, 0.3, -0.3, 0.12, -0.12, 0.42, -0.42];
const MAX_HEIGHT: f64 = 720.0;

/// A quadratic Bézier curve: an end, the control point, the other end.
#[derive(Clone, Copy)]
pub struct Curve(pub [Point; 3]);

impl Curve {
    /// The curve from `u` to `v` whose control point is off the middle by `bend` times its length.
    pub fn bent(u: Point, v: Point, bend: f64) -> Self {
        let x = (u[0] + v[0]) / 2.0 + bend * (v[1] - u[1]);
        let y = (u[1] + v[1]) / 2.0 - bend * (v[0] - u[0]);
        Self([u, [x, y], v])
    }

    /// The point at the parameter `fraction`, from 0 to 1.
    pub fn at(self, fraction: f64) -> Point {
        let weights = [
            (1.0 - fraction) * (1.0 - fraction),
            2.0 * fraction * (1.0 - fraction),
            fraction * fraction,
        ];
        [0, 1].map(|axis| {
            (0..3)
                .map(|index| weights[index] * self.0[index][axis])
                .sum()
        })
    }

    /// Points along the curve, except near its ends.
    fn samples(self) -> impl Iterator<Item = Point> + Clone {
        (3..38).map(move |step| self.at(f64::from(step) / 40.0))
    }
}

pub struct Geometry {
    pub points: Vec<Point>,
    /// A curve for each added edge. A straight line would hide the edges and vertices between its
    /// ends.
    pub curves: Vec<Curve>,
    pub height: f64,
    /// Where the globe lies, if the vertices are drawn by latitude and longitude.
    pub placement: Option<Placement>,
}

impl Geometry {
    /// Scales the project's positions into a frame of this `width` whose top left is `corner`.
    /// Without positions, the vertices stand on a circle.
    pub fn new(project: &Project, corner: Point, width: f64) -> Self {
        let count = project.network.vertices.len();
        let position_of = |vertex: usize| match project.positions.get(vertex) {
            Some(position) => position.map(f64::from),
            None => libm::sincos(std::f64::consts::TAU * vertex as f64 / count as f64).into(),
        };
        let points: Vec<Point> = (0..count).map(position_of).collect();

        // Bend each added edge away from the vertices and from the middles of earlier ones. The
        // number of obstacles is capped to bound the work.
        let mut obstacles = points[..count.min(300)].to_vec();
        let mut curves = Vec::new();
        for edge in &project.plan {
            let curve = clearest_curve(points[edge.u.index()], points[edge.v.index()], &obstacles);
            if obstacles.len() < 400 {
                obstacles.push(curve.at(0.5));
            }
            curves.push(curve);
        }

        // Fit the bounding box of everything into the frame.
        let drawn = points
            .iter()
            .copied()
            .chain(curves.iter().flat_map(|curve| curve.samples()));
        let lower_corner = [0, 1].map(|axis| {
            drawn
                .clone()
                .map(|point| point[axis])
                .fold(f64::MAX, f64::min)
        });
        let span = [0, 1].map(|axis| {
            drawn
                .clone()
                .map(|point| point[axis] - lower_corner[axis])
                .fold(0.0, f64::max)
        });
        let scale = (width / span[0]).min(MAX_HEIGHT / span[1]);
        let scale = if scale.is_finite() { scale } else { 0.0 };
        let origin = [corner[0] + (width - scale * span[0]) / 2.0, corner[1]];
        let to_frame = |point: Point| {
            [0, 1].map(|axis| origin[axis] + scale * (point[axis] - lower_corner[axis]))
        };
        let is_map = project
            .layout
            .as_deref()
            .is_none_or(|layout| layout == "coordinates");
        let placement = is_map
            .then(|| Placement::fit(&project.network.vertices, &project.positions))
            .flatten();
        Self {
            placement: placement
                .filter(|_| scale > 0.0)
                .map(|placement| placement.transformed(scale, to_frame([0.0; 2]))),
            points: points.iter().copied().map(to_frame).collect(),
            curves: curves
                .iter()
                .map(|curve| Curve(curve.0.map(to_frame)))
                .collect(),
            height: scale * span[1],
        }
    }
}

/// The curve from `u` to `v` that keeps furthest from `obstacles`.
fn clearest_curve(u: Point, v: Point, obstacles: &[Point]) -> Curve {
    let squared_distance =
        |a: Point, b: Point| (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]);
    let bent = |bend: f64| Curve::bent(u, v, bend);
    let clearance = |curve: &Curve| {
        let others = obstacles.iter().filter(|&&point| point != u && point != v);
        let gaps = others.flat_map(|&point| {
            curve
                .samples()
                .map(move |sample| squared_distance(point, sample))
        });
        // A clearance of a thirtieth of the length is enough, so that the preferred bend wins ties.
        gaps.fold(squared_distance(u, v) / 900.0, f64::min)
    };
    let ranked = BENDS.map(bent).map(|curve| (clearance(&curve), curve));
    ranked
        .into_iter()
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .map_or(bent(0.0), |best| best.1)
}

/// The two corners of the box with this middle and this half width and half height.
pub fn bounding_box(middle: Point, half_size: Point) -> [Point; 2] {
    [-1.0, 1.0].map(|sign| [0, 1].map(|axis| middle[axis] + sign * half_size[axis]))
}

pub fn overlaps_none(area: [Point; 2], occupied: &[[Point; 2]]) -> bool {
    occupied.iter().all(|other| {
        (0..2).any(|axis| area[1][axis] <= other[0][axis] || other[1][axis] <= area[0][axis])
    })
}
