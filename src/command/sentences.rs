//! Figures in words.

use crate::api::Problem;
use crate::augment::{BoundKind, Ceiling};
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

/// The ceiling's figure as [`bound`] writes it. A withdrawn ceiling has only its sentence.
pub fn ceiling(ceiling: &Ceiling, bounded_reach: Option<&Estimate>, notation: Notation) -> String {
    if ceiling.kind == BoundKind::Withdrawn {
        ceiling.reason.clone()
    } else {
        bound(ceiling.ln, bounded_reach, notation)
    }
}

/// An upper bound on the reach, rounded outwards so that it still holds. If `bounded_reach` is
/// exact and attains the bound, the two are written with the same digits. That reach must have
/// been cross-checked against the bound, so it is `None` for a plan that is over the budget.
pub fn bound(ln_ceiling: f64, bounded_reach: Option<&Estimate>, notation: Notation) -> String {
    match bounded_reach {
        Some(reach) if reach.meets_ceiling(ln_ceiling) => reach.written_as(notation).to_string(),
        _ => notation.write_at_most(ln_ceiling),
    }
}

/// The worst pair in words.
pub fn worst_pair(problem: &Problem, (source, target): (VertexId, VertexId)) -> String {
    let source = problem.name_in_pair(source);
    let target = problem.name(target);
    format!("{source} and {target}")
}
