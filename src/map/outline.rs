//! The world's land and borders, and the part of them that a picture shows.
//!
//! `scripts/map` makes the file `public/map/world.bin`, which is a sequence of zigzag varints. It
//! holds the land and then the borders. Each of the two starts with its number of lines, and each
//! line with its number of points. A point is given as the move from the one before, east and then
//! north, in hundredths of a degree. A line that crosses the date line goes on past 180°.

use super::Placement;
use super::clipping::{Closure, Point, clip};

type Bytes<'a> = std::slice::Iter<'a, u8>;

const STEPS_PER_DEGREE: f64 = 100.0;
/// A picture that is zoomed far out repeats the globe at most this many times to either side.
const MAX_REPEATS: f64 = 3.0;

#[derive(Debug)]
pub struct Outline {
    land: Vec<Line>,
    borders: Vec<Line>,
}

/// A coast or a border. Each point is a longitude and a negated latitude.
#[derive(Debug)]
struct Line {
    points: Vec<Point>,
    /// The corners of the smallest upright box around the points.
    low: Point,
    high: Point,
}

/// What there is to draw, in the picture's units.
#[derive(Debug, Default)]
pub struct Shapes {
    /// Rings, to be filled together by the even-odd rule.
    pub land: Vec<Vec<Point>>,
    pub borders: Vec<Vec<Point>>,
}

impl Outline {
    /// The outline that is compiled in, for a program that does not fetch the file.
    pub fn bundled() -> Self {
        Self::decode(include_bytes!("../../public/map/world.bin"))
            .expect("the bundled outline is whole")
    }

    /// `None` unless `bytes` are a whole outline.
    pub fn decode(bytes: &[u8]) -> Option<Self> {
        let mut bytes = bytes.iter();
        let land = read_lines(&mut bytes)?;
        let borders = read_lines(&mut bytes)?;
        bytes.next().is_none().then_some(Self { land, borders })
    }

    /// The part within the box with these corners, without the details that are smaller than
    /// `resolution`. Both are in the picture's units.
    pub fn within(&self, placement: Placement, corners: [Point; 2], resolution: f64) -> Shapes {
        let view = View {
            placement,
            corners,
            resolution,
        };
        Shapes {
            land: view.visible_parts(&self.land, Closure::Ring),
            borders: view.visible_parts(&self.borders, Closure::Open),
        }
    }
}

/// A picture's window on the map.
struct View {
    placement: Placement,
    corners: [Point; 2],
    resolution: f64,
}

impl View {
    fn visible_parts(&self, lines: &[Line], closure: Closure) -> Vec<Vec<Point>> {
        let Placement { scale, offset } = self.placement;
        let to_degrees =
            |point: Point| [0, 1].map(|axis| (point[axis] - offset[axis]) / scale[axis]);
        let [low, high] = self.corners.map(to_degrees);
        let mut parts = Vec::new();
        for line in lines {
            let drawn_size = |axis: usize| (line.high[axis] - line.low[axis]) * scale[axis];
            let is_too_small = (0..2).all(|axis| drawn_size(axis) < self.resolution);
            if is_too_small || line.high[1] < low[1] || line.low[1] > high[1] {
                continue;
            }
            // The map repeats every 360°, so several copies of a line may be in view.
            let first_copy = ((low[0] - line.high[0]) / 360.0).ceil().max(-MAX_REPEATS);
            let last_copy = ((high[0] - line.low[0]) / 360.0).floor().min(MAX_REPEATS);
            for copy in first_copy as i32..=last_copy as i32 {
                let points = self.drawn_points(line, 360.0 * f64::from(copy));
                parts.extend(clip(points, closure, self.corners));
            }
        }
        parts
    }

    /// The points of `line`, moved east, in the picture's units. A point that is within the
    /// resolution of the one before is dropped, unless it is the last.
    fn drawn_points(&self, line: &Line, degrees_east: f64) -> Vec<Point> {
        let Placement { scale, offset } = self.placement;
        let to_picture = |&[x, y]: &Point| {
            [
                (x + degrees_east) * scale[0] + offset[0],
                y * scale[1] + offset[1],
            ]
        };
        let mut points: Vec<Point> = line.points.iter().map(to_picture).collect();
        let last = points.last().copied();
        points.dedup_by(|next, kept| {
            (0..2).all(|axis| (next[axis] - kept[axis]).abs() < self.resolution)
        });
        if points.last().copied() != last {
            points.extend(last);
        }
        points
    }
}

/// Reads a zigzag varint of up to four bytes. Each byte has seven bits of the number, lowest first,
/// and a top bit that says whether another byte follows.
fn read_number(bytes: &mut Bytes<'_>) -> Option<i32> {
    let mut zigzag = 0;
    for shift in [0, 7, 14, 21] {
        let byte = *bytes.next()?;
        zigzag |= i32::from(byte & 127) << shift;
        if byte < 128 {
            return Some((zigzag >> 1) ^ -(zigzag & 1));
        }
    }
    None
}

fn read_lines(bytes: &mut Bytes<'_>) -> Option<Vec<Line>> {
    let line_count = read_number(bytes)?;
    (0..line_count).map(|_| read_line(bytes)).collect()
}

fn read_line(bytes: &mut Bytes<'_>) -> Option<Line> {
    let mut line = Line {
        points: Vec::new(),
        low: [f64::MAX; 2],
        high: [f64::MIN; 2],
    };
    let mut steps_east = 0.0;
    let mut steps_south = 0.0;
    for _ in 0..read_number(bytes)? {
        steps_east += f64::from(read_number(bytes)?);
        steps_south -= f64::from(read_number(bytes)?);
        let point = [steps_east, steps_south].map(|steps| steps / STEPS_PER_DEGREE);
        line.low = [0, 1].map(|axis| line.low[axis].min(point[axis]));
        line.high = [0, 1].map(|axis| line.high[axis].max(point[axis]));
        line.points.push(point);
    }
    Some(line)
}
