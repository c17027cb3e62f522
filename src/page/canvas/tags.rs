//! The tags on lines: the number of each added edge, and the counts of a class's commonest edges.
//!
//! A tag is filled, oblong and signed, so that it is not taken for a vertex.

use reachlab::internal::augment::LineKind;
use reachlab::internal::job::symbols::Ink;

use super::camera::Pixel;
use super::curves::Curve;
use super::frame::Frame;
use super::occupancy::{OccupancyGrid, Occupant};
use crate::model::same_pair;

/// Tags and names keep clear of only this many curves.
pub const MAX_AVOIDED_CURVES: usize = 12;
/// How many of a class's edges have their count written on them.
const MAX_COUNTED_EDGES: usize = 6;
/// Where a tag may stand, as shares of the way along its curve, in order of preference.
const PLACES: [f64; 9] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];

#[derive(Clone, Copy, PartialEq)]
enum Corners {
    Round,
    Square,
}

pub fn draw(frame: &Frame<'_>, grid: &mut OccupancyGrid) {
    let picture = frame.picture;
    frame.pen.font(700, 11.0 * frame.scale);
    let curves: Vec<_> = (0..picture.added.len()).map(|it| frame.added(it)).collect();
    for (index, edge) in picture.added.iter().enumerate() {
        let is_pinned = picture
            .pinned
            .iter()
            .any(|&pin| same_pair(pin, edge.pair()));
        let corners = if is_pinned {
            Corners::Square
        } else {
            Corners::Round
        };
        draw_tag(
            frame,
            grid,
            &curves,
            index,
            &format!("+{}", index + 1),
            corners,
        );
    }

    // A class's edges are listed with the commonest first.
    let leading_lines = picture.lines().iter().take(MAX_COUNTED_EDGES);
    let counts: Vec<u32> = leading_lines
        .map_while(|&(_, _, kind)| match kind {
            LineKind::Tallied { count, .. } if count > 1 => Some(count),
            _ => None,
        })
        .collect();
    let curves: Vec<_> = (0..counts.len()).map(|index| frame.line(index)).collect();
    for (index, count) in counts.iter().enumerate() {
        draw_tag(
            frame,
            grid,
            &curves,
            index,
            &format!("{count}×"),
            Corners::Round,
        );
    }
}

/// Writes `text` somewhere along the curve at `index`, if there is room.
fn draw_tag(
    frame: &Frame<'_>,
    grid: &mut OccupancyGrid,
    curves: &[Option<Curve>],
    index: usize,
    text: &str,
    corners: Corners,
) {
    let Some(curve) = curves[index] else {
        return;
    };
    let pen = frame.pen;
    let half_width = pen.text_width(text) / 2.0 + 4.5 * frame.scale;
    let half_height = 7.5 * frame.scale;
    let spots = PLACES.map(|share| curve.at(share));

    // Where two curves cross, a tag could belong to either, so such spots are tried last.
    let is_unambiguous = |&spot: &Pixel| {
        let avoided = curves.iter().take(MAX_AVOIDED_CURVES).enumerate();
        let mut others = avoided.filter_map(|(at, other)| other.filter(|_| at != index));
        others.all(|other| other.distance_to(spot) > 1.5 * half_width)
    };
    let unambiguous: Vec<Pixel> = spots.into_iter().filter(is_unambiguous).collect();
    let attempts = [
        (&unambiguous[..], Occupant::AddedEdge),
        (&spots, Occupant::AddedEdge),
        (&spots, Occupant::Vertex),
    ];
    let claim = |(spots, may_cover)| grid.claim(spots, [half_width, half_height], may_cover);
    let Some([x, y]) = attempts.into_iter().find_map(claim) else {
        return;
    };

    // The tag is one thick stroke. Round caps reach half of its thickness beyond its ends.
    let (cap, half_length) = match corners {
        Corners::Square => ("butt", half_width),
        Corners::Round => ("round", half_width - half_height),
    };
    pen.begin();
    pen.line([x - half_length, y], [x + half_length, y]);
    pen.context.set_line_cap(cap);
    pen.stroke(pen.ink(Ink::Accent), 2.0 * half_height, 1.0);
    pen.context.set_line_cap("round");
    pen.text(text, [x, y], pen.ink(Ink::Paper));
}
