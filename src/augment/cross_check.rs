//! Holds a measured reach against a ceiling. The two are computed independently, so each checks the other.
//!
//! Every place that shows a reach beside a ceiling goes through [`cross_check`].

use super::Ceiling;
use crate::oracle::{Estimate, rounding_margin};
use crate::text::Notation;

/// An interval contradicts a ceiling if it still lies above it when stretched by this factor. That is about five
/// standard errors, which chance does not explain.
const CONTRADICTION_WIDENING: f64 = 2.5;

/// How a measured reach stands to a ceiling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agreement {
    /// The estimate is not above the ceiling.
    Consistent,
    /// The estimate is above the ceiling by no more than its sampling error. This is common where the ceiling is tight.
    WithinSamplingError,
    /// One of the two is wrong, which is a fault in Reachlab.
    Contradiction,
}

/// A reach and a ceiling that can be shown side by side.
#[derive(Clone, Debug, PartialEq)]
pub struct CrossChecked {
    pub agreement: Agreement,
    /// The measurement, without the part of its interval that the ceiling rules out. After a contradiction it is the
    /// measurement as it came.
    pub reach: Estimate,
    /// The ceiling as it came, or [`Ceiling::withdrawn`] after a contradiction.
    pub ceiling: Ceiling,
    /// What to tell the user, if the estimate was lowered or the ceiling withdrawn.
    pub note: Option<String>,
}

/// Compares the `measured` reach of a plan with a `ceiling` that holds for that plan.
pub fn cross_check(measured: Estimate, ceiling: &Ceiling) -> CrossChecked {
    let highest_allowed = ceiling.ln + 3.0 * rounding_margin(ceiling.ln);
    if measured.widened(CONTRADICTION_WIDENING).ln_low > highest_allowed {
        let ceiling = Ceiling::withdrawn();
        return CrossChecked {
            agreement: Agreement::Contradiction,
            reach: measured,
            note: Some(ceiling.reason.clone()),
            ceiling,
        };
    }
    let is_above = measured.ln > highest_allowed;
    CrossChecked {
        agreement: if is_above {
            Agreement::WithinSamplingError
        } else {
            Agreement::Consistent
        },
        reach: measured.clamp_to_upper_bound(ceiling.ln),
        ceiling: ceiling.clone(),
        note: is_above.then(|| lowered_note(measured, ceiling)),
    }
}

fn lowered_note(measured: Estimate, ceiling: &Ceiling) -> String {
    let notation = Notation::for_reaches([measured.ln, ceiling.ln]);
    let (figure, bound) = match notation {
        Notation::Failure => ("failure", "floor"),
        _ => ("reach", "ceiling"),
    };
    format!(
        "The {figure} was estimated as {}, which passes the proved {bound} by no more than the estimate's own error. The {bound} is shown in its place.",
        measured.written_as(notation)
    )
}
