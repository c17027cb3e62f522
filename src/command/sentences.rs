//! Results in words.

use crate::Problem;
use crate::api::explanation::pair_name;
use crate::graph::VertexId;
use crate::oracle::Estimate;
use crate::text::Notation;

/// The one notation for these reaches.
pub fn notation<'a>(reaches: impl IntoIterator<Item = &'a Estimate>) -> Notation {
    Notation::for_reaches(reaches.into_iter().map(Estimate::ln)).or_decimal()
}

/// An estimate with its interval, and in plain words too where it or its failure is small.
pub fn described(estimate: &Estimate, notation: Notation) -> String {
    let written = estimate.written_as(notation);
    match (written.odds(), written.availability()) {
        (_, Some([nines, downtime])) if notation == Notation::Failure => {
            format!("{written}, {nines}, down {downtime}")
        }
        (Some(odds), _) => format!("{written}, about {odds}"),
        _ => written.to_string(),
    }
}

/// The ceiling with logarithm `ln`, rounded up; or in full, where the exact `reach` beside it attains it.
pub fn ceiling(ln: f64, reach: &Estimate, notation: Notation) -> String {
    if reach.meets_ceiling(ln) {
        reach.written_as(notation).to_string()
    } else {
        notation.write_at_most(ln)
    }
}

/// The worst pair in words.
pub fn worst_pair(problem: &Problem, (source, target): (VertexId, VertexId)) -> String {
    format!(
        "{} and {}",
        pair_name(problem, source),
        problem.name(target)
    )
}
