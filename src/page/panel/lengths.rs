//! The settings for a graph with lengths or costs. No other graph is offered them.

use leptos::prelude::*;
use reachlab::internal::graph::{Faults, settings};

use crate::model::{Pair, fields};
use crate::state::App;
use crate::ui::{Choice, field, menu, number_box, number_field, text_box};

/// Rough fault models to start from.
const PRESETS: [(&str, Faults); 4] = [
    ("Long-haul fibre", Faults::LONG_HAUL_FIBRE),
    (
        "Fibre in a city",
        Faults {
            per_1000km: 8.0,
            repair_hours: 6.0,
        },
    ),
    (
        "Overhead line",
        Faults {
            per_1000km: 20.0,
            repair_hours: 8.0,
        },
    ),
    (
        "Undersea cable",
        Faults {
            per_1000km: 0.1,
            repair_hours: 336.0,
        },
    ),
];
const NO_MODEL: &str = "Not from length";
const CUSTOM_MODEL: &str = "Your own figures";

/// The fault model that gives probabilities from lengths: a menu of presets, and its two figures.
pub fn faults(app: App) -> AnyView {
    let faults = Memo::new(move |_| app.unbudgeted.read().settings.faults);
    let is_on = Memo::new(move |_| faults.get().is_some());
    let chosen = Signal::derive(move || {
        let Some(faults) = faults.get() else {
            return NO_MODEL.to_owned();
        };
        let preset = PRESETS.iter().find(|(_, preset)| *preset == faults);
        preset.map_or(CUSTOM_MODEL, |(name, _)| name).to_owned()
    });
    let choices = Signal::derive(move || {
        let mut names = vec![NO_MODEL];
        names.extend(PRESETS.map(|(name, _)| name));
        if chosen.get() == CUSTOM_MODEL {
            names.push(CUSTOM_MODEL);
        }
        names.into_iter().map(|it| Choice::new(it, it)).collect()
    });
    let choose = Callback::new(move |chosen: String| {
        let preset = PRESETS.iter().find(|(name, _)| *name == chosen);
        let faults = preset.map(|&(_, faults)| faults);
        app.edit("probability from length", |document| {
            document.set_faults(faults)
        });
    });
    let presets = field(
        "faults",
        "Faults by length",
        menu("faults", choices, chosen, choose),
    );
    let figures = || {
        vec![
            number_field(fields::FAULT_RATE),
            number_field(fields::REPAIR_HOURS),
        ]
    };
    (presets, move || is_on.get().then(figures)).into_any()
}

pub fn spend(app: App) -> AnyView {
    let costs_are_km = Memo::new(move |_| app.unbudgeted.read().settings.costs_are_km());
    let row = move || {
        let number = fields::SPEND;
        let label = if costs_are_km.get() {
            "Kilometres to build"
        } else {
            number.label
        };
        field(number.id(), label, number_box(number))
    };
    row.into_any()
}

/// Chooses the column that holds the lengths.
///
/// It is offered wherever there is a column, since lengths cannot always be told by its name.
pub fn length_column(app: App) -> AnyView {
    let choices = Memo::new(move |_| {
        let problem = app.unbudgeted.read();
        let settings = &problem.settings;
        let link_columns = problem.network.link_attributes.iter();
        let columns = link_columns.chain(&settings.candidate_attributes);
        let mut choices = vec![Choice::new("", "Found by its name")];
        for name in columns.map(|it| &it.name).chain(&settings.length_column) {
            if choices.iter().all(|choice| choice.value != *name) {
                choices.push(Choice::new(name, name));
            }
        }
        choices
    });
    let column = move || app.unbudgeted.read().settings.length_column.clone();
    let chosen = Signal::derive(move || column().unwrap_or_default());
    let choose = Callback::new(move |name: String| {
        let column = Some(name).filter(|name| !name.is_empty());
        app.edit("length column", |document| {
            document.settings.length_column = column
        });
    });
    let is_offered = Memo::new(move |_| choices.read().len() > 1);
    let row = move || {
        let columns = menu("length-column", choices.into(), chosen, choose);
        field("length-column", "Column of lengths", columns)
    };
    let origin = move || {
        let text = app
            .network
            .read()
            .where_lengths_come_from(column().as_deref())?;
        Some(view! { <p class="small" id="lengths-origin">{text}</p> })
    };
    (move || is_offered.get().then(row), origin).into_any()
}

/// A box for the length of the graph's edge between `pair`.
pub fn length_field(app: App, id: &'static str, pair: Pair) -> AnyView {
    let link_index = move || app.unbudgeted.read().link_index(pair);
    let km = move || {
        let problem = app.unbudgeted.read();
        let column = problem.settings.length_column.as_deref();
        let length = problem.network.each_length(column).nth(link_index()?)?;
        length.ok()?
    };
    let text = Signal::derive(move || km().map(fields::written_number).unwrap_or_default());
    let accept = Callback::new(move |typed: String| {
        // A length has the same range as the limit on lengths.
        let km = fields::parse_typed(&settings::MAX_LENGTH, &typed)?;
        if let Some(index) = untrack(link_index) {
            app.edit("length", |document| document.set_length(index, km));
        }
        Ok(())
    });
    field(id, "Its length, km", text_box(id, None, text, accept))
}

/// Names the first edge whose length is needed and is missing or wrong, with a box to correct it.
pub fn bad_length(app: App) -> AnyView {
    let pair = Memo::new(move |_| {
        let problem = app.unbudgeted.read();
        let needs_every_length = problem.settings.faults.is_some();
        let column = problem.settings.length_column.as_deref();
        if !needs_every_length && column.is_none() {
            return None;
        }
        let index = problem
            .network
            .each_length(column)
            .position(|length| match length {
                Ok(km) => km.is_none() && needs_every_length,
                Err(_) => true,
            })?;
        let link = problem.network.links[index];
        Some((link.u, link.v))
    });
    let note = move |pair| {
        let text = format!(
            "The edge between {} needs a length. Type it here, or choose another column under \
             More settings.",
            app.names(pair)
        );
        view! {
            <div class="note" id="bad-length">
                <p>{text}</p>
                {length_field(app, "mended-length", pair)}
            </div>
        }
    };
    (move || pair.get().map(note)).into_any()
}
