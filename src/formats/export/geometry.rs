//! Where the vertices and the added edges of a picture go.

use crate::formats::Project;
use crate::map::Placement;

pub type Point = [f64; 2];

/// How far an added edge's control point may stand off its middle, as a share of its length. The first is preferred.
const BENDS: [f64; 8] = [0.2, -0.2, 0.3, -0.3, 0.12, -0.12, 0.42, -0.42];
const TALLEST: f64 = 720.0;

/// A quadratic Bézier curve: an end, the control point, the other end.
#[derive(Clone, Copy)]
pub struct Curve(pub [Point; 3]);

impl Curve {
    /// From `u` to `v`, with its control point off the middle by a share `bend` of its length.
    pub fn bent(u: Point, v: Point, bend: f64) -> Self {
        Self([
            u,
            [
                (u[0] + v[0]) / 2.0 + bend * (v[1] - u[1]),
                (u[1] + v[1]) / 2.0 - bend * (v[0] - u[0]),
            ],
            v,
        ])
    }

    pub fn at(self, share: f64) -> Point {
        let weights = [
            (1.0 - share) * (1.0 - share),
            2.0 * share * (1.0 - share),
            share * share,
        ];
        [0, 1].map(|axis| {
            (0..3)
                .map(|index| weights[index] * self.0[index][axis])
                .sum()
        })
    }

    fn samples(self) -> impl Iterator<Item = Point> + Clone {
        (3..38).map(move |step| self.at(f64::from(step) / 40.0))
    }
}

pub struct Geometry {
    pub points: Vec<Point>,
    /// One for each added edge. They bend, since on a straight line they would hide what lies between their ends.
    pub curves: Vec<Curve>,
    pub height: f64,
    /// Where the globe lies, if the vertices are drawn by latitude and longitude.
    pub placement: Option<Placement>,
}

impl Geometry {
    /// The project's positions, or else a circle, scaled into a frame of this `width` with its corner at `corner`.
    pub fn new(project: &Project, corner: Point, width: f64) -> Self {
        let count = project.network.vertices.len();
        let place = |vertex: usize| match project.positions.get(vertex) {
            Some(position) => position.map(f64::from),
            None => libm::sincos(std::f64::consts::TAU * vertex as f64 / count as f64).into(),
        };
        let points: Vec<Point> = (0..count).map(place).collect();
        let mut obstacles = points[..count.min(300)].to_vec();
        let mut curves = Vec::new();
        for edge in &project.plan {
            let curve = clearest(points[edge.u.index()], points[edge.v.index()], &obstacles);
            if obstacles.len() < 400 {
                obstacles.push(curve.at(0.5));
            }
            curves.push(curve);
        }

        let drawn = points
            .iter()
            .copied()
            .chain(curves.iter().flat_map(|curve| curve.samples()));
        let least = [0, 1].map(|axis| {
            drawn
                .clone()
                .map(|point| point[axis])
                .fold(f64::MAX, f64::min)
        });
        let span = [0, 1].map(|axis| {
            drawn
                .clone()
                .map(|point| point[axis] - least[axis])
                .fold(0.0, f64::max)
        });
        let scale = Some((width / span[0]).min(TALLEST / span[1]))
            .filter(|scale| scale.is_finite())
            .unwrap_or(0.0);
        let origin = [corner[0] + (width - scale * span[0]) / 2.0, corner[1]];
        let moved =
            |point: Point| [0, 1].map(|axis| origin[axis] + scale * (point[axis] - least[axis]));
        let is_map = project
            .layout
            .as_deref()
            .is_none_or(|layout| layout == "coordinates");
        let placement = is_map
            .then(|| Placement::fitting(&project.network.vertices, &project.positions))
            .flatten();
        Self {
            placement: placement
                .filter(|_| scale > 0.0)
                .map(|placement| placement.transformed(scale, moved([0.0; 2]))),
            points: points.iter().copied().map(moved).collect(),
            curves: curves
                .iter()
                .map(|curve| Curve(curve.0.map(moved)))
                .collect(),
            height: scale * span[1],
        }
    }
}

/// The curve from `u` to `v` that keeps furthest from `obstacles`.
fn clearest(u: Point, v: Point, obstacles: &[Point]) -> Curve {
    let squared =
        |a: Point, b: Point| (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]);
    let bent = |bend: f64| Curve::bent(u, v, bend);
    let clearance = |curve: &Curve| {
        let others = obstacles.iter().filter(|&&point| point != u && point != v);
        let gaps =
            others.flat_map(|&point| curve.samples().map(move |sample| squared(point, sample)));
        gaps.fold(squared(u, v) / 900.0, f64::min)
    };
    let ranked = BENDS.map(bent).map(|curve| (clearance(&curve), curve));
    ranked
        .into_iter()
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .map_or(bent(0.0), |best| best.1)
}

/// The corners of a box with this middle and these half sides.
pub fn around(middle: Point, half: Point) -> [Point; 2] {
    [-1.0, 1.0].map(|sign| [0, 1].map(|axis| middle[axis] + sign * half[axis]))
}

pub fn is_free(area: [Point; 2], taken: &[[Point; 2]]) -> bool {
    taken.iter().all(|other| {
        (0..2).any(|axis| area[1][axis] <= other[0][axis] || other[1][axis] <= area[0][axis])
    })
}
