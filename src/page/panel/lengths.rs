//! The settings for a graph with lengths or costs. No other graph is offered them.

use leptos::prelude::*;
use reachlab::internal::graph::{Faults, Settings};

use crate::state::{App, Pair, same_pair};
use crate::ui::{Choice, field, menu, typed};

/// Rough figures to start from.
const PRESETS: [(&str, Faults); 4] = [
    ("Long-haul fibre", Faults::USUAL),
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
const OFF: &str = "Not from length";
const OWN: &str = "Your own figures";

/// The number in `text`, or none if it is blank. A comma before three digits marks thousands, as the page writes them.
fn parsed(text: &str) -> Result<Option<f64>, String> {
    let digits: String = text.split_whitespace().collect();
    let is_grouped = !digits.starts_with('0')
        && digits
            .split('.')
            .next()
            .is_some_and(|whole| whole.split(',').skip(1).all(|group| group.len() == 3));
    match digits
        .replace(',', if is_grouped { "" } else { "." })
        .parse::<f64>()
    {
        _ if digits.is_empty() => Ok(None),
        Ok(number) if number >= 0.0 && number.is_finite() => Ok(Some(number.abs())),
        _ => Err(format!("\"{text}\" is not a number from 0 up.")),
    }
}

/// A typed number as it was typed, and a computed one to five digits.
fn written(value: f64) -> String {
    let whole = value.to_string();
    if whole.len() <= 12 {
        whole
    } else {
        format!("{value:.4e}").parse().unwrap_or(value).to_string()
    }
}

/// A row of the form for a number from 0 up. With `if_blank`, which says what that means, it may be left empty.
fn amount_field(
    id: &'static str,
    label: &'static str,
    if_blank: Option<&'static str>,
    value: Signal<Option<f64>>,
    set: Callback<Option<f64>>,
) -> AnyView {
    let text = move || value.get().map(written);
    let accept = move |text: String| {
        let number = if Some(text.trim()) == if_blank {
            None
        } else {
            parsed(&text)?
        };
        (number.is_some() || if_blank.is_some())
            .then(|| set.run(number))
            .ok_or_else(|| "Type a number.".to_owned())
    };
    let shown =
        Signal::derive(move || text().unwrap_or_else(|| if_blank.unwrap_or_default().to_owned()));
    field(id, label, typed(id, shown, Callback::new(accept)))
}

fn setting(app: App, read: fn(&Settings) -> Option<f64>) -> Signal<Option<f64>> {
    Signal::derive(move || read(&app.shared_problem.read().settings))
}

/// Probability from length: a preset, and its two figures.
pub fn faults(app: App) -> AnyView {
    let faults = Memo::new(move |_| app.graph.read().settings.faults);
    let is_on = Memo::new(move |_| faults.get().is_some());
    let set = move |faults| {
        app.edit("probability from length", |document| {
            document.set_faults(faults)
        })
    };
    let chosen = move || {
        faults.get().map_or(OFF, |faults| {
            PRESETS
                .iter()
                .find(|preset| preset.1 == faults)
                .map_or(OWN, |preset| preset.0)
        })
    };
    let choices = move || {
        let names = [OFF]
            .into_iter()
            .chain(PRESETS.map(|preset| preset.0))
            .chain((chosen() == OWN).then_some(OWN));
        names.map(|name| Choice::new(name, name)).collect()
    };
    let choose = move |name: String| {
        set(PRESETS
            .iter()
            .find(|preset| preset.0 == name)
            .map(|preset| preset.1))
    };
    let figure = move |id, label, place: fn(&mut Faults) -> &mut f64| {
        let change = move |number: Option<f64>| {
            let mut faults = faults.get_untracked().unwrap_or(Faults::USUAL);
            *place(&mut faults) = number.unwrap_or_default();
            set(Some(faults));
        };
        amount_field(
            id,
            label,
            None,
            Signal::derive(move || Some(*place(&mut faults.get()?))),
            Callback::new(change),
        )
    };
    let figures = move || {
        is_on.get().then(|| {
            vec![
                figure("fault-rate", "Faults a year per 1,000 km", |faults| {
                    &mut faults.per_1000km
                }),
                figure("repair-hours", "Hours to repair one", |faults| {
                    &mut faults.repair_hours
                }),
            ]
        })
    };
    let presets = menu(
        "faults",
        Signal::derive(choices),
        Signal::derive(move || chosen().to_owned()),
        Callback::new(choose),
    );
    (field("faults", "Faults by length", presets), figures).into_any()
}

pub fn spend(app: App) -> AnyView {
    let in_km = Memo::new(move |_| app.graph.read().settings.costs_are_km());
    let set =
        Callback::new(move |spend| app.edit("sum to spend", |document| document.set_spend(spend)));
    let row = move || {
        let label = if in_km.get() {
            "Kilometres to build"
        } else {
            "Sum to spend"
        };
        amount_field(
            "spend",
            label,
            Some("any"),
            setting(app, |settings| settings.spend),
            set,
        )
    };
    row.into_any()
}

pub fn max_length(app: App) -> AnyView {
    let set = move |km| app.edit("greatest length", |document| document.set_max_length(km));
    let value = setting(app, |settings| settings.max_length);
    amount_field(
        "max-length",
        "Longest new edge, km",
        Some("any"),
        value,
        Callback::new(set),
    )
}

/// Which column has the lengths. It is offered wherever there is a column, since not every name gives that away.
pub fn length_column(app: App) -> AnyView {
    let choices = Memo::new(move |_| {
        let graph = app.graph.read();
        let columns = graph
            .network
            .link_attributes
            .iter()
            .chain(&graph.settings.candidate_attributes);
        let mut choices = vec![Choice::new("", "Found by its name")];
        for name in columns
            .map(|column| &column.name)
            .chain(&graph.settings.length_column)
        {
            if choices.iter().all(|choice| choice.value != *name) {
                choices.push(Choice::new(name, name));
            }
        }
        choices
    });
    let chosen = Signal::derive(move || {
        app.graph
            .read()
            .settings
            .length_column
            .clone()
            .unwrap_or_default()
    });
    let choose = move |name: String| {
        app.edit("length column", |document| {
            document.settings.length_column = Some(name).filter(|name| !name.is_empty())
        });
    };
    let origin = move || {
        app.graph.with(|graph| {
            graph
                .network
                .where_lengths_come_from(graph.settings.length_column.as_deref())
        })
    };
    let is_offered = Memo::new(move |_| choices.read().len() > 1);
    let row = move || {
        let columns = || {
            menu(
                "length-column",
                choices.into(),
                chosen,
                Callback::new(choose),
            )
        };
        is_offered
            .get()
            .then(|| field("length-column", "Column of lengths", columns()))
    };
    (row, move || {
        origin().map(|text| view! { <p class="small" id="lengths-origin">{text}</p> })
    })
        .into_any()
}

/// A box for the length of the graph's edge between `pair`.
pub fn length_field(app: App, id: &'static str, pair: Pair) -> AnyView {
    let row = move || {
        app.network
            .read()
            .links
            .iter()
            .position(|link| same_pair((link.u, link.v), pair))
    };
    let km = move || {
        let graph = app.graph.read();
        graph
            .network
            .each_length(graph.settings.length_column.as_deref())
            .nth(row()?)?
            .ok()?
    };
    let set = move |km: Option<f64>| {
        if let Some((row, km)) = untrack(row).zip(km) {
            app.edit("length", |document| document.set_length(row, km));
        }
    };
    amount_field(
        id,
        "Its length, km",
        None,
        Signal::derive(km),
        Callback::new(set),
    )
}

/// The first edge whose length is needed and is missing or wrong, with a box to mend it.
pub fn bad_length(app: App) -> AnyView {
    let pair = Memo::new(move |_| {
        let graph = app.graph.read();
        let Settings {
            faults,
            length_column,
            ..
        } = &graph.settings;
        let is_bad = |length: Result<Option<f64>, _>| {
            length.map_or(true, |km| km.is_none() && faults.is_some())
        };
        let row = (faults.is_some() || length_column.is_some()).then(|| {
            graph
                .network
                .each_length(length_column.as_deref())
                .position(is_bad)
        })??;
        Some((graph.network.links[row].u, graph.network.links[row].v))
    });
    let note = move |pair| {
        let text = format!(
            "The edge between {} needs a length. Type it here, or choose another column under More settings.",
            app.names(pair)
        );
        view! { <div class="note" id="bad-length"><p>{text}</p>{length_field(app, "mended-length", pair)}</div> }
    };
    (move || pair.get().map(note)).into_any()
}
