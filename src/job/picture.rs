//! What an exported picture shows of a plan or of a step, with the symbols that the page draws it with.

use super::report::assumptions;
use super::symbols::{self, BALL_COLOURS, Ink, Shape, Symbol};
use super::{Measured, Scale};
use crate::augment::{Scene, Step};
use crate::formats::{Overlay, Picture, Project, Stroke};
use crate::graph::Problem;
use crate::oracle::{Estimate, Measurement};
use crate::text::{Notation, counted};

impl Measured {
    pub(super) fn picture(&self, project: &Project) -> Picture {
        let mut picture = self
            .step
            .iter()
            .fold(self.picture_of_plan(project), with_step);
        if !picture.caption.is_empty() {
            let work = assumptions::edges_work(project);
            let meaning = assumptions::meaning(project, self.notation());
            picture.caption = format!("{} {work}. {meaning}", picture.caption);
        }
        picture
    }

    pub(super) fn picture_of_plan(&self, project: &Project) -> Picture {
        let Some(shown) = (if project.plan.is_empty() {
            &self.before
        } else {
            &self.after
        }) else {
            return Picture::default();
        };
        let notation = self.notation();
        let said = |measurement: &Measurement| {
            let reach = measurement.reach.estimate.written_as(notation);
            let downtime = reach
                .availability()
                .filter(|_| notation == Notation::Failure);
            let downtime = downtime
                .map(|[nines, downtime]| format!("; {nines}, {downtime}"))
                .unwrap_or_default();
            format!("{} ({}{downtime})", reach.headline(), reach.range())
        };
        let settings = &project.settings;
        let cost = Problem::new(&project.network, settings)
            .ok()
            .and_then(|problem| problem.cost(&project.plan));
        let caption = match (&self.before, project.plan.len()) {
            (Some(before), count @ 1..) => {
                format!(
                    "{} {} → {} with {}{}.",
                    notation.heading(),
                    said(before),
                    said(shown),
                    counted(count, "added edge"),
                    cost.map(|cost| format!(", at a cost of {}", settings.written_cost(cost)))
                        .unwrap_or_default()
                )
            }
            _ => format!("{} {}.", notation.heading(), said(shown)),
        };
        let values: Vec<f64> = shown.vertices.iter().map(Estimate::log10).collect();
        let others: Vec<f64> = self
            .before
            .iter()
            .flat_map(|before| &before.vertices)
            .map(Estimate::log10)
            .collect();
        let scale = Scale::covering(&values, &others);
        let origin = match settings.sources[..] {
            [] => "its worst partner",
            _ if settings.merges_sources() => "the sources",
            _ => "its worst source",
        };
        let title = format!(
            "{}{}",
            scale.title(origin),
            if scale.logarithmic {
                " (log scale)"
            } else {
                ""
            }
        );
        let [low, high] = scale.ends();
        let (u, v) = shown.reach.worst_pair;
        let former = self
            .before
            .iter()
            .map(|before| before.reach.worst_pair)
            .filter(|&pair| pair != (u, v));
        let marks = former
            .flat_map(|pair| settings.ends_to_mark(pair))
            .map(|end| (end, stroke(symbols::FORMER_WORST)))
            .collect();
        Picture {
            caption,
            shades: values.iter().map(|&value| scale.share(value)).collect(),
            legend: [title, low, high],
            ringed: if u == v {
                Vec::new()
            } else {
                settings.ends_to_mark((u, v)).collect()
            },
            overlay: Overlay {
                marks,
                ..Overlay::default()
            },
        }
    }
}

fn colour(hex: &str) -> [u8; 3] {
    let [_, red, green, blue] = u32::from_str_radix(&hex[1..], 16)
        .unwrap_or_default()
        .to_be_bytes();
    [red, green, blue]
}

fn stroke(
    Symbol {
        label,
        shape,
        ink,
        width,
        dash,
    }: Symbol,
) -> Stroke {
    // A picture is always on white, and has no soft shapes.
    let ink = match ink {
        Ink::Paper => "#ffffff",
        Ink::Text => "#1d1f24",
        Ink::Muted => "#5d616b",
        Ink::Edge => "#8b8f98",
        Ink::Accent => "#bd3f0b",
        Ink::Signal => "#137f76",
    };
    Stroke {
        label,
        colour: colour(ink),
        width: if shape == Shape::Halo { 3.0 } else { width },
        dash,
        corners: shape.corners(),
    }
}

/// `picture`, which is of the graph with the step's edges, with the rest of the step over it.
fn with_step(picture: Picture, Step { text, scene, .. }: &Step) -> Picture {
    let Scene {
        marks,
        balls,
        lines,
        ..
    } = scene;
    let members = balls
        .iter()
        .map(|ball| [&ball.members[..], &[ball.centre]].concat());
    let overlay = Overlay {
        groups: members
            .zip(BALL_COLOURS.map(colour).into_iter().cycle())
            .collect(),
        lines: lines
            .iter()
            .map(|&(u, v, kind)| (u, v, stroke(symbols::of_line(kind))))
            .collect(),
        marks: marks
            .iter()
            .map(|&(vertex, mark)| (vertex, stroke(symbols::of_mark(mark))))
            .collect(),
    };
    let shades = if symbols::has_centres(scene) || !balls.is_empty() {
        Vec::new()
    } else {
        picture.shades
    };
    Picture {
        caption: text.clone(),
        shades,
        ringed: Vec::new(),
        overlay,
        ..picture
    }
}
