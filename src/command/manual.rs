//! `completions` and `man`: what a shell and `man` need to know of the commands.

use std::path::Path;

use clap_complete::Shell;

use super::arguments::grammar;
use super::console::{Failure, emit, tell};
use crate::api::error::cause;

pub fn completions(shell: Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut grammar(), "reachlab", &mut script);
    emit(&script)
}

pub fn man(folder: Option<&Path>) -> Result<(), Failure> {
    let Some(folder) = folder else {
        let mut page = Vec::new();
        clap_mangen::Man::new(grammar().disable_help_subcommand(true)).render(&mut page)?;
        return emit(&page);
    };
    let written =
        std::fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(grammar(), folder));
    written.map_err(|error| {
        Failure::Said(format!(
            "{} could not be written: {}",
            folder.display(),
            cause(&error)
        ))
    })?;
    tell("wrote", &folder.display().to_string());
    Ok(())
}
