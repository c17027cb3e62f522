//! What an exported picture shows of a plan or of a step, with the symbols that the page uses.

use super::measured::Measured;
use super::scale::Scale;
use super::sentences;
use super::symbols::{self, BALL_COLOURS, Ink, Shape, Symbol};
use crate::augment::Step;
use crate::formats::{Overlay, Picture, Project, Stroke};
use crate::graph::Problem;
use crate::oracle::{Estimate, Measurement};
use crate::text::{Notation, counted};

/// A halo is exported as a ring of this width, since an exported picture has no soft shapes.
const HALO_RING_WIDTH: f64 = 3.0;

/// The picture of the plan, or of the step if there is one, with a caption that stands alone.
pub fn captioned(project: &Project, measured: &Measured) -> Picture {
    let mut picture = uncaptioned(project, measured);
    if let Some(step) = &measured.step {
        picture = with_step(picture, step);
    } else if let Some(shown) = shown_measurement(project, measured) {
        picture.caption = reach_caption(project, measured, shown);
    }
    if !picture.caption.is_empty() {
        let probabilities = sentences::edge_probabilities(project);
        let definition = sentences::definition(project, measured.notation());
        picture.caption = format!("{} {probabilities}. {definition}", picture.caption);
    }
    picture
}

/// The picture of the plan: each vertex shaded by its figure, and the worst pairs marked.
pub fn uncaptioned(project: &Project, measured: &Measured) -> Picture {
    let Some(shown) = shown_measurement(project, measured) else {
        return Picture::default();
    };
    let settings = &project.settings;

    // The scale also covers the figures before the plan, so that two pictures can be compared.
    let log10s = |it: &Measurement| Vec::from_iter(it.vertices.iter().map(Estimate::log10));
    let values = log10s(shown);
    let values_before = measured.before.as_ref().map(log10s).unwrap_or_default();
    let scale = Scale::covering(&values, &values_before);
    let origin = match settings.sources[..] {
        [] => "its worst partner",
        _ if settings.merges_sources() => "the sources",
        _ => "its worst source",
    };
    let mut title = scale.title(origin);
    if scale.logarithmic {
        title += " (log scale)";
    }
    let [worst_end, best_end] = scale.ends();

    // The worst pair is ringed, and the former one is marked if the plan has changed it.
    let worst_pair = shown.reach.worst_pair;
    let mut ringed = Vec::new();
    if worst_pair.0 != worst_pair.1 {
        ringed.extend(settings.ends_to_mark(worst_pair));
    }
    let mut overlay = Overlay::default();
    if let Some(before) = &measured.before
        && before.reach.worst_pair != worst_pair
    {
        let ends = settings.ends_to_mark(before.reach.worst_pair);
        overlay.marks = Vec::from_iter(ends.map(|end| (end, stroke(symbols::FORMER_WORST))));
    }
    Picture {
        caption: String::new(),
        shades: values
            .iter()
            .map(|&value| scale.position_of(value))
            .collect(),
        legend: [title, worst_end, best_end],
        ringed,
        overlay,
    }
}

/// The measurement of the graph as the picture draws it, which is with the plan.
fn shown_measurement<'a>(project: &Project, measured: &'a Measured) -> Option<&'a Measurement> {
    if project.plan.is_empty() {
        measured.before.as_ref()
    } else {
        measured.after.as_ref()
    }
}

/// `Reach 25% (exact) → 62.5% (exact) with 1 added edge.`
fn reach_caption(project: &Project, measured: &Measured, shown: &Measurement) -> String {
    let notation = measured.notation();
    let heading = notation.heading();
    let reach = written_reach(shown, notation);
    let Some(before) = measured
        .before
        .as_ref()
        .filter(|_| !project.plan.is_empty())
    else {
        return format!("{heading} {reach}.");
    };
    let reach_before = written_reach(before, notation);
    let edges = counted(project.plan.len(), "added edge");
    let problem = Problem::new(&project.network, &project.settings).ok();
    let cost = match problem.and_then(|problem| problem.cost(&project.plan)) {
        Some(cost) => format!(", at a cost of {}", project.settings.written_cost(cost)),
        None => String::new(),
    };
    format!("{heading} {reach_before} → {reach} with {edges}{cost}.")
}

/// The reach with its interval, and for a failure also its nines and its downtime.
fn written_reach(measurement: &Measurement, notation: Notation) -> String {
    let reach = measurement.reach.estimate.written_as(notation);
    let availability = match reach.availability() {
        Some([nines, downtime]) if notation == Notation::Failure => {
            format!("; {nines}, {downtime}")
        }
        _ => String::new(),
    };
    format!("{} ({}{availability})", reach.headline(), reach.range())
}

/// The red, green and blue of a colour written as `#rrggbb`.
fn rgb(hex: &str) -> [u8; 3] {
    let number = u32::from_str_radix(&hex[1..], 16).unwrap_or_default();
    let [_, red, green, blue] = number.to_be_bytes();
    [red, green, blue]
}

fn stroke(symbol: Symbol) -> Stroke {
    // An exported picture is always on white, so these are the colours of the light theme.
    let colour = match symbol.ink {
        Ink::Paper => "#ffffff",
        Ink::Text => "#1d1f24",
        Ink::Muted => "#5d616b",
        Ink::Edge => "#8b8f98",
        Ink::Accent => "#bd3f0b",
        Ink::Signal => "#137f76",
    };
    let width = match symbol.shape {
        Shape::Halo => HALO_RING_WIDTH,
        _ => symbol.width,
    };
    Stroke {
        label: symbol.label,
        colour: rgb(colour),
        width,
        dash: symbol.dash,
        corners: symbol.shape.corners(),
    }
}

/// Draws the balls, lines and marks of `step` over `picture`, which has the step's edges already.
fn with_step(mut picture: Picture, step: &Step) -> Picture {
    let scene = &step.scene;
    let balls = (scene.balls.iter()).map(|ball| [&ball.members[..], &[ball.centre]].concat());
    let colours = BALL_COLOURS.map(rgb).into_iter().cycle();
    let lines = (scene.lines.iter()).map(|&(u, v, kind)| (u, v, stroke(symbols::of_line(kind))));
    let marks = (scene.marks.iter()).map(|&(vertex, it)| (vertex, stroke(symbols::of_mark(it))));
    picture.overlay = Overlay {
        groups: balls.zip(colours).collect(),
        lines: lines.collect(),
        marks: marks.collect(),
    };
    if symbols::has_centres(scene) || !scene.balls.is_empty() {
        picture.shades.clear();
    }
    picture.ringed.clear();
    picture.caption = step.text.clone();
    picture
}
