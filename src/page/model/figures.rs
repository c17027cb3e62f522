//! Which reaches and which ceiling apply to the plan on screen.
//!
//! Figures arrive from several places and at different times: from a run, from the measurements
//! that follow each edit, and from a search that was stopped. [`Evidence`] gathers them, and
//! [`Figures::new`] decides what is shown. A reach is put beside the ceiling only through
//! [`cross_check`], so no estimate is lowered without a note and no wrong ceiling goes unnoticed.

use super::problem::SharedProblem;
use super::run::ProvedCeiling;
use super::shared::Shared;
use crate::augment::{Agreement, BoundKind, Ceiling, Outcome, cross_check};
use crate::oracle::{Estimate, Reach};
use crate::text::{Interval, Notation};

/// The latest answer to a question that changes as the user edits.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Latest<T> {
    /// Nothing is being asked, or the question could not be answered.
    #[default]
    Absent,
    /// The present question is being worked on. An earlier one may have left its answer.
    Stale(Option<T>),
    /// The answer to the present question.
    Fresh(T),
}

/// Everything that is known about the open document's plan.
#[derive(Clone, Debug, Default)]
pub struct Evidence {
    pub problem: SharedProblem,
    pub has_plan: bool,
    /// Whether the plan is within the budget. The ceiling says nothing about one that is not.
    pub plan_fits: bool,
    /// The run that made the plan, while it still describes it.
    pub outcome: Option<Shared<Outcome>>,
    /// The measured reach of the graph alone.
    pub before: Latest<Reach>,
    /// The measured reach with the plan.
    pub after: Latest<Reach>,
    /// The ceiling that was computed for this problem without a run.
    pub ceiling: Option<Ceiling>,
    pub proved: Option<ProvedCeiling>,
    /// The reaches of the other plans within the budget that are on screen, as in a comparison.
    pub other_reaches: Vec<Estimate>,
}

/// A reach that is ready to be shown.
#[derive(Clone, Debug, PartialEq)]
pub struct ShownReach {
    pub estimate: Estimate,
    /// The same in the page's notation, rounded so that it never reads as above its ceiling.
    pub written: Interval,
    /// Says that the estimate was lowered to the ceiling, if it was.
    pub note: Option<String>,
}

impl ShownReach {
    /// Shows `measured` as it is. No ceiling applies to it.
    pub(super) fn unbounded(measured: Estimate, notation: Notation) -> Self {
        Self {
            estimate: measured,
            written: measured.written_as(notation),
            note: None,
        }
    }

    /// Holds `measured` against a `ceiling` that applies to it.
    pub(super) fn checked(measured: Estimate, ceiling: &Ceiling, notation: Notation) -> Self {
        let checked = cross_check(measured, ceiling);
        Self {
            estimate: checked.reach,
            written: checked.reach.written_as(notation).under(checked.ceiling.ln),
            note: checked.note,
        }
    }
}

/// What is proved about the plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Optimality {
    /// No plan within the budget does better.
    Optimal,
    /// No plan within the budget that keeps the pinned edges does better.
    BestWithPins,
    Unproved,
}

/// What the page shows for the plan.
#[derive(Clone, Debug, PartialEq)]
pub struct Figures {
    /// The one notation for both reaches, and for every figure that stands with them.
    pub notation: Notation,
    pub before: Latest<ShownReach>,
    /// It is absent where there is neither a plan nor a run.
    pub after: Latest<ShownReach>,
    /// The two reaches as they were measured, with their worst pairs.
    pub measured: [Option<Reach>; 2],
    /// The lowest ceiling known, or one of the kind `Withdrawn` if a reach contradicts that.
    pub ceiling: Option<Ceiling>,
    pub optimality: Optimality,
    has_plan: bool,
    pub plan_fits: bool,
    /// The positions in the plan of the edges that only lift the next-worst pairs.
    pub tie_breakers: Vec<usize>,
}

impl<T> Latest<T> {
    /// The answer, whether it is fresh or stale.
    pub fn value(&self) -> Option<&T> {
        match self {
            Self::Absent => None,
            Self::Stale(value) => value.as_ref(),
            Self::Fresh(value) => Some(value),
        }
    }

    pub fn fresh(&self) -> Option<&T> {
        match self {
            Self::Fresh(value) => Some(value),
            _ => None,
        }
    }

    pub fn map<U>(&self, convert: impl FnOnce(&T) -> U) -> Latest<U> {
        match self {
            Self::Absent => Latest::Absent,
            Self::Stale(value) => Latest::Stale(value.as_ref().map(convert)),
            Self::Fresh(value) => Latest::Fresh(convert(value)),
        }
    }

    pub fn is_stale(&self) -> bool {
        matches!(self, Self::Stale(_))
    }
}

impl Evidence {
    /// The reach before and after. A run's own figures are preferred, since they are the ones that
    /// the command line prints.
    fn reaches(&self) -> [Latest<Reach>; 2] {
        match &self.outcome {
            Some(outcome) => [outcome.before, outcome.after].map(Latest::Fresh),
            None if self.has_plan => [self.before, self.after],
            None => [self.before, Latest::Absent],
        }
    }

