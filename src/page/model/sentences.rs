//! The sentences that stand beside the headline. Each is made from the same [`Figures`] as the
//! headline itself, and in its notation.

use super::figures::{Figures, Latest, Optimality, ShownReach};
use crate::augment::BoundKind;
use crate::explain::verdict;
use crate::graph::Settings;
use crate::text::{Notation, gain};

impl Figures {
    /// The line that gives the ceiling for the budget in `settings`, or says that the plan is
    /// optimal. A withdrawn ceiling has no line: [`Figures::notes`] says why.
    pub fn ceiling_line(&self, settings: &Settings) -> Option<String> {
        let budget = settings.written_budget();
        let heading = self.notation.bound_heading();
        let mut line = match (self.optimality, &self.ceiling) {
            _ if self.is_ceiling_withdrawn() => return None,
            (Optimality::Optimal, _) => format!("Optimal: no plan of {budget} does better"),
            (Optimality::BestWithPins, _) => {
                format!("The best plan of {budget} that keeps your pins")
            }
            (_, None) => format!("{heading}: …"),
            (_, Some(ceiling)) if ceiling.kind == BoundKind::Trivial => {
                return Some(format!("{heading}: none is known"));
            }
            (_, Some(ceiling)) => {
                let verb = match self.notation {
                    Notation::Failure => "fails less than",
                    _ => "beats",
                };
                let bound = self.notation.write_at_most(ceiling.ln);
                format!("{heading}: no plan of {budget} {verb} {bound}")
            }
        };
        if self
            .ceiling
            .as_ref()
            .is_some_and(|ceiling| ceiling.leaves_out_pairs)
        {
            let amount = if settings.spend.is_some() {
                "cost"
            } else {
                "length"
            };
            line += &format!(", leaving out the pairs that have no {amount}");
        }
        Some(line)
    }

    /// What the user must know about how the reaches stand to the ceiling.
    pub fn notes(&self) -> Vec<String> {
        let Some(ceiling) = &self.ceiling else {
            return Vec::new();
        };
        if self.is_ceiling_withdrawn() {
            return vec![ceiling.reason.clone()];
        }
        let note_on = |reach: &Latest<ShownReach>| reach.fresh()?.note.clone();
        let mut notes = Vec::new();
        if let Some(note) = note_on(&self.before) {
            notes.push(match self.after {
                Latest::Absent => note,
                _ => format!("Without the plan: {note}"),
            });
        }
        notes.extend(note_on(&self.after));
        if !self.plan_fits && ceiling.kind != BoundKind::Trivial {
            let bound = self.notation.bound_heading().to_lowercase();
            notes.push(format!(
                "This plan is over the budget, so the {bound} does not apply to it."
            ));
        }
        notes
    }

    /// Restates the headline in plain words, where it has such a reading.
    pub fn in_words(&self) -> Option<String> {
        match self.notation {
            Notation::Failure => self.fall_in_failure(),
            _ => self.odds(),
        }
    }

    /// `That is 1 in 3,000 before, and then 1 in 120.`
    fn odds(&self) -> Option<String> {
        let before = self.before.fresh()?.written.odds()?;
        let after = self.after.fresh().and_then(|after| after.written.odds());
        Some(match (after, &self.after) {
            (Some(after), _) => format!("That is {before} before, and then {after}."),
            (None, Latest::Absent) => format!("That is {before}."),
            (None, _) => format!("That is {before} before."),
        })
    }

    /// `The worst pair is cut off 40 times less often.`
    fn fall_in_failure(&self) -> Option<String> {
        let before = self.before.fresh()?.estimate;
        let after = self.after.fresh()?.estimate;
        // The page must not claim a gain beside the verdict that there is none to be measured.
        if verdict(before, after).is_some() {
            return None;
        }
        // A gain that is infinite or astronomical is written without a factor.
        let gain = gain(before.ln(), after.ln(), Notation::Failure);
        let factor = gain.strip_prefix("÷ ").filter(|&factor| factor != "1")?;
        Some(format!(
            "The worst pair is cut off {factor} times less often."
        ))
    }
}
