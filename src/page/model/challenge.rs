//! The rules of a challenge, in which a student places the edges by hand.

use super::document::Document;
use super::pair::{Pair, pairs_of};
use crate::formats::Challenge;

impl Document {
    /// This document as `challenge`, with nothing in it that gives a plan away.
    ///
    /// A blank `title` keeps the present one.
    pub fn as_challenge(&self, title: &str, challenge: Challenge) -> Self {
        let mut document = self.clone();
        if !title.trim().is_empty() {
            title.trim().clone_into(&mut document.title);
        }
        document.set_plan(Vec::new());
        document.options.pinned.clear();
        document.challenge = Some(challenge);
        document
    }

    /// Takes the challenge's answer, if it has one, as the plan.
    ///
    /// A link can say anything, so only new, distinct edges within the budget are kept.
    pub fn enforce_challenge_rules(&mut self) {
        let challenge = self.challenge.as_ref();
        let answer = challenge.and_then(|challenge| challenge.answer.as_ref());
        let claimed = answer.map_or(&self.plan, |answer| &answer.edges);
        let problem = self.problem();
        let allowed = pairs_of(&problem.allowed_edges(claimed));
        self.plan.clear();
        self.options.pinned.clear();
        for pair in allowed {
            if self.is_planned(pair) {
                continue;
            }
            self.plan.push(pair);
            if !problem.fits(&self.plan) {
                self.plan.pop();
            }
        }
    }

    /// A sentence that says why a student may not place `pair`, unless they may.
    pub fn objection_to_placing(&self, pair: Pair) -> Option<String> {
        let problem = self.problem();
        if let Some(objection) = problem.objection_to(pair) {
            return Some(objection);
        }
        if self.plan.len() >= self.settings.budget {
            return Some("The budget is spent. Take an edge out first.".to_owned());
        }
        let extended_plan = [&self.plan[..], &[pair]].concat();
        if problem.fits(&extended_plan) {
            return None;
        }
        let cost = problem.cost(&[pair]).total.unwrap_or_default();
        Some(format!(
            "That edge costs {}, which is more than you have left.",
            self.settings.written_cost(cost)
        ))
    }

    /// Places `pair`, or takes it out if it is placed. The plan is then no longer the answer that
    /// the challenge came with.
    pub fn toggle_placed(&mut self, pair: Pair) {
        if self.is_planned(pair) {
            self.remove_from_plan(pair);
        } else {
            self.plan.push(pair);
        }
        if let Some(challenge) = &mut self.challenge {
            challenge.answer = None;
        }
    }
}
