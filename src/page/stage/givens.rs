//! The probability and the budget in one line, for a lesson or a challenge, which has no settings.

use reachlab::internal::graph::{DEFAULT_ALPHA, OPEN_BUDGET, Probability};
use reachlab::internal::text::counted;

use crate::model::SharedProblem;

pub fn givens(problem: &SharedProblem) -> String {
    let settings = &problem.settings;
    let budget = match (settings.budget, settings.spend) {
        (0, _) => "No new edges (k = 0)".to_owned(),
        (_, Some(_)) | (OPEN_BUDGET, _) => format!("Budget: {}", settings.written_budget()),
        (budget, None) => format!("Budget k = {}", counted(budget, "new edge")),
    };
    if let Some(faults) = settings.faults {
        let rate = faults.per_1000km;
        let hours = faults.repair_hours;
        return format!("{rate} faults a year per 1,000 km, {hours} hours each · {budget}");
    }

    let links = problem.network.links.iter();
    let probabilities = links.map(|link| link.effective_probability(settings.alpha));
    let by_value = |a: &Probability, b: &Probability| a.get().total_cmp(&b.get());
    let least = probabilities.clone().min_by(by_value);
    let greatest = probabilities.max_by(by_value);
    let alpha = match (least, greatest) {
        (Some(least), Some(greatest)) if least != greatest => format!("{least} to {greatest}"),
        _ => least
            .or(settings.alpha)
            .unwrap_or(DEFAULT_ALPHA)
            .to_string(),
    };
    let of_new_edges = match settings.new_alpha {
        _ if settings.budget == 0 => String::new(),
        Some(new_alpha) => format!(" of probability {new_alpha}"),
        None if settings.alpha.is_none() && least != greatest => {
            " of the median probability".to_owned()
        }
        None => String::new(),
    };
    format!("Edge probability α = {alpha} · {budget}{of_new_edges}")
}
