//! The sentence for one added edge. Every clause is read off the fields of its [`Worth`].

use super::{ReachEffect, Standing, Worth};
use crate::explain::{Namer, names_and_others, pair_state, written_pair};
use crate::oracle::Estimate;
use crate::text::Notation;

impl Worth {
    /// Whom the edge helps and by how much, and whether the reach needs it.
    pub fn sentence(&self, name: Namer<'_>, notation: Notation) -> String {
        format!(
            "{}: {}.{}",
            self.whom_it_helps(name),
            self.change_for_pair(name, notation),
            self.effect_on_reach(name, notation)
        )
    }

    fn is_exact(&self) -> bool {
        self.without.is_exact() && self.with.is_exact()
    }

    /// Whether the quoted figures show that the pair gains, beyond their sampling error.
    fn shows_a_rise(&self) -> bool {
        self.with.ln > self.without.ln_high && self.with.ln_low > self.without.ln
    }

    fn whom_it_helps(&self, name: Namer<'_>) -> String {
        if self.helped_count == 0 {
            return "Helps no vertex much".to_owned();
        }
        let whom = names_and_others(&self.helped, self.helped_count, name);
        if self.is_exact() || self.shows_a_rise() {
            format!("Helps {whom}")
        } else {
            format!("May help {whom}, by too little to measure")
        }
    }

    /// The pair's figure without the edge and with it, or `None` if no difference can be shown.
    fn distinct_figures(&self, notation: Notation) -> Option<[String; 2]> {
        let estimates = [self.without, self.with].map(|estimate| estimate.written_as(notation));
        let mut figures = estimates.map(|estimate| estimate.in_words());
        if figures[0] == figures[1] {
            // More digits may tell them apart. A sampled figure never gets more than it knows.
            let hedge = if self.is_exact() { "" } else { "about " };
            figures = estimates.map(|estimate| format!("{hedge}{}", estimate.in_full()));
        }
        (self.shows_a_rise() && figures[0] != figures[1]).then_some(figures)
    }

    fn change_for_pair(&self, name: Namer<'_>, notation: Notation) -> String {
        let pair = written_pair(self.pair, name);
        let state = pair_state(notation);
        let with = self.with.written_as(notation).in_words();
        if self.with == Estimate::ZERO {
            return format!("with it or without it, {pair} have no path between them");
        }
        if self.without == Estimate::ZERO {
            return format!(
                "without it, {pair} would have no path between them, and with it they are {state} \
                 {with}"
            );
        }
        let Some([without, with]) = self.distinct_figures(notation) else {
            return format!("with it or without it, {pair} are {state} {with}");
        };
        let standing = match self.standing {
            Standing::Worst if self.reach_effect == ReachEffect::Raises => " the worst pair,",
            Standing::Worst | Standing::NearlyWorst => " among the worst pairs,",
            Standing::Other => "",
        };
        format!("without it, {pair} would be{standing} {state} {without} in place of {with}")
    }

    /// A further sentence, unless the edge clearly raises the reach.
    fn effect_on_reach(&self, name: Namer<'_>, notation: Notation) -> String {
        let figure = notation.choose("reach", "worst failure");
        let verb = notation.choose("raise", "lower");
        match self.reach_effect {
            ReachEffect::Raises => String::new(),
            ReachEffect::RaisesSlightly => format!(" It {verb}s the {figure} only slightly."),
            ReachEffect::Unmeasurable => {
                format!(" The {figure} would be about the same without it.")
            }
            ReachEffect::Unchanged => {
                let limiting_pair = written_pair(self.limiting_pair, name);
                let lifts_a_worst_pair =
                    self.standing == Standing::Worst && self.distinct_figures(notation).is_some();
                let benefit = if lifts_a_worst_pair {
                    ", but it leaves fewer pairs that badly placed"
                } else {
                    ""
                };
                format!(
                    " It does not {verb} the {figure}, which is that of {limiting_pair}{benefit}."
                )
            }
        }
    }
}
