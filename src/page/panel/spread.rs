//! For a file with no probabilities: choosing one by how far a message should get.

use leptos::prelude::*;
use reachlab::internal::graph::Probability;
use reachlab::internal::job::Request;

use crate::state::App;
use crate::ui::button;
use crate::workers::{Task, ask, content};

const PERCENTAGES: [u8; 3] = [20, 50, 80];

pub fn choices(app: App) -> impl IntoView {
    // An example has a probability that suits it.
    let is_offered = Memo::new(move |_| {
        let network = app.network.read();
        app.graph.read().settings.faults.is_none()
            && !network.has_probabilities()
            && !network.links.is_empty()
            && app.document.read().about.is_empty()
    });
    let task = StoredValue::new(None::<Task>);
    let choose = move |percentage: u8| async move {
        let (asked, seed) = untrack(|| (app.graph.get(), app.oracle.get().seed));
        let (Some(problem_data), Ok(share)) = (
            asked.problem_data(),
            Probability::new(f64::from(percentage) / 100.0),
        ) else {
            return;
        };
        match ask(
            Request::Spread {
                problem_data,
                share,
                seed,
            },
            content!(Spread),
        )
        .await
        {
            _ if app.graph.get_untracked() != asked => {}
            Ok(alpha) => {
                app.edit("edge probability", |document| {
                    (document.settings.alpha, document.settings.faults) = (Some(alpha), None)
                });
                app.notify(format!(
                    "At {alpha}, a message gets to about {percentage}% of the vertices on average."
                ));
            }
            Err(message) => app.warn(message),
        }
    };
    let choice = move |percentage: u8| {
        button("link", format!("{percentage}%"), move || {
            task.set_value(Some(Task::spawn(choose(percentage))))
        })
    };
    move || {
        let [low, middle, high] = is_offered.get().then(|| PERCENTAGES.map(choice))?;
        Some(view! {
            <p class="aside small" id="by-spread">
                "Not known? Set it so that a message gets to "{low}", "{middle}" or "{high}" of the vertices."
            </p>
        })
    }
}
