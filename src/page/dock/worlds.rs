//! Samples worlds, one at a time or many, with a tally that converges on the proximity.

use leptos::prelude::*;
use reachlab::internal::job::{Flips, Request};
use reachlab::internal::oracle::Estimate;
use reachlab::internal::text::{Notation, counted, grouped};

use crate::model::{Pair, Shared};
use crate::state::{App, ShownWorlds, use_app, use_numbers};
use crate::ui::{Axis, Line, Plot, button, placeholder, reading};
use crate::workers::{Task, ask, content, sleep};

/// How many worlds a long run adds.
const LONG_RUN_WORLDS: u32 = 1000;
const MAX_BATCH_WORLDS: u32 = 50;
/// The pause that lets each batch be seen.
const BATCH_PAUSE_MS: u64 = 45;
const MAX_PLOTTED_POINTS: usize = 400;

#[derive(Default)]
struct Tally {
    /// After each world, the number of worlds so far in which the message arrived.
    arrivals: Vec<u32>,
    /// For each vertex, the number of worlds in which it was reached.
    counts: Vec<u32>,
}

impl Tally {
    fn add(&mut self, flips: &Flips) {
        for &arrived in &flips.arrived {
            self.arrivals.push(self.arrived() + u32::from(arrived));
        }
        self.counts.resize(flips.counts.len(), 0);
        for (total, count) in self.counts.iter_mut().zip(&flips.counts) {
            *total += count;
        }
    }

    fn worlds(&self) -> u32 {
        self.arrivals.len() as u32
    }

    fn arrived(&self) -> u32 {
        self.arrivals.last().copied().unwrap_or(0)
    }

    fn shares(&self) -> Vec<f64> {
        self.counts
            .iter()
            .map(|&count| f64::from(count) / f64::from(self.worlds()))
            .collect()
    }
}

#[component]
pub fn Worlds() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let stage = app.stage;
    // The pair stays put when the plan is switched on and off, so that the two tallies can be
    // compared.
    let pair = Memo::new(move |_| {
        let exists = |&(u, v): &Pair| u != v && app.unbudgeted.read().has_ends((u, v));
        stage
            .picked_pair()
            .or_else(|| Some(numbers.figures.read().reach_before()?.worst_pair))
            .filter(exists)
    });
    let proximity = app.proximity(move || Some((pair.get()?, stage.added.get())));
    let tally = RwSignal::new(Tally::default());
    let task = StoredValue::new(None::<Task>);
    let clear = move || {
        task.set_value(None);
        tally.set(Tally::default());
        stage.worlds.set(None);
    };
    Effect::new(move || {
        // The tally starts again whenever anything that decides the worlds changes.
        let _inputs = (app.unbudgeted.get(), stage.added.get(), app.oracle.get());
        stage.followed_pair.set(pair.get());
        clear();
    });
    on_cleanup(move || {
        stage.worlds.set(None);
        stage.followed_pair.set(None);
    });
    let flip = move |count| {
        let sample = |pair| Task::spawn(sample_worlds(app, pair, tally, count));
        task.set_value(pair.get_untracked().map(sample));
    };
    let proximity = move || proximity.fresh().map(|estimate| *estimate);
    let written_proximity = move || proximity().map(|it| it.written_as(numbers.notation()));
    move || {
        let Some((source, target)) = pair.get() else {
            return placeholder("A message needs two vertices.");
        };
        let question = move || {
            format!(
                "Does a message from {} get to {}?",
                app.name(source),
                app.name(target)
            )
        };
        let verdict = move || {
            let hint = || "Pick two vertices to follow another pair.".to_owned();
            describe_world(app, (source, target)).unwrap_or_else(hint)
        };
        let long_run_label = format!("Run {}", grouped(LONG_RUN_WORLDS as usize));
        view! {
            <div class="split">
                <section>
                    <h3>{question}</h3>
                    <div class="buttons">
                        {button("primary", "Flip the coins", move || flip(1))}
                        {button("", long_run_label, move || flip(LONG_RUN_WORLDS))}
                        {button("quiet", "Reset", clear)}
                    </div>
                    <p class="row">
                        <span>{move || numbers.in_notation("Arrived so far", "Cut off so far")}</span>
                        {move || tally_reading(&tally.read(), numbers.notation())}
                    </p>
                    <p class="row">
                        <span>{move || numbers.in_notation("Their proximity", "Their failure")}</span>
                        {move || reading(written_proximity())}
                    </p>
                    <p class="small" id="verdict" aria-live="polite">{verdict}</p>
                </section>
                <section class="charted">
                    <h3>
                        "Share of worlds in which it arrives"<span class="key">"┄ proximity"</span>
                    </h3>
                    {move || plot(&tally.read(), proximity()).view()}
                </section>
            </div>
        }
        .into_any()
    }
}

