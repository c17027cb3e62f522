//! From a theorem's bound to the guarantee that the user reads.

use std::f64::consts::LN_10;

use crate::augment::{Guarantee, Plan, Run};
use crate::graph::{Problem, Sources};
use crate::text::{chance, counted};

/// The numbers that the bounds are made of.
#[derive(Clone, Copy)]
pub struct Constants {
    pub k: f64,
    /// ln α_min.
    pub ln_min: f64,
    pub alpha_max: f64,
    pub epsilon: f64,
}

impl Constants {
    pub fn of(run: &Run<'_>) -> Self {
        let (least, alpha_max) = run.problem.probability_range();
        Self {
            k: run.problem.max_edges() as f64,
            ln_min: libm::log(least),
            alpha_max,
            epsilon: run.options.epsilon,
        }
    }

    /// ln (1 + ε): what guessing the optimum loses.
    pub fn ln_slack(&self) -> f64 {
        libm::log1p(self.epsilon)
    }
}

/// "With at most `edge_limit` edges, the reach is at least e^`ln_factor` · β*^`exponent`."
pub struct Theorem {
    /// The right-hand side, in the paper's symbols.
    pub latex: &'static str,
    pub exponent: u8,
    pub ln_factor: f64,
    pub edge_limit: usize,
}

impl Theorem {
    /// Gives `plan` this guarantee, or a note on why it has none.
    pub fn vouch_for(self, mut plan: Plan, run: &Run<'_>) -> Plan {
        if run.problem.is_restricted() {
            plan.notes.push(
                "Only the listed pairs may be added, so the paper's theorems no longer apply."
                    .to_owned(),
            );
            return plan;
        }
        let power = ["", "", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸"][usize::from(self.exponent)];
        let limit = counted(self.edge_limit, "edge");
        let budget = counted(run.problem.max_edges(), "edge");
        let mut text = format!(
            "With at most {limit}, the reach is at least {} × β*{power}, where β* is the best reach that {budget} can give.",
            chance(self.ln_factor)
        );
        if !run.search_oracle.is_exact() {
            text.push_str(" The proof assumes exact proximities, and these were sampled.");
        }
        plan.guarantee = Some(Guarantee {
            latex: format!(r"\beta \ge {}", self.latex),
            text,
            exponent: self.exponent.into(),
            log10_factor: self.ln_factor / LN_10,
            edge_limit: self.edge_limit,
        });
        plan
    }

    /// The same for a theorem that needs more than k edges, and so says nothing about a run that is held to k.
    pub fn vouch_if_as_proved(self, mut plan: Plan, run: &Run<'_>, needs: &str) -> Plan {
        if run.options.as_proved || run.problem.is_restricted() {
            return self.vouch_for(plan, run);
        }
        let budget = counted(run.problem.max_edges(), "edge");
        plan.notes.push(format!(
            "Held to {budget} there is no guarantee: the theorem needs {needs}. Run it as proved for that."
        ));
        plan
    }
}

/// The refusal of an algorithm whose theorem is about all pairs.
pub fn needs_all_sources(problem: &Problem) -> Option<String> {
    (*problem.sources() != Sources::All).then(|| {
        "needs every vertex to be a source; ball-packing takes any set of sources".to_owned()
    })
}
