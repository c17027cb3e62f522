//! Who gains: every vertex's figure before and after as one chart, summed up for everyone and by group.

use std::f64::consts::LN_10;

use leptos::prelude::*;
use reachlab::internal::explain::{Comparison, Grouping, groupings};
use reachlab::internal::text::Notation;

use super::nothing_yet;
use crate::state::{use_app, use_explaining, use_numbers};
use crate::ui::{Axis, Choice, Line, Plot, field, menu};

const MOST_PLOTTED: usize = 400;

#[component]
pub fn Gains() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let explaining = use_explaining();
    explaining.colour_by_gain.set(true);
    on_cleanup(move || explaining.colour_by_gain.set(false));
    let groupings = Memo::new(move |_| groupings(&app.network.read()));
    // The positions of the attribute in the list, and of the table's row that is charted.
    let attribute = RwSignal::new(0);
    let charted = RwSignal::new(0);
    let chooser = move || {
        let choice = |(it, at): (&Grouping, usize)| Choice::new(at.to_string(), &it.attribute);
        let choices: Vec<Choice> = groupings.read().iter().zip(0..).map(choice).collect();
        let choose = Callback::new(move |at: String| {
            attribute.set(at.parse().unwrap_or(0));
            charted.set(0);
        });
        let chosen = Signal::derive(move || attribute.get().to_string());
        (choices.len() > 1).then(|| {
            field(
                "grouping",
                "Group by",
                menu("grouping", choices.into(), chosen, choose),
            )
        })
    };
    let parts = move || {
        let [before, after] = numbers.measurements();
        let before = before.filter(|_| after.is_some() || app.plan.read().is_empty())?;
        let notation = numbers.notation();
        let groupings = groupings.read();
        let comparison = Comparison::new(&before, after.as_ref(), &app.graph.read().settings);
        let grouping = groupings.get(attribute.get()).or(groupings.first());
        let everyone = comparison.everyone();
        let groups = [&everyone]
            .into_iter()
            .chain(grouping.iter().flat_map(|it| &it.groups));
        let group = groups
            .filter(|group| comparison.size(group) > 0)
            .nth(charted.get())
            .unwrap_or(&everyone);
        let chart = (group.name.clone(), comparison.curves(group), notation);
        Some((
            chart,
            comparison.meaning(notation),
            comparison.table(grouping, notation),
        ))
    };
    let parts = Memo::new(move |_| parts());
    let chart = move || {
        let Some(((name, curves, notation), ..)) = parts.get() else {
            return nothing_yet("Measuring…");
        };
        let key = if curves.len() > 1 {
            "┄ before   ━ after"
        } else {
            ""
        };
        view! { <h3>{name}<span class="key">{key}</span></h3>{plot(&curves, notation).view()} }
            .into_any()
    };
    let table = Memo::new(move |_| parts.get().map(|(_, meaning, rows)| (meaning, rows)));
    let row = move |(index, [name, cells @ ..]): (usize, [String; 5])| {
        view! {
            <tr class="choosable" aria-current=move || (charted.get() == index && index > 0).then_some("true") on:click=move |_| charted.set(index)>
                <th scope="row"><button class="link">{name}</button></th>
                {cells.into_iter().map(|cell| view! { <td>{cell.replace("→ ", "→\u{a0}")}</td> }).collect_view()}
            </tr>
        }
    };
    let table = move || {
        let (meaning, mut rows) = table.get()?;
        let headings = rows
            .remove(0)
            .into_iter()
            .map(|heading| view! { <th>{heading}</th> })
            .collect_view();
        Some(view! {
            <p class="small">{meaning}</p>
            <table id="gains"><thead><tr>{headings}</tr></thead><tbody>{rows.into_iter().enumerate().map(row).collect_view()}</tbody></table>
        })
    };
    view! {
        <div class="split reversed gains">
            <section class="charted">{chart}</section>
            <section class="scrolls" tabindex="0" aria-label="The chart in brief">{chooser}{table}</section>
        </div>
    }
}

/// Each vertex is a step, so that a single one still shows.
fn plot(curves: &[Vec<f64>], notation: Notation) -> Plot {
    let count = curves[0].len();
    let line = |(curve, class): (&Vec<f64>, &'static str)| {
        let ranks =
            (0..count).filter(|rank| rank % count.div_ceil(MOST_PLOTTED) == 0 || rank + 1 == count);
        Line {
            class,
            points: ranks
                .flat_map(|rank| [rank, rank + 1].map(|x| (x as f64, curve[rank] / LN_10)))
                .collect(),
        }
    };
    Plot {
        description: "Each vertex's figure, from the worst placed to the best. The table beside it sums them up."
            .to_owned(),
        across: Axis::counting(0, count.max(1)),
        across_label: "vertices, from the worst placed to the best",
        up: Axis::in_notation(curves.iter().flatten().map(|ln| ln / LN_10), notation),
        lines: curves.iter().rev().zip(["main", "limit"]).map(line).collect(),
    }
}