/// Says what happens to the message in the single world that is being drawn, if one is.
fn describe_world(app: App, (_, target): Pair) -> Option<String> {
    let ShownWorlds::One(world) = app.stage.worlds.get()? else {
        return None;
    };
    let name = app.name(target);
    let fate = match world.hops.get(target.index())? {
        Some(hops) => format!("gets to {name} over {}", counted(*hops as usize, "edge")),
        None => format!("never gets to {name}"),
    };
    let working_count = world.active.iter().filter(|&&works| works).count();
    Some(format!(
        "In this world {} of {} work, and the message {fate}.",
        grouped(working_count),
        counted(world.active.len(), "edge")
    ))
}

/// The share of the worlds in which the message arrived, or in which it did not, with their count.
fn tally_reading(tally: &Tally, notation: Notation) -> AnyView {
    let worlds = tally.worlds();
    let share_arrived = f64::from(tally.arrived()) / f64::from(worlds);
    let share = (worlds > 0).then(|| match notation {
        Notation::Percent => format!("{:.1}%", 100.0 * share_arrived),
        _ => notation.write(share_arrived.ln()),
    });
    let counted_worlds = match notation {
        Notation::Failure => worlds - tally.arrived(),
        _ => tally.arrived(),
    };
    let count = match worlds as usize {
        0 => "no worlds yet".to_owned(),
        all => format!(
            "{} of {}",
            grouped(counted_worlds as usize),
            counted(all, "world")
        ),
    };
    view! { <span class="reading" id="tally"><b>{share}</b>" "<small>{count}</small></span> }
        .into_any()
}

/// Adds `count` worlds to the tally, in batches that grow with it.
async fn sample_worlds(app: App, pair: Pair, tally: RwSignal<Tally>, count: u32) {
    let mut done = tally.read_untracked().worlds();
    let end = done + count;
    while done < end {
        let Some(problem_data) = untrack(|| app.unbudgeted_data()) else {
            return;
        };
        let batch_size = (1 + done / 10).min(MAX_BATCH_WORLDS);
        let request = Request::Flip {
            problem_data,
            added: app.stage.added.get_untracked(),
            pair,
            seed: app.oracle.get_untracked().seed,
            numbers: done..end.min(done + batch_size),
        };
        let flips = match ask(request, content!(Flip)).await {
            Ok(flips) => flips,
            Err(message) => return app.warn(message),
        };
        tally.write().add(&flips);
        let shown = if count == 1 {
            ShownWorlds::One(Shared::new(flips.last))
        } else {
            ShownWorlds::Tally(Shared::new(tally.read_untracked().shares()))
        };
        app.stage.worlds.set(Some(shown));
        sleep(BATCH_PAUSE_MS).await;
        done = tally.read_untracked().worlds();
    }
}

fn plot(tally: &Tally, proximity: Option<Estimate>) -> Plot {
    let worlds = tally.arrivals.len();
    let running_shares: Vec<(f64, f64)> = (1u32..)
        .map(f64::from)
        .zip(&tally.arrivals)
        .map(|(so_far, &arrived)| (so_far, f64::from(arrived) / so_far))
        .step_by(worlds / MAX_PLOTTED_POINTS + 1)
        .collect();
    let last_world = worlds.max(10);
    let proximity_level = match proximity.map(|proximity| proximity.value()) {
        Some(height) => vec![(1.0, height), (last_world as f64, height)],
        None => Vec::new(),
    };
    let arrived = tally.arrived();
    Plot {
        description: format!("The message has arrived in {arrived} of {worlds} worlds."),
        x_axis: Axis::counting(1, last_world),
        x_label: "worlds",
        y_axis: Axis::linear(0.0, 1.0, 0.0, |share| format!("{:.0}%", 100.0 * share)),
        lines: vec![
            Line::new("limit", proximity_level),
            Line::dots_if_few(&running_shares),
            Line::new("main", running_shares),
        ],
    }
}
