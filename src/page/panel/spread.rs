//! For a file with no probabilities: chooses one by how far a message should spread.

use leptos::prelude::*;
use reachlab::internal::graph::Probability;
use reachlab::internal::job::Request;

use crate::state::App;
use crate::ui::button;
use crate::workers::{Task, ask, content};

const PERCENTAGES: [u8; 3] = [20, 50, 80];

pub fn choices(app: App) -> impl IntoView {
    let is_offered = Memo::new(move |_| {
        let network = app.network.read();
        // Only an example has a description, and it comes with a probability that suits it.
        let is_example = !app.document.read().about.is_empty();
        app.unbudgeted.read().settings.faults.is_none()
            && !network.has_probabilities()
            && !network.links.is_empty()
            && !is_example
    });
    let task = StoredValue::new(None::<Task>);
    let choice = move |percentage: u8| {
        button("link", format!("{percentage}%"), move || {
            task.set_value(Some(Task::spawn(set_by_spread(app, percentage))));
        })
    };
    move || {
        let [low, middle, high] = is_offered.get().then(|| PERCENTAGES.map(choice))?;
        Some(view! {
            <p class="aside small" id="by-spread">
                "Not known? Set it so that a message gets to "{low}", "{middle}" or "{high}
                " of the vertices."
            </p>
        })
    }
}

/// Sets the probability at which a message gets to this percentage of the vertices on average.
async fn set_by_spread(app: App, percentage: u8) {
    let problem = app.unbudgeted.get_untracked();
    let share = Probability::new(f64::from(percentage) / 100.0);
    let (Some(problem_data), Ok(share)) = (problem.problem_data(), share) else {
        return;
    };
    let request = Request::Spread {
        problem_data,
        share,
        seed: app.oracle.get_untracked().seed,
    };
    match ask(request, content!(Spread)).await {
        _ if app.unbudgeted.get_untracked() != problem => {}
        Ok(alpha) => {
            app.edit("edge probability", |document| {
                document.settings.alpha = Some(alpha);
                document.settings.faults = None;
            });
            app.notify(format!(
                "At {alpha}, a message gets to about {percentage}% of the vertices on average."
            ));
        }
        Err(message) => app.warn(message),
    }
}
