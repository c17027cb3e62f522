//! Who gains: every vertex's figure before and after as a chart, summed up for all and by group.

use std::f64::consts::LN_10;

use leptos::prelude::*;
use reachlab::internal::explain::{Comparison, Grouping, groupings};
use reachlab::internal::text::Notation;

use crate::state::{use_app, use_explaining, use_numbers};
use crate::ui::{Axis, Choice, Line, Plot, field, menu, placeholder};

const MAX_PLOTTED_VERTICES: usize = 400;

#[derive(Clone, PartialEq)]
struct GroupChart {
    group_name: String,
    /// The logarithms of the vertices' figures in rising order, before the plan and then with it.
    curves: Vec<Vec<f64>>,
    notation: Notation,
}

#[derive(Clone, PartialEq)]
struct Summary {
    caption: String,
    /// The first row holds the headings.
    rows: Vec<[String; 5]>,
}

#[component]
pub fn Gains() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let explaining = use_explaining();
    explaining.colour_by_gain.set(true);
    on_cleanup(move || explaining.colour_by_gain.set(false));

    let groupings = Memo::new(move |_| groupings(&app.network.read()));
    let grouping_index = RwSignal::new(0);
    let charted_row = RwSignal::new(0);
    let grouping_menu = move || {
        let choice = |(index, grouping): (usize, &Grouping)| {
            Choice::new(index.to_string(), &grouping.attribute)
        };
        let choices: Vec<Choice> = groupings.read().iter().enumerate().map(choice).collect();
        if choices.len() < 2 {
            return None;
        }
        let chosen = Signal::derive(move || grouping_index.get().to_string());
        let choose = Callback::new(move |index: String| {
            grouping_index.set(index.parse().unwrap_or(0));
            charted_row.set(0);
        });
        let control = menu("grouping", choices.into(), chosen, choose);
        Some(field("grouping", "Group by", control))
    };

    let chart_and_summary = Memo::new(move |_| {
        let [before, after] = numbers.measurements(&numbers.figures.get());
        let before = before.filter(|_| after.is_some() || app.plan.read().is_empty())?;
        let notation = numbers.notation();
        let comparison = Comparison::new(&before, after.as_ref(), &app.unbudgeted.read().settings);
        let groupings = groupings.read();
        let grouping = groupings.get(grouping_index.get()).or(groupings.first());
        // The table has a row for everyone, and then one for each group that is not empty.
        let everyone = comparison.everyone();
        let charted_group = std::iter::once(&everyone)
            .chain(grouping.iter().flat_map(|grouping| &grouping.groups))
            .filter(|group| comparison.size(group) > 0)
            .nth(charted_row.get())
            .unwrap_or(&everyone);
        let chart = GroupChart {
            group_name: charted_group.name.clone(),
            curves: comparison.curves(charted_group),
            notation,
        };
        let summary = Summary {
            caption: comparison.meaning(notation),
            rows: comparison.table(grouping, notation),
        };
        Some((chart, summary))
    });
    let chart = move || match chart_and_summary.get() {
        Some((chart, _)) => chart.view(),
        None => placeholder("Measuring…"),
    };
    // Charting another row must not rebuild the table, which holds the focus.
    let summary = Memo::new(move |_| chart_and_summary.get().map(|(_, summary)| summary));
    view! {
        <div class="split reversed gains">
            <section class="charted">{chart}</section>
            <section class="scrolls" tabindex="0" aria-label="The chart in brief">
                {grouping_menu}
                {move || summary.get().map(|summary| summary.view(charted_row))}
            </section>
        </div>
    }
}

impl Summary {
    fn view(self, charted_row: RwSignal<usize>) -> AnyView {
        let mut rows = self.rows.into_iter();
        let heading = |heading: String| view! { <th>{heading}</th> };
        let headings = rows
            .next()
            .into_iter()
            .flatten()
            .map(heading)
            .collect_view();
        let row = move |(index, [name, cells @ ..]): (usize, [String; 5])| {
            let is_current = move || (charted_row.get() == index && index > 0).then_some("true");
            let chart_it = move |_| charted_row.set(index);
            // A line may break before an arrow, but not after it.
            let cell = |cell: String| view! { <td>{cell.replace("→ ", "→\u{a0}")}</td> };
            view! {
                <tr class="choosable" aria-current=is_current on:click=chart_it>
                    <th scope="row"><button class="link">{name}</button></th>
                    {cells.into_iter().map(cell).collect_view()}
                </tr>
            }
        };
        view! {
            <p class="small">{self.caption}</p>
            <table id="gains">
                <thead><tr>{headings}</tr></thead>
                <tbody>{rows.enumerate().map(row).collect_view()}</tbody>
            </table>
        }
        .into_any()
    }
}

impl GroupChart {
    fn view(self) -> AnyView {
        let key = (self.curves.len() > 1).then_some("┄ before   ━ after");
        let plot = self.plot().view();
        view! { <h3>{self.group_name}<span class="key">{key}</span></h3>{plot} }.into_any()
    }

    fn plot(&self) -> Plot {
        let count = self.curves[0].len();
        let stride = count.div_ceil(MAX_PLOTTED_VERTICES);
        let staircase = |(curve, class): (&Vec<f64>, &'static str)| {
            let mut points = Vec::new();
            for rank in (0..count).filter(|rank| rank % stride == 0 || rank + 1 == count) {
                // Each vertex is a step of width 1, so that a single one still shows.
                let height = curve[rank] / LN_10;
                points.extend([(rank as f64, height), ((rank + 1) as f64, height)]);
            }
            Line::new(class, points)
        };
        let heights = self.curves.iter().flatten().map(|ln| ln / LN_10);
        let latest_first = self.curves.iter().rev();
        Plot {
            description: "Each vertex's figure, from the worst placed to the best. The table \
                          beside it sums them up."
                .to_owned(),
            x_axis: Axis::counting(0, count.max(1)),
            x_label: "vertices, from the worst placed to the best",
            y_axis: Axis::in_notation(heights, self.notation),
            lines: latest_first.zip(["main", "limit"]).map(staircase).collect(),
        }
    }
}
