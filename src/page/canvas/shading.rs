//! The colours of the vertices: which figure they stand for, and on what scale.

use leptos::prelude::*;
use reachlab::internal::job::Scale;
use reachlab::internal::oracle::Estimate;
use reachlab::internal::text::{Notation, gain, ln_gain};

use crate::shared::Shared;
use crate::state::{App, Flipped, Numbers, use_explaining};

/// How many distinct colours the scale has.
pub const SHADES: u8 = 48;

/// The scale of gains runs at least to a factor with this logarithm, so that noise does not fill it.
const LEAST_TOP_GAIN: f64 = 0.18;

/// The colour of a shade, from the viridis scale: dark for the worst placed, light for the best.
pub fn colour(shade: u8) -> String {
    format!(
        "#{:x}",
        colorous::VIRIDIS.eval_continuous(0.06 + 0.85 * f64::from(shade) / f64::from(SHADES - 1))
    )
}

/// Whether writing on this shade should be dark.
pub fn is_light(shade: u8) -> bool {
    shade > SHADES / 2 + 1
}

#[derive(Default)]
pub struct Shading {
    pub title: String,
    /// What the darkest and the lightest shade stand for.
    pub ends: [String; 2],
    pub logarithmic: bool,
    /// A shade for each vertex.
    pub shades: Vec<u8>,
    /// Whether it is from before the last edit.
    pub stale: bool,
}

impl Shading {
    /// Shades for `values`, on a scale that also covers `others`. Both are logarithms to base 10.
    fn new(title: impl Fn(&Scale) -> String, values: &[f64], others: &[f64], stale: bool) -> Self {
        let scale = Scale::covering(values, others);
        let shades = values
            .iter()
            .map(|&value| (scale.share(value) * f64::from(SHADES - 1)).round() as u8)
            .collect();
        Self {
            title: title(&scale),
            ends: scale.ends(),
            logarithmic: scale.logarithmic,
            shades,
            stale,
        }
    }

    /// Shades for the factor by which each vertex gains, from the logarithms to base e of its figure before and after.
    fn of_gains(
        title: String,
        figures: &mut dyn Iterator<Item = [f64; 2]>,
        notation: Notation,
    ) -> Self {
        let gains: Vec<f64> = figures
            .map(|[before, after]| ln_gain(before, after, notation))
            .collect();
        let top = gains
            .iter()
            .copied()
            .filter(|gain| gain.is_finite())
            .fold(LEAST_TOP_GAIN, f64::max);
        let shades = gains
            .iter()
            .map(|gain| ((gain / top).clamp(0.0, 1.0) * f64::from(SHADES - 1)).round() as u8)
            .collect();
        let sign = if notation == Notation::Failure {
            "÷"
        } else {
            "×"
        };
        let mut ends = [0.0, top].map(|end| gain(-end, 0.0, Notation::Percent).replace('×', sign));
        if gains.contains(&f64::INFINITY) {
            ends[1] += " or more";
        }
        Self {
            title,
            ends,
            logarithmic: true,
            shades,
            stale: false,
        }
    }
}

fn logarithms(estimates: &[Estimate]) -> Vec<f64> {
    estimates.iter().map(Estimate::log10).collect()
}

/// The shading that suits what is on show. Before and after share one scale, so that a gain is seen as one.
pub fn shading(app: App, numbers: Numbers) -> Memo<Option<Shared<Shading>>> {
    let by_reach = Memo::new(move |_| {
        let query = numbers.on_show();
        let (shown, borrowed) = query.value.get().map(|own| (own, false)).or(numbers
            .before
            .value
            .get()
            .zip(Some(true)))?;
        let both = [numbers.before.value.get(), numbers.after.value.get()];
        let others: Vec<f64> = both
            .iter()
            .flatten()
            .flat_map(|measured| logarithms(&measured.vertices))
            .collect();
        let origin = match app.graph.read().settings.sources[..] {
            [] => "its worst partner".to_owned(),
            [source] => app.name(source),
            _ if app.graph.read().settings.any_source => "the sources".to_owned(),
            _ => "its worst source".to_owned(),
        };
        let title = |scale: &Scale| scale.title(&origin);
        Some(Shared::new(Shading::new(
            title,
            &logarithms(&shown.vertices),
            &others,
            query.stale() || borrowed,
        )))
    });
    let explaining = use_explaining();
    let what = move || {
        if numbers.notation() == Notation::Failure {
            "Fall in failure"
        } else {
            "Gain in proximity"
        }
    };
    let by_edge = Memo::new(move |_| {
        let worth = explaining.worth()?;
        let title = format!("{} to {}, from this edge", what(), app.pair_name(worth.hub));
        let mut figures = worth.row.iter().map(|figures| figures.map(f64::from));
        Some(Shared::new(Shading::of_gains(
            title,
            &mut figures,
            numbers.notation(),
        )))
    });
    let by_gain = Memo::new(move |_| {
        let is_wanted =
            explaining.colour_by_gain.get() && *app.stage.added.read() == *app.plan.read();
        let (before, after) =
            is_wanted.then(|| numbers.before.fresh().zip(numbers.after.fresh()))??;
        let mut figures = before
            .vertices
            .iter()
            .zip(&after.vertices)
            .map(|(before, after)| [before.ln(), after.ln()]);
        Some(Shared::new(Shading::of_gains(
            format!("{}, from the plan", what()),
            &mut figures,
            numbers.notation(),
        )))
    });
    Memo::new(move |_| match app.stage.flipped.get() {
        Some(Flipped::One(_)) => None,
        Some(Flipped::Tally(shares)) => {
            let values: Vec<f64> = shares.iter().map(|share| share.log10()).collect();
            let title = |scale: &Scale| {
                format!(
                    "Share of worlds in which it is {}",
                    if scale.notation == Notation::Failure {
                        "missed"
                    } else {
                        "reached"
                    }
                )
            };
            Some(Shared::new(Shading::new(title, &values, &[], false)))
        }
        None if !app.stage.show_answers.get() => None,
        None if explaining.picked_edge.get().is_some() => by_edge.get().or_else(|| by_reach.get()),
        None => match numbers.focus.get().zip(numbers.row.fresh()) {
            Some((focus, row)) => {
                let title = |scale: &Scale| match scale.notation {
                    Notation::Failure => scale.title(&app.name(focus)),
                    _ => format!("Proximity to {}", app.name(focus)),
                };
                Some(Shared::new(Shading::new(
                    title,
                    &logarithms(&row),
                    &[],
                    false,
                )))
            }
            None if app
                .stage
                .scene
                .get()
                .is_some_and(|scene| !scene.balls.is_empty()) =>
            {
                None
            }
            None => by_gain.get().or_else(|| by_reach.get()),
        },
    })
}
