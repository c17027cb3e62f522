//! The cross-check of a reach that may have been through one already.

use crate::augment::{Ceiling, CrossChecked, cross_check};
use crate::oracle::Estimate;

/// Like [`cross_check`], for a place that is given the `reach` without the notes of the run that
/// measured it. If that run lowered the estimate to the ceiling, the note says so again.
pub fn cross_check_again(reach: Estimate, ceiling: &Ceiling) -> CrossChecked {
    let mut checked = cross_check(reach, ceiling);
    let was_lowered = !reach.is_exact() && ceiling.ln < 0.0 && reach.ln() >= ceiling.ln;
    if was_lowered && checked.note.is_none() {
        let note = "The estimate passed the proved bound by no more than its own error, so the \
                    bound is shown in its place.";
        checked.note = Some(note.to_owned());
    }
    checked
}
