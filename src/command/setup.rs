//! From flags and a file to a problem.

use clap::Args;

use super::console::{Failure, log};
use super::flags::SettingFlags;
use super::input::InputArguments;
use super::source::source_file;
use crate::api::bindings::options_and_budget;
use crate::api::{Budget, Problem};
use crate::formats::Report;

// The file, how to read it, and the settings up to the stage `STAGE`. This is not a doc comment,
// because clap would show that as a command's description.
#[derive(Args)]
pub struct ProblemArguments<const STAGE: u8> {
    #[command(flatten)]
    settings: SettingFlags<STAGE>,
    #[command(flatten)]
    input: InputArguments,
}

/// What a command's file and flags amount to.
pub struct Loaded {
    pub problem: Problem,
    pub budget: Budget,
    /// How the file was read. Its notes include what the flags did.
    pub report: Report,
}

impl<const STAGE: u8> ProblemArguments<STAGE> {
    /// Reads the file and applies the flags.
    pub fn load_quietly(&self) -> Result<Loaded, Failure> {
        let table_path = self.settings.table_path.as_deref();
        let candidate_table = table_path.map(source_file).transpose()?;
        let (options, budget) = options_and_budget(self.settings.given.clone(), candidate_table)?;
        let (network, mut report) = self.input.read()?;
        let problem = Problem::new(&network, &options)?;
        report.notes.clone_from(&problem.notes);
        Ok(Loaded {
            problem,
            budget,
            report,
        })
    }

    /// The same, with the report on standard error.
    pub fn load(&self) -> Result<Loaded, Failure> {
        let loaded = self.load_quietly()?;
        log("read", &loaded.report.summary());
        for note in &loaded.report.notes {
            log(if note.doubtful { "check" } else { "note" }, &note.text);
        }
        Ok(loaded)
    }
}
