//! From a theorem's bound to the guarantee that the user reads.
//!
//! A guarantee is given only for a problem within the theorem's [`Scope`].

use std::f64::consts::LN_10;

use crate::augment::{Guarantee, Plan, Run};
use crate::graph::{
    BudgetKind, CandidateKind, DemandKind, FailureModel, Objective, Problem, Scope,
};
use crate::text::{Notation, counted};

/// The paper's Subset Reach Improvement: independent edges, the worst pair of a source and a
/// vertex, and k new edges between any pairs. The proofs build stars on the ends of an optimal
/// plan, so they fail if some pairs may not be added or cost more than others.
pub const ANY_SET_OF_SOURCES: Scope = Scope {
    failure_models: &[FailureModel::IndependentLinks],
    demands: &[
        DemandKind::AllPairs,
        DemandKind::OneSource,
        DemandKind::EachSource,
        DemandKind::AnySource,
    ],
    objectives: &[Objective::WorstPair],
    budgets: &[BudgetKind::EdgeCount],
    candidates: &[CandidateKind::AnyPair],
};

/// The special case in which every vertex is a source.
pub const ALL_SOURCES: Scope = Scope {
    demands: &[DemandKind::AllPairs],
    ..ANY_SET_OF_SOURCES
};

/// The special case of a single source. Sources of which any will do are such a case too: the
/// problem's graph joins them by edges of probability 1, which the paper allows.
pub const ONE_SOURCE: Scope = Scope {
    demands: &[DemandKind::OneSource, DemandKind::AnySource],
    ..ANY_SET_OF_SOURCES
};

/// The paper's symbols for a run.
#[derive(Clone, Copy)]
pub struct Constants {
    pub k: f64,
    pub ln_alpha_min: f64,
    pub alpha_max: f64,
    pub epsilon: f64,
}

impl Constants {
    pub fn of(run: &Run<'_>) -> Self {
        let (alpha_min, alpha_max) = run.problem.probability_range();
        Self {
            k: run.problem.max_edges() as f64,
            ln_alpha_min: libm::log(alpha_min),
            alpha_max,
            epsilon: run.options.epsilon,
        }
    }

    /// ln (1 + ε), which is what a bound loses because the optimum has to be guessed.
    pub fn guessing_loss(&self) -> f64 {
        libm::log1p(self.epsilon)
    }
}

/// "With at most `edge_limit` edges, the reach is at least e^`ln_factor` · β*^`exponent`."
pub struct Theorem {
    /// The problems for which the paper proves it.
    pub scope: Scope,
    /// The right-hand side, in the paper's symbols.
    pub latex: &'static str,
    pub exponent: u8,
    pub ln_factor: f64,
    pub edge_limit: usize,
}

impl Theorem {
    /// Gives `plan` this guarantee if the theorem covers the problem, and otherwise a note on why
    /// it has none.
    pub fn vouch_for(self, mut plan: Plan, run: &Run<'_>) -> Plan {
        if self.scope.covers(run.problem) {
            plan.guarantee = Some(self.guarantee(run));
        } else if run.problem.is_restricted() {
            let note = "Some pairs may not be added, so the paper's theorems no longer apply.";
            plan.notes.push(note.to_owned());
        } else {
            let note = "The paper's theorem does not cover this problem, so there is no guarantee.";
            plan.notes.push(note.to_owned());
        }
        plan
    }

    /// The same for a bicriteria theorem, which needs more than k edges and so says nothing about a
    /// run that is held to k. `edges_needed` gives their number in the paper's symbols.
    pub fn vouch_if_as_proved(self, mut plan: Plan, run: &Run<'_>, edges_needed: &str) -> Plan {
        if run.options.as_proved || !self.scope.covers(run.problem) {
            return self.vouch_for(plan, run);
        }
        let budget = counted(run.problem.max_edges(), "edge");
        plan.notes.push(format!(
            "Held to {budget} there is no guarantee: the theorem needs {edges_needed}. Run it as \
             proved for that."
        ));
        plan
    }

    fn guarantee(&self, run: &Run<'_>) -> Guarantee {
        let limit = counted(self.edge_limit, "edge");
        let factor = Notation::Decimal.write_at_least(self.ln_factor);
        let power = ["", "", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸"][usize::from(self.exponent)];
        let budget = counted(run.problem.max_edges(), "edge");
        let mut text = format!(
            "With at most {limit}, the reach is at least {factor} × β*{power}, where β* is the \
             best reach that {budget} can give."
        );
        if !run.search_oracle.is_exact() {
            text.push_str(" The proof assumes exact proximities, and these were sampled.");
        }
        Guarantee {
            latex: format!(r"\beta \ge {}", self.latex),
            text,
            exponent: self.exponent.into(),
            log10_factor: self.ln_factor / LN_10,
            edge_limit: self.edge_limit,
        }
    }
}

/// The refusal of an algorithm that is defined only for all pairs.
pub fn needs_all_sources(problem: &Problem) -> Option<String> {
    let reason = "needs every vertex to be a source; ball-packing takes any set of sources";
    (problem.demand().kind() != DemandKind::AllPairs).then(|| reason.to_owned())
}
