//! From flags and a file to a problem.

use super::console::{Failure, tell};
use super::flags::{Model, SearchArguments};
use super::source::source_file;
use crate::api::budget::budget_of;
use crate::formats::Report;
use crate::graph::Probability;
use crate::{Budget, Options, Problem};

impl Model {
    pub fn options(&self) -> Options {
        Options {
            alpha: self.alpha.map(Probability::get),
            spread: self.spread.map(Probability::get),
            new_alpha: self.new_alpha.map(Probability::get),
            faults_per_1000km: self.faults_per_1000km,
            repair_hours: self.repair_hours,
            length: self.length.clone(),
            sources: self.sources.clone(),
            any_source: self.any_source.then_some(true),
            largest_component: self.largest_component,
            method: self.method.map(Into::into),
            effort: self.effort.map(Into::into),
            worlds: self.worlds,
            seed: self.seed,
            ..Options::default()
        }
    }

    /// Reads the file and applies `options`. The report's notes are the problem's, for the caller to show.
    pub fn read_quietly(&self, options: &Options) -> Result<(Problem, Report), Failure> {
        let (network, report) = self.input.read()?;
        let problem = Problem::new(&network, options)?;
        let notes = problem.notes.clone();
        Ok((problem, Report { notes, ..report }))
    }

    /// The same, with the report on standard error.
    pub fn read(&self, options: &Options) -> Result<Problem, Failure> {
        let (problem, report) = self.read_quietly(options)?;
        tell("read", &report.summary());
        report
            .notes
            .iter()
            .for_each(|note| tell(if note.doubtful { "check" } else { "note" }, &note.text));
        Ok(problem)
    }
}

impl SearchArguments {
    pub fn options(&self) -> Result<Options, Failure> {
        Ok(Options {
            max_length: self.max_length,
            pinned: self.pin.as_chunks().0.to_vec(),
            candidate_table: self.candidates.as_deref().map(source_file).transpose()?,
            only_candidates: self.only_candidates.then_some(true),
            as_proved: self.as_proved.then_some(true),
            epsilon: self.epsilon,
            ..self.model.options()
        })
    }

    /// The budget that the flags give, or the least that meets `target`.
    pub fn budget(&self, target: Option<Probability>) -> Budget {
        budget_of(
            self.budget.map(|count| count as usize),
            self.spend,
            target.map(Probability::get),
        )
    }
}
