//! `completions` and `man`: the command's grammar, for a shell and for `man`.

use std::fs;
use std::path::Path;

use clap::Command;
use clap_complete::Shell;

use super::console::{Failure, log, print_bytes};
use crate::api::error::io_cause;

pub fn completions(mut grammar: Command, shell: Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut grammar, "reachlab", &mut script);
    print_bytes(&script)
}

/// Prints the main man page, or writes it and one for each command to `folder`.
pub fn man(grammar: Command, folder: Option<&Path>) -> Result<(), Failure> {
    let Some(folder) = folder else {
        let mut page = Vec::new();
        clap_mangen::Man::new(grammar.disable_help_subcommand(true)).render(&mut page)?;
        return print_bytes(&page);
    };
    let name = folder.display().to_string();
    fs::create_dir_all(folder)
        .and_then(|()| clap_mangen::generate_to(grammar, folder))
        .map_err(|error| {
            Failure::Message(format!("{name} could not be written: {}", io_cause(&error)))
        })?;
    log("wrote", &name);
    Ok(())
}