    /// The lowest of the ceilings that were computed for this problem.
    fn lowest_ceiling(&self) -> Option<Ceiling> {
        let of_run = self.outcome.as_ref().map(|outcome| &outcome.ceiling);
        let ceiling = of_run.or(self.ceiling.as_ref())?;
        let is_final = ceiling.kind == BoundKind::Withdrawn
            || self.outcome.as_ref().is_some_and(|outcome| outcome.optimal);
        match &self.proved {
            Some(proved)
                if !is_final && proved.problem == self.problem && proved.ln < ceiling.ln =>
            {
                Some(Ceiling::by_search(proved.ln))
            }
            _ => Some(ceiling.clone()),
        }
    }

    fn optimality(&self, after: Option<Estimate>, ceiling: Option<&Ceiling>) -> Optimality {
        // The proofs rest on the same computations as the ceiling, so they fall with it.
        if ceiling.is_some_and(|ceiling| ceiling.kind == BoundKind::Withdrawn) {
            return Optimality::Unproved;
        }
        let meets_ceiling = match (after, ceiling) {
            (Some(after), Some(ceiling)) => after.meets_ceiling(ceiling.ln),
            _ => false,
        };
        match &self.outcome {
            _ if meets_ceiling => Optimality::Optimal,
            Some(outcome) if outcome.optimal => Optimality::Optimal,
            Some(outcome) if outcome.best_with_pins => Optimality::BestWithPins,
            _ => Optimality::Unproved,
        }
    }
}

impl Figures {
    pub fn new(evidence: &Evidence) -> Self {
        let [before, after] = evidence.reaches();
        let measured = [before.value().copied(), after.value().copied()];
        let known_reaches = measured.iter().flatten();
        let notation = Notation::for_reaches(known_reaches.map(|reach| reach.estimate.ln()));

        // The ceiling applies to the fresh figures of the plans within the budget, which always
        // include the empty plan. If any of them contradicts it, it is withdrawn for all.
        let bounded_before = before.fresh().map(|reach| reach.estimate);
        let bounded_after = match after {
            Latest::Fresh(reach) if evidence.plan_fits => Some(reach.estimate),
            _ => None,
        };
        let ceiling = evidence.lowest_ceiling().map(|ceiling| {
            let contradicts = |&reach: &Estimate| {
                cross_check(reach, &ceiling).agreement == Agreement::Contradiction
            };
            let is_contradicted = bounded_before.iter().chain(&bounded_after).any(contradicts)
                || evidence.other_reaches.iter().any(contradicts);
            if is_contradicted {
                Ceiling::withdrawn()
            } else {
                ceiling
            }
        });

        let tie_breakers = match &evidence.outcome {
            Some(outcome) => outcome.tie_breakers.clone(),
            None => Vec::new(),
        };
        let mut figures = Self {
            notation,
            before: Latest::Absent,
            after: Latest::Absent,
            measured,
            optimality: evidence.optimality(bounded_after, ceiling.as_ref()),
            ceiling,
            has_plan: evidence.has_plan,
            plan_fits: evidence.plan_fits,
            tie_breakers,
        };
        figures.before = figures.show_latest(before, true);
        figures.after = figures.show_latest(after, evidence.plan_fits);
        figures
    }

    fn show_latest(&self, reach: Latest<Reach>, plan_fits: bool) -> Latest<ShownReach> {
        match reach {
            Latest::Absent => Latest::Absent,
            // A stale figure belongs to another problem, for which this ceiling does not hold.
            Latest::Stale(old) => {
                Latest::Stale(old.map(|old| ShownReach::unbounded(old.estimate, self.notation)))
            }
            Latest::Fresh(reach) => Latest::Fresh(self.show(reach.estimate, plan_fits)),
        }
    }

    /// Prepares the `measured` reach of any plan for this problem. The ceiling applies to it only
    /// if that plan fits the budget.
    pub fn show(&self, measured: Estimate, plan_fits: bool) -> ShownReach {
        match self.standing_ceiling() {
            Some(ceiling) if plan_fits => ShownReach::checked(measured, ceiling, self.notation),
            _ => ShownReach::unbounded(measured, self.notation),
        }
    }

    pub fn is_ceiling_withdrawn(&self) -> bool {
        let ceiling = self.ceiling.as_ref();
        ceiling.is_some_and(|ceiling| ceiling.kind == BoundKind::Withdrawn)
    }

    /// The ceiling, unless it has been withdrawn.
    pub fn standing_ceiling(&self) -> Option<&Ceiling> {
        let ceiling = self.ceiling.as_ref();
        ceiling.filter(|_| !self.is_ceiling_withdrawn())
    }

    /// The reach without the plan as it is shown, fresh or stale, with its worst pair.
    pub fn reach_before(&self) -> Option<Reach> {
        Some(Reach {
            estimate: self.before.value()?.estimate,
            ..self.measured[0]?
        })
    }

    /// The reach with the plan as it is shown, fresh or stale, with its worst pair.
    pub fn reach_after(&self) -> Option<Reach> {
        Some(Reach {
            estimate: self.after.value()?.estimate,
            ..self.measured[1]?
        })
    }

    /// The reach without the plan and with it, once both are fresh. With no plan they are the same.
    pub fn fresh_reaches(&self) -> Option<[Reach; 2]> {
        if self.before.is_stale() || self.after.is_stale() {
            return None;
        }
        let before = self.reach_before()?;
        if self.has_plan {
            Some([before, self.reach_after()?])
        } else {
            Some([before, before])
        }
    }
}
