//! The probability and the budget in a line, for a lesson or a challenge, which has no settings panel.

use leptos::prelude::*;
use reachlab::internal::graph::{DEFAULT_ALPHA, Faults, OPEN_BUDGET};
use reachlab::internal::text::counted;

use crate::state::{App, SharedProblem};

pub fn givens(app: App) -> String {
    let SharedProblem { network, settings } = app.shared_problem.get();
    let budget = match (settings.budget, settings.spend) {
        (0, _) => "No new edges (k = 0)".to_owned(),
        (_, Some(_)) | (OPEN_BUDGET, _) => format!("Budget: {}", settings.written_budget()),
        (budget, None) => format!("Budget k = {}", counted(budget, "new edge")),
    };
    if let Some(Faults {
        per_1000km,
        repair_hours,
    }) = settings.faults
    {
        return format!(
            "{per_1000km} faults a year per 1,000 km, {repair_hours} hours each · {budget}"
        );
    }
    let all = || {
        network
            .links
            .iter()
            .map(|link| link.resolved(settings.alpha))
    };
    let ends = [
        all().min_by(|a, b| a.get().total_cmp(&b.get())),
        all().max_by(|a, b| a.get().total_cmp(&b.get())),
    ];
    let alpha = match ends {
        [Some(least), Some(most)] if least != most => format!("{least} to {most}"),
        [least, _] => least
            .or(settings.alpha)
            .unwrap_or(DEFAULT_ALPHA)
            .to_string(),
    };
    let new = match settings.new_alpha {
        Some(new) => format!(" of probability {new}"),
        None if settings.alpha.is_none() && ends[0] != ends[1] => {
            " of the median probability".to_owned()
        }
        None => String::new(),
    };
    format!(
        "Edge probability α = {alpha} · {budget}{}",
        if settings.budget == 0 { "" } else { &new }
    )
}
