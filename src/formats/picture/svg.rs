//! The picture as SVG.

use super::figure::{Figure, Picture};
use super::geometry::{Curve, Point};
use super::palette::{ACCENT, hex};
use super::shape::Shape;
use crate::formats::lexical::escape::xml_text;
use crate::formats::project::Project;

const FONTS: &str = "Inter, 'Helvetica Neue', Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";

/// The attributes of the white outline that keeps a text readable over edges.
const HALO: &str = "fill=\"#FFFFFF\" stroke=\"#FFFFFF\" stroke-width=\"3\" \
    stroke-linejoin=\"round\" aria-hidden=\"true\"";

/// The project's picture as an SVG document.
pub fn svg(project: &Project, picture: &Picture) -> String {
    let Figure { size, shapes } = Figure::new(project, picture);
    let [width, height] = size.map(f64::ceil);
    let title = xml_text(&project.title);
    let caption = xml_text(&picture.caption);
    let head = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" \
         width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
         font-family=\"{FONTS}\">\n<title>{title}</title>\n<desc>{caption}</desc>\n<rect \
         width=\"{width}\" height=\"{height}\" fill=\"#FFFFFF\"/>\n"
    );
    std::iter::once(head)
        .chain(shapes.iter().map(element))
        .chain(["</svg>\n".to_owned()])
        .collect()
}

fn point_list(points: &[Point]) -> String {
    points
        .iter()
        .map(|[x, y]| format!("{x:.1},{y:.1}"))
        .collect::<Vec<_>>()
        .join(" ")
}

/// The SVG for one shape, ending in a line break.
fn element(shape: &Shape) -> String {
    match shape {
        Shape::Area { rings, colour } => format!(
            "<path d=\"{}\" fill=\"#{}\" fill-rule=\"evenodd\"/>\n",
            rings
                .iter()
                .map(|ring| format!("M{}Z", point_list(ring)))
                .collect::<String>(),
            hex(*colour)
        ),
        Shape::Added {
            curve: Curve([[x1, y1], [x, y], [x2, y2]]),
            width,
        } => format!(
            "<path d=\"M{x1:.1} {y1:.1}Q{x:.1} {y:.1} {x2:.1} {y2:.1}\" fill=\"none\" \
             stroke=\"#{}\" stroke-width=\"{width:.2}\"/>\n",
            hex(ACCENT)
        ),
        Shape::Path {
            points,
            width,
            colour,
            dash: [dash, gap],
        } => format!(
            "<polyline points=\"{}\" fill=\"none\" stroke=\"#{}\" stroke-width=\"{width:.2}\" \
             stroke-linecap=\"round\"{}/>\n",
            point_list(points),
            hex(*colour),
            if *dash > 0.0 {
                format!(" stroke-dasharray=\"{dash} {gap}\"")
            } else {
                String::new()
            }
        ),
        Shape::Line {
            ends: [[x1, y1], [x2, y2]],
            width,
            colour,
        } => format!(
            "<line x1=\"{x1:.1}\" y1=\"{y1:.1}\" x2=\"{x2:.1}\" y2=\"{y2:.1}\" stroke=\"#{}\" \
             stroke-width=\"{width:.2}\"/>\n",
            hex(*colour)
        ),
        Shape::Circle {
            centre: [x, y],
            radius,
            fill,
            outline,
            width,
        } => format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" fill=\"{}\" stroke=\"#{}\" \
             stroke-width=\"{width:.2}\"/>\n",
            fill.map_or("none".to_owned(), |fill| format!("#{}", hex(fill))),
            hex(*outline)
        ),
        Shape::Text {
            at: [x, y],
            text,
            size,
            colour,
            is_centred,
            is_bold,
        } => {
            let baseline = y + 0.35 * size;
            let anchor = if *is_centred {
                " text-anchor=\"middle\""
            } else {
                ""
            };
            let weight = if *is_bold {
                " font-weight=\"bold\""
            } else {
                ""
            };
            let start = format!(
                "<text x=\"{x:.1}\" y=\"{baseline:.1}\" font-size=\"{size}\"{anchor}{weight}"
            );
            let text = xml_text(text);
            // The halo is a copy underneath, since not every renderer can paint a stroke before its
            // fill.
            format!(
                "{start} {HALO}>{text}</text>\n{start} fill=\"#{}\">{text}</text>\n",
                hex(*colour)
            )
        }
    }
}
