//! Every vertex's figure, before and after, as a chart in SVG.

use std::f64::consts::LN_10;

use crate::job::Scale;
use crate::text::{Notation, grouped};

/// The left, top, width and height of the area that is plotted in.
const AREA: [f64; 4] = [70.0, 26.0, 640.0, 170.0];
const MOST_POINTS: usize = 400;

/// `curves` has the logarithms of the figures in rising order: before, and then after if there is a plan.
pub fn svg(curves: &[Vec<f64>], notation: Notation) -> String {
    let [left, top, width, height] = AREA;
    let count = curves[0].len();
    if count == 0 {
        return String::new();
    }
    let all: Vec<f64> = curves.iter().flatten().map(|ln| ln / LN_10).collect();
    let scale = Scale::covering(&all, &[]);
    let mut shapes = String::new();
    for share in [0.0, 0.25, 0.5, 0.75, 1.0] {
        let y = top + height * (1.0 - share);
        let label = notation.write_roughly(scale.value_at(share) * LN_10);
        shapes += &format!(
            "<path class=\"grid\" d=\"M{left} {y}h{width}\"/><text x=\"{}\" y=\"{}\" text-anchor=\"end\">{label}</text>\n",
            left - 8.0,
            y + 4.0
        );
    }
    for ((curve, name), key) in curves
        .iter()
        .zip(["before", "after"])
        .zip([left, left + 90.0])
    {
        // Each vertex is a step, so that a single one still shows.
        let ranks = (0..count)
            .step_by(count.div_ceil(MOST_POINTS))
            .chain([count - 1]);
        let steps: String = ranks
            .map(|rank| {
                let y = top + height * (1.0 - scale.share(curve[rank] / LN_10));
                let x = left + width * (rank + 1) as f64 / count as f64;
                if rank == 0 {
                    format!("M{left} {y:.1}H{x:.1}")
                } else {
                    format!("V{y:.1}H{x:.1}")
                }
            })
            .collect();
        let label = if curves.len() == 1 { "now" } else { name };
        shapes += &format!(
            "<path class=\"{name}\" d=\"{steps}M{key} 9h22\"/><text x=\"{}\" y=\"13\">{label}</text>\n",
            key + 28.0
        );
    }
    format!(
        "<svg class=\"chart\" viewBox=\"0 0 720 222\" role=\"img\" aria-label=\"Each vertex's figure. The table has a summary.\">\n\
         {shapes}<text x=\"{}\" y=\"216\" text-anchor=\"middle\">{} vertices, from the worst placed to the best{}</text>\n</svg>\n",
        left + width / 2.0,
        grouped(count),
        if scale.logarithmic {
            " (log scale)"
        } else {
            ""
        }
    )
}
