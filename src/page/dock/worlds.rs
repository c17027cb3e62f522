//! Flipping the coins: one world at a time, or many, with a tally that converges on the proximity.

use leptos::prelude::*;
use reachlab::internal::job::{Flips, Request};
use reachlab::internal::oracle::Estimate;
use reachlab::internal::text::{Notation, counted, grouped};

use super::nothing_yet;
use crate::shared::Shared;
use crate::state::{App, Flipped, Pair, use_app, use_numbers};
use crate::ui::{Axis, Line, Plot, button, reading};
use crate::workers::{Task, ask, content, sleep};

/// How many worlds a long run adds, and the pause that lets each batch of them be seen.
const MANY: u32 = 1000;
const PAUSE_MS: u64 = 45;
const MOST_PLOTTED: usize = 400;

#[derive(Default)]
struct Tally {
    /// After each world, in how many so far the message has arrived.
    arrivals: Vec<u32>,
    /// For each vertex, in how many worlds it was reached.
    counts: Vec<u32>,
}

impl Tally {
    fn add(&mut self, flips: &Flips) {
        for &arrived in &flips.arrived {
            self.arrivals.push(self.arrived() + u32::from(arrived));
        }
        self.counts.resize(flips.counts.len(), 0);
        self.counts
            .iter_mut()
            .zip(&flips.counts)
            .for_each(|(total, count)| *total += count);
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
    // The pair stays put when the plan is switched on and off, so that the two tallies can be compared.
    let pair = Memo::new(move |_| {
        let exists = |&(u, v): &Pair| u != v && app.graph.read().has((u, v));
        stage
            .pair()
            .or_else(|| Some(numbers.reach_before()?.worst_pair))
            .filter(exists)
    });
    let proximity = app.proximity(move || Some((pair.get()?, stage.added.get())));
    let tally = RwSignal::new(Tally::default());
    let task = StoredValue::new(None::<Task>);
    let clear = move || {
        task.set_value(None);
        tally.set(Tally::default());
        stage.flipped.set(None);
    };
    Effect::new(move || {
        let _setting = (app.graph.get(), stage.added.get(), app.oracle.get());
        stage.followed.set(pair.get());
        clear();
    });
    on_cleanup(move || {
        stage.flipped.set(None);
        stage.followed.set(None);
    });
    let flip = move |count| {
        task.set_value(
            pair.get_untracked()
                .map(|pair| Task::spawn(run(app, pair, tally, count))),
        )
    };
    let verdict = move || {
        let (Some(Flipped::One(world)), Some((_, target))) = (stage.flipped.get(), pair.get())
        else {
            return None;
        };
        let working = world.active.iter().filter(|&&active| active).count();
        let fate = match world.hops.get(target.index())? {
            Some(hops) => format!(
                "gets to {} over {}",
                app.name(target),
                counted(*hops as usize, "edge")
            ),
            None => format!("never gets to {}", app.name(target)),
        };
        Some(format!(
            "In this world {} of {} work, and the message {fate}.",
            grouped(working),
            counted(world.active.len(), "edge")
        ))
    };
    let score = move || {
        let (arrived, worlds) = tally.with(|tally| (tally.arrived(), tally.worlds()));
        let notation = numbers.notation();
        let share = f64::from(arrived) / f64::from(worlds);
        let share = (worlds > 0).then(|| match notation {
            Notation::Percent => format!("{:.1}%", 100.0 * share),
            _ => notation.write(share.ln()),
        });
        let seen = if notation == Notation::Failure {
            worlds - arrived
        } else {
            arrived
        };
        let count = match worlds as usize {
            0 => "no worlds yet".to_owned(),
            worlds => format!("{} of {}", grouped(seen as usize), counted(worlds, "world")),
        };
        view! { <span class="reading" id="tally"><b>{share}</b>" "<small>{count}</small></span> }
    };
    let truth = move || proximity.fresh().map(|estimate| *estimate);
    let of_failure = move || numbers.notation() == Notation::Failure;
    let written = move || truth().map(|truth| truth.written_as(numbers.notation()));
    move || {
        let Some((source, target)) = pair.get() else {
            return nothing_yet("A message needs two vertices.");
        };
        view! {
            <div class="split">
                <section>
                    <h3>{move || format!("Does a message from {} get to {}?", app.name(source), app.name(target))}</h3>
                    <div class="buttons">
                        {button("primary", "Flip the coins", move || flip(1))}
                        {button("", format!("Run {}", grouped(MANY as usize)), move || flip(MANY))}
                        {button("quiet", "Reset", clear)}
                    </div>
                    <p class="row"><span>{move || if of_failure() { "Cut off so far" } else { "Arrived so far" }}</span>{score}</p>
                    <p class="row">
                        <span>{move || if of_failure() { "Their failure" } else { "Their proximity" }}</span>
                        {move || reading(written(), false)}
                    </p>
                    <p class="small" id="verdict" aria-live="polite">
                        {move || verdict().unwrap_or_else(|| "Pick two vertices to follow another pair.".to_owned())}
                    </p>
                </section>
                <section class="charted">
                    <h3>"Share of worlds in which it arrives"<span class="key">"┄ proximity"</span></h3>
                    {move || plot(&tally.read(), truth()).view()}
                </section>
            </div>
        }
        .into_any()
    }
}

/// Adds `count` worlds to the tally, in batches that grow with it.
async fn run(app: App, pair: Pair, tally: RwSignal<Tally>, count: u32) {
    let end = tally.read_untracked().worlds() + count;
    loop {
        let done = tally.read_untracked().worlds();
        let (problem_data, added, seed) = untrack(|| {
            (
                app.problem_without_budget(),
                app.stage.added.get(),
                app.oracle.get().seed,
            )
        });
        let Some(problem_data) = problem_data.filter(|_| done < end) else {
            return;
        };
        let numbers = done..end.min(done + (1 + done / 10).min(MANY / 20));
        let flips = match ask(
            Request::Flip {
                problem_data,
                added,
                pair,
                seed,
                numbers,
            },
            content!(Flip),
        )
        .await
        {
            Ok(flips) => flips,
            Err(message) => return app.warn(message),
        };
        tally.write().add(&flips);
        let shares = || Flipped::Tally(Shared::new(tally.read_untracked().shares()));
        app.stage.flipped.set(Some(if count == 1 {
            Flipped::One(Shared::new(flips.last))
        } else {
            shares()
        }));
        sleep(PAUSE_MS).await;
    }
}

fn plot(tally: &Tally, proximity: Option<Estimate>) -> Plot {
    let worlds = tally.arrivals.len();
    let running = (1u32..)
        .map(f64::from)
        .zip(&tally.arrivals)
        .map(|(so_far, &arrived)| (so_far, f64::from(arrived) / so_far));
    let points: Vec<(f64, f64)> = running.step_by(worlds / MOST_PLOTTED + 1).collect();
    let width = worlds.max(10);
    let level = proximity
        .iter()
        .flat_map(|proximity| [1.0, width as f64].map(|x| (x, proximity.value())))
        .collect();
    let dots = Line {
        class: "dots",
        points: if worlds <= 30 {
            points.clone()
        } else {
            Vec::new()
        },
    };
    Plot {
        description: format!(
            "The message has arrived in {} of {worlds} worlds.",
            tally.arrived()
        ),
        across: Axis::counting(1, width),
        across_label: "worlds",
        up: Axis::linear(0.0, 1.0, 0.0, |share| format!("{:.0}%", 100.0 * share)),
        lines: vec![
            Line {
                class: "limit",
                points: level,
            },
            Line {
                class: "main",
                points,
            },
            dots,
        ],
    }
}
