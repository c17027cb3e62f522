//! Every vertex's figure, before and after, as a chart in SVG.

use std::f64::consts::LN_10;

use crate::job::scale::Scale;
use crate::text::{Notation, grouped};

// The plotting area, in the units of the SVG's view box.
const LEFT: f64 = 70.0;
const TOP: f64 = 26.0;
const WIDTH: f64 = 640.0;
const HEIGHT: f64 = 170.0;
/// The distance between the entries of the legend.
const LEGEND_SPACING: f64 = 90.0;
/// A curve over more vertices than this is thinned out.
const MAX_POINTS: usize = 400;

/// `curves` has the natural logarithms of the figures in rising order: before the plan, and then
/// after it if there is one.
pub fn svg(curves: &[Vec<f64>], notation: Notation) -> String {
    let vertex_count = curves[0].len();
    if vertex_count == 0 {
        return String::new();
    }
    let log10s: Vec<f64> = curves.iter().flatten().map(|ln| ln / LN_10).collect();
    let scale = Scale::covering(&log10s, &[]);
    let mut shapes = grid(&scale, notation);
    for (index, (curve, class)) in curves.iter().zip(["before", "after"]).enumerate() {
        let path = staircase(curve, &scale);
        let legend_x = LEFT + LEGEND_SPACING * index as f64;
        let label_x = legend_x + 28.0;
        let label = if curves.len() == 1 { "now" } else { class };
        shapes += &format!(
            "<path class=\"{class}\" d=\"{path}M{legend_x} 9h22\"/>\
             <text x=\"{label_x}\" y=\"13\">{label}</text>\n"
        );
    }
    let middle = LEFT + WIDTH / 2.0;
    let vertices = grouped(vertex_count);
    let scale_note = if scale.logarithmic {
        " (log scale)"
    } else {
        ""
    };
    format!(
        "<svg class=\"chart\" viewBox=\"0 0 720 222\" role=\"img\" \
         aria-label=\"Each vertex's figure. The table has a summary.\">\n\
         {shapes}<text x=\"{middle}\" y=\"216\" text-anchor=\"middle\">\
         {vertices} vertices, from the worst placed to the best{scale_note}</text>\n</svg>\n"
    )
}

/// The horizontal lines with their labels.
fn grid(scale: &Scale, notation: Notation) -> String {
    let mut shapes = String::new();
    for position in [0.0, 0.25, 0.5, 0.75, 1.0] {
        let y = TOP + HEIGHT * (1.0 - position);
        let label = notation.write_roughly(scale.value_at(position) * LN_10);
        let label_x = LEFT - 8.0;
        let label_y = y + 4.0;
        shapes += &format!(
            "<path class=\"grid\" d=\"M{LEFT} {y}h{WIDTH}\"/>\
             <text x=\"{label_x}\" y=\"{label_y}\" text-anchor=\"end\">{label}</text>\n"
        );
    }
    shapes
}

/// The path of one curve. Each vertex is a step, so that even a single one shows.
fn staircase(curve: &[f64], scale: &Scale) -> String {
    let count = curve.len();
    let stride = count.div_ceil(MAX_POINTS);
    let mut path = String::new();
    for rank in (0..count).step_by(stride).chain([count - 1]) {
        let y = TOP + HEIGHT * (1.0 - scale.position_of(curve[rank] / LN_10));
        let x = LEFT + WIDTH * (rank + 1) as f64 / count as f64;
        if rank == 0 {
            path += &format!("M{LEFT} {y:.1}H{x:.1}");
        } else {
            path += &format!("V{y:.1}H{x:.1}");
        }
    }
    path
}
