//! The colours of the vertices: which figure they stand for, and on what scale.

use leptos::prelude::*;
use reachlab::internal::job::Scale;
use reachlab::internal::oracle::Estimate;
use reachlab::internal::text::{Notation, gain, ln_gain};

use crate::model::Shared;
use crate::state::{App, Numbers, ShownWorlds, use_explaining};

/// How many distinct colours the scale has.
pub const SHADES: u8 = 48;

/// The scale of gains runs at least to a factor with this logarithm, so that noise does not fill
/// it.
const MIN_TOP_LN_GAIN: f64 = 0.18;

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
    pub is_stale: bool,
}

/// The shade at this share of the way along the scale.
fn shade_at(share: f64) -> u8 {
    (share * f64::from(SHADES - 1)).round() as u8
}

impl Shading {
    /// Shades for `values`, on a scale that also covers `others`. Both are logarithms to base 10.
    fn new(title: impl Fn(&Scale) -> String, values: &[f64], others: &[f64]) -> Self {
        let scale = Scale::covering(values, others);
        Self {
            title: title(&scale),
            ends: scale.ends(),
            logarithmic: scale.logarithmic,
            shades: values
                .iter()
                .map(|&it| shade_at(scale.position_of(it)))
                .collect(),
            is_stale: false,
        }
    }

    /// Shades for the factor by which each vertex gains.
    ///
    /// `figures` gives the natural logarithms of each vertex's figure before and after. `cause`
    /// ends the title.
    fn of_gains(cause: &str, figures: impl Iterator<Item = [f64; 2]>, notation: Notation) -> Self {
        let (quantity, sign) = match notation {
            Notation::Failure => ("Fall in failure", "÷"),
            _ => ("Gain in proximity", "×"),
        };
        let gains: Vec<f64> = figures
            .map(|[before, after]| ln_gain(before, after, notation))
            .collect();
        let finite_gains = gains.iter().copied().filter(|gain| gain.is_finite());
        let top = finite_gains.fold(MIN_TOP_LN_GAIN, f64::max);
        let written = |ln_factor: f64| gain(-ln_factor, 0.0, Notation::Percent).replace('×', sign);
        let mut ends = [0.0, top].map(written);
        if gains.contains(&f64::INFINITY) {
            ends[1] += " or more";
        }
        let shade = |gain: &f64| shade_at((gain / top).clamp(0.0, 1.0));
        Self {
            title: format!("{quantity}{cause}"),
            ends,
            logarithmic: true,
            shades: gains.iter().map(shade).collect(),
            is_stale: false,
        }
    }
}

fn logarithms(estimates: &[Estimate]) -> Vec<f64> {
    estimates.iter().map(Estimate::log10).collect()
}

/// The shading that suits what the graph is showing.
pub fn shading(app: App, numbers: Numbers) -> Memo<Option<Shared<Shading>>> {
    let stage = app.stage;
    let explaining = use_explaining();
    let by_reach = Memo::new(move |_| by_least_proximity(app, numbers).map(Shared::new));
    let by_picked_edge = Memo::new(move |_| {
        let worth = explaining.worth()?;
        let cause = format!(" to {}, from this edge", app.pair_name(worth.hub));
        let figures = worth.row.iter().map(|figures| figures.map(f64::from));
        Some(Shared::new(Shading::of_gains(
            &cause,
            figures,
            numbers.notation(),
        )))
    });
    let by_plan = Memo::new(move |_| {
        if !explaining.colour_by_gain.get() || *stage.added.read() != *app.plan.read() {
            return None;
        }
        let before = numbers.before.fresh()?;
        let after = numbers.after.fresh()?;
        let pairs = before.vertices.iter().zip(&after.vertices);
        let figures = pairs.map(|(before, after)| [before.ln(), after.ln()]);
        Some(Shared::new(Shading::of_gains(
            ", from the plan",
            figures,
            numbers.notation(),
        )))
    });
    Memo::new(move |_| {
        match stage.worlds.get() {
            Some(ShownWorlds::One(_)) => return None,
            Some(ShownWorlds::Tally(shares)) => return Some(Shared::new(by_tally(&shares))),
            None if !stage.show_answers.get() => return None,
            None => {}
        }
        if explaining.picked_edge.get().is_some() {
            by_picked_edge.get().or_else(|| by_reach.get())
        } else if let Some(shading) = by_proximity_to_focus(app, numbers) {
            Some(Shared::new(shading))
        } else if stage.scene.get().is_some_and(|it| !it.balls.is_empty()) {
            None
        } else {
            by_plan.get().or_else(|| by_reach.get())
        }
    })
}

/// Shades each vertex by its least proximity to a source.
fn by_least_proximity(app: App, numbers: Numbers) -> Option<Shading> {
    // Until the measurement with the drawn edges arrives, the one without them stands in for it.
    let query = numbers.shown_measurement();
    let own = query.value.get();
    let is_stale = query.is_stale() || own.is_none();
    let measurement = own.or(numbers.before.value.get())?;
    // Before and after share one scale, so that a gain shows as a change of colour.
    let both = [numbers.before.value.get(), numbers.after.value.get()];
    let others: Vec<f64> = both
        .iter()
        .flatten()
        .flat_map(|it| logarithms(&it.vertices))
        .collect();
    let settings = &app.unbudgeted.read().settings;
    let origin = match settings.sources[..] {
        [] => "its worst partner".to_owned(),
        [source] => app.name(source),
        _ if settings.any_source => "the sources".to_owned(),
        _ => "its worst source".to_owned(),
    };
    let title = |scale: &Scale| scale.title(&origin);
    Some(Shading {
        is_stale,
        ..Shading::new(title, &logarithms(&measurement.vertices), &others)
    })
}

fn by_proximity_to_focus(app: App, numbers: Numbers) -> Option<Shading> {
    let name = app.name(numbers.focus.get()?);
    let proximities = numbers.from_focus.fresh()?;
    let title = |scale: &Scale| match scale.notation {
        Notation::Failure => scale.title(&name),
        _ => format!("Proximity to {name}"),
    };
    Some(Shading::new(title, &logarithms(&proximities), &[]))
}

fn by_tally(shares: &[f64]) -> Shading {
    let values: Vec<f64> = shares.iter().map(|share| share.log10()).collect();
    let title = |scale: &Scale| match scale.notation {
        Notation::Failure => "Share of worlds in which it is missed".to_owned(),
        _ => "Share of worlds in which it is reached".to_owned(),
    };
    Shading::new(title, &values, &[])
}
