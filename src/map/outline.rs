//! The world's land and borders, and the part of them that a picture shows.
//!
//! `public/map/world.bin`, which `scripts/map` makes, is a run of zigzag varints. For the land and then for the borders
//! it has the number of lines; for each line, the number of its points; and for each point, the move from the one before
//! in hundredths of a degree, east and then north. A line across the date line goes on past 180°.

use super::Placement;

type Point = [f64; 2];

const STEPS_A_DEGREE: f64 = 100.0;
/// A picture that is zoomed far out shows the globe at most this many times to either side.
const MOST_TURNS: f64 = 3.0;

#[derive(Debug)]
pub struct Outline {
    land: Vec<Line>,
    borders: Vec<Line>,
}

/// Longitudes and negated latitudes, with the corners of their box.
#[derive(Debug)]
struct Line {
    points: Vec<Point>,
    corners: [Point; 2],
}

/// What there is to draw, in the picture's units.
#[derive(Debug, Default)]
pub struct Shapes {
    /// Rings, to be filled together by the even-odd rule.
    pub land: Vec<Vec<Point>>,
    pub borders: Vec<Vec<Point>>,
}

impl Outline {
    /// The file, for a program that does not fetch it.
    pub fn bundled() -> Self {
        Self::decode(include_bytes!("../../public/map/world.bin"))
            .expect("the bundled outline is whole")
    }

    /// `None` unless `bytes` are a whole outline.
    pub fn decode(bytes: &[u8]) -> Option<Self> {
        let mut bytes = bytes.iter();
        let land = lines(&mut bytes)?;
        let borders = lines(&mut bytes)?;
        bytes.next().is_none().then_some(Self { land, borders })
    }

    /// The part within the box with these corners, less any detail that is smaller than `grain`.
    pub fn within(&self, placement: Placement, corners: [Point; 2], grain: f64) -> Shapes {
        let Placement { scale, offset } = placement;
        let [low, high] =
            corners.map(|corner| [0, 1].map(|axis| (corner[axis] - offset[axis]) / scale[axis]));
        let visible = |lines: &[Line], is_ring: bool| {
            let mut shown = Vec::new();
            for Line {
                points,
                corners: [least, most],
            } in lines
            {
                let is_speck = (0..2).all(|axis| (most[axis] - least[axis]) * scale[axis] < grain);
                if is_speck || most[1] < low[1] || least[1] > high[1] {
                    continue;
                }
                let first = ((low[0] - most[0]) / 360.0).ceil().max(-MOST_TURNS);
                let last = ((high[0] - least[0]) / 360.0).floor().min(MOST_TURNS);
                for turn in first as i32..=last as i32 {
                    let east = 360.0 * f64::from(turn);
                    let drawn = |&[x, y]: &Point| {
                        [(x + east) * scale[0] + offset[0], y * scale[1] + offset[1]]
                    };
                    let mut thinned: Vec<Point> = points.iter().map(drawn).collect();
                    let end = thinned.last().copied();
                    thinned.dedup_by(|next, kept| {
                        (0..2).all(|axis| (next[axis] - kept[axis]).abs() < grain)
                    });
                    thinned.extend(end.filter(|end| thinned.last() != Some(end)));
                    shown.extend(clipped(thinned, corners, is_ring));
                }
            }
            shown
        };
        Shapes {
            land: visible(&self.land, true),
            borders: visible(&self.borders, false),
        }
    }
}

fn number(bytes: &mut std::slice::Iter<'_, u8>) -> Option<i32> {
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

fn lines(bytes: &mut std::slice::Iter<'_, u8>) -> Option<Vec<Line>> {
    let mut lines = Vec::new();
    for _ in 0..number(bytes)? {
        let mut points = Vec::new();
        let mut at = [0.0; 2];
        let mut corners = [[f64::MAX; 2], [f64::MIN; 2]];
        for _ in 0..number(bytes)? {
            at = [
                at[0] + f64::from(number(bytes)?),
                at[1] - f64::from(number(bytes)?),
            ];
            let point = at.map(|steps| steps / STEPS_A_DEGREE);
            corners = [
                [0, 1].map(|axis| corners[0][axis].min(point[axis])),
                [0, 1].map(|axis| corners[1][axis].max(point[axis])),
            ];
            points.push(point);
        }
        lines.push(Line { points, corners });
    }
    Some(lines)
}

/// Sutherland and Hodgman's clipping, one side of the box at a time. A ring stays whole, and an open line falls into pieces.
fn clipped(points: Vec<Point>, corners: [Point; 2], is_ring: bool) -> Vec<Vec<Point>> {
    let mut pieces = vec![points];
    for (axis, side, inwards) in [(0, 0, 1.0), (0, 1, -1.0), (1, 0, 1.0), (1, 1, -1.0)] {
        let depth = |point: Point| inwards * (point[axis] - corners[side][axis]);
        for piece in std::mem::take(&mut pieces) {
            let mut kept = Vec::new();
            let mut previous = piece.last().copied().filter(|_| is_ring);
            for point in piece {
                if let Some(from) =
                    previous.filter(|&from| (depth(from) < 0.0) != (depth(point) < 0.0))
                {
                    let share = depth(from) / (depth(from) - depth(point));
                    kept.push([0, 1].map(|axis| from[axis] + share * (point[axis] - from[axis])));
                }
                if depth(point) >= 0.0 {
                    kept.push(point);
                } else if !is_ring && !kept.is_empty() {
                    pieces.push(std::mem::take(&mut kept));
                }
                previous = Some(point);
            }
            pieces.push(kept);
        }
        pieces.retain(|piece| piece.len() > 1 + usize::from(is_ring));
    }
    pieces
}
