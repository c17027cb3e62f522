//! The command line. Its code is in the library, so that the Python package can install the same
//! command.

use std::process::ExitCode;

fn main() -> ExitCode {
    reachlab::internal::run_command(std::env::args_os().collect()).into()
}
