//! Which problems a method is valid for.

use super::{BudgetKind, DemandKind, FailureModel, Objective, Problem};

/// Which pairs may become new edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CandidateKind {
    AnyPair,
    /// Some pairs are ruled out, by a table of candidates, a greatest length or a missing
    /// position.
    Restricted,
}

/// The problems for which an estimator, a bound, a proof or a theorem is valid.
///
/// Each field lists the cases that the method's argument covers. A case that is added to the model
/// is in no list, so no method is used for it until someone has checked the argument and named the
/// case. The property test in `tests/best/scopes` holds every method against enumeration on the
/// problems that it declares.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scope {
    pub failure_models: &'static [FailureModel],
    pub demands: &'static [DemandKind],
    pub objectives: &'static [Objective],
    pub budgets: &'static [BudgetKind],
    pub candidates: &'static [CandidateKind],
}

impl Scope {
    /// The worst pair under independent link failures, for any sources, budget and candidates.
    /// Narrower scopes start from this one. Do not widen it for a new failure model or objective,
    /// since many arguments rest on it.
    pub const INDEPENDENT_WORST_PAIR: Self = Self {
        failure_models: &[FailureModel::IndependentLinks],
        demands: &[
            DemandKind::AllPairs,
            DemandKind::OneSource,
            DemandKind::EachSource,
            DemandKind::AnySource,
        ],
        objectives: &[Objective::WorstPair],
        budgets: &[BudgetKind::EdgeCount, BudgetKind::Cost],
        candidates: &[CandidateKind::AnyPair, CandidateKind::Restricted],
    };

    /// Whether the method is valid for `problem`.
    pub fn covers(&self, problem: &Problem) -> bool {
        let candidates = if problem.is_restricted() {
            CandidateKind::Restricted
        } else {
            CandidateKind::AnyPair
        };
        self.failure_models.contains(&problem.failure_model())
            && self.demands.contains(&problem.demand().kind())
            && self.objectives.contains(&problem.objective())
            && self.budgets.contains(&problem.budget().kind())
            && self.candidates.contains(&candidates)
    }
}
