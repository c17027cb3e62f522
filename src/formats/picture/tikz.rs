//! The picture as TikZ, in a document of its own.

use super::figure::{Figure, Picture};
use super::geometry::{Curve, Point};
use super::palette::{ACCENT, Colour};
use super::shape::Shape;
use super::tex::{declarations, escape};
use crate::formats::project::Project;

/// TeX points for each unit of the figure, which makes it about 17 cm wide.
const POINTS_PER_UNIT: f64 = 0.5;

/// The class `standalone` crops the page. A small TeX installation lacks it, and then gets
/// `article`.
const PREAMBLE: &str = r"% Names outside the Latin and Greek scripts need LuaLaTeX or XeLaTeX, and a font that has them.
\IfFileExists{standalone.cls}{\documentclass[tikz,border=4pt]{standalone}}{%
  \documentclass{article}\usepackage[margin=1cm]{geometry}\usepackage{tikz}\pagestyle{empty}}
";

/// The project's picture as a LaTeX document.
pub fn tikz(project: &Project, picture: &Picture) -> String {
    let body: String = Figure::new(project, picture)
        .shapes
        .iter()
        .map(command)
        .collect();
    format!(
        "{PREAMBLE}{}\\begin{{document}}\n\\begin{{tikzpicture}}[x={POINTS_PER_UNIT}pt, \
         y=-{POINTS_PER_UNIT}pt, every node/.style={{inner sep=0pt}}]\n\
         {body}\\end{{tikzpicture}}\n\\end{{document}}\n",
        declarations(&body)
    )
}

fn colour([red, green, blue]: Colour) -> String {
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn point([x, y]: Point) -> String {
    format!("({x:.1},{y:.1})")
}

/// The points joined by `--`. A long path is broken into lines, since TeX limits the length of one.
fn polyline(points: &[Point]) -> String {
    let line = |points: &[Point]| {
        points
            .iter()
            .copied()
            .map(point)
            .collect::<Vec<_>>()
            .join(" -- ")
    };
    points
        .chunks(64)
        .map(line)
        .collect::<Vec<_>>()
        .join("\n  -- ")
}

/// The TikZ command for one shape, ending in a line break.
fn command(shape: &Shape) -> String {
    match shape {
        Shape::Area { rings, colour: ink } => {
            let rings: String = rings
                .iter()
                .map(|ring| format!("\n  {} -- cycle", polyline(ring)))
                .collect();
            format!("\\fill[fill={}, even odd rule]{rings};\n", colour(*ink))
        }
        Shape::Added {
            curve: Curve([from, control, to]),
            width,
        } => {
            // TikZ's curves are cubic, so raise the degree: each control point lies two thirds of
            // the way from an end to the quadratic one.
            let [first, second] = [from, to]
                .map(|end| point([0, 1].map(|axis| (end[axis] + 2.0 * control[axis]) / 3.0)));
            let ink = colour(ACCENT);
            let width = width * POINTS_PER_UNIT;
            let from = point(*from);
            let to = point(*to);
            format!(
                "\\draw[draw={ink}, line width={width:.2}pt] {from} .. controls {first} and \
                 {second} .. {to};\n"
            )
        }
        Shape::Path {
            points,
            width,
            colour: ink,
            dash,
        } => {
            let [on, off] = dash.map(|length| length * POINTS_PER_UNIT);
            format!(
                "\\draw[draw={}, line width={:.2}pt, line cap=round{}] {};\n",
                colour(*ink),
                width * POINTS_PER_UNIT,
                if on > 0.0 {
                    format!(", dash pattern=on {on}pt off {off}pt")
                } else {
                    String::new()
                },
                polyline(points)
            )
        }
        Shape::Line {
            ends: [from, to],
            width,
            colour: ink,
        } => {
            format!(
                "\\draw[draw={}, line width={:.2}pt] {} -- {};\n",
                colour(*ink),
                width * POINTS_PER_UNIT,
                point(*from),
                point(*to)
            )
        }
        Shape::Circle {
            centre,
            radius,
            fill,
            outline,
            width,
        } => format!(
            "\\draw[draw={}, fill={}, line width={:.2}pt] {} circle[radius={:.2}pt];\n",
            colour(*outline),
            fill.map_or("none".to_owned(), colour),
            width * POINTS_PER_UNIT,
            point(*centre),
            radius * POINTS_PER_UNIT
        ),
        Shape::Text {
            at,
            text,
            size,
            colour: ink,
            is_centred,
            is_bold,
        } => format!(
            "\\node[anchor={}, text={}, \
             font=\\sffamily\\fontsize{{{points}}}{{{points}}}\\selectfont{}] at {} {{{}}};\n",
            if *is_centred { "center" } else { "west" },
            colour(*ink),
            if *is_bold { "\\bfseries" } else { "" },
            point(*at),
            escape(text),
            points = size * POINTS_PER_UNIT
        ),
    }
}
