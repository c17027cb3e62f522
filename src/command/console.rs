//! Standard output, standard error and the progress bar.

use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressStyle};

use super::spelling::with_flags;
use crate::api::Problem;
use crate::api::error::io_cause;
use crate::api::progress::Listener;

/// The number of steps that the progress bar is divided into.
const BAR_STEPS: u64 = 1000;

/// How a command prints its result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Text,
    Json,
}

/// Why a command stopped.
pub enum Failure {
    /// An error to show to the user.
    Message(String),
    /// The reader of the output has closed it, as `head` does. That is not an error.
    ClosedPipe,
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Message(error.to_string())
    }
}

/// Names come from files, and must not be able to send escape sequences to the terminal.
fn without_control_characters(text: &str) -> String {
    text.replace(|it: char| it.is_control() && it != '\n', " ")
}

/// Writes `bytes` to standard output as they are.
pub fn print_bytes(bytes: &[u8]) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    // When the command runs inside Python, nothing would flush the output at the end.
    let result = output.write_all(bytes).and_then(|()| output.flush());
    result.map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => {
            let cause = io_cause(&error);
            Failure::Message(format!("the result could not be written: {cause}"))
        }
    })
}

/// Writes a result and a line end to standard output.
pub fn print(text: &str) -> Result<(), Failure> {
    print_bytes(format!("{}\n", without_control_characters(text)).as_bytes())
}

pub fn print_json(value: &serde_json::Value) -> Result<(), Failure> {
    print_bytes(format!("{value}\n").as_bytes())
}

/// Writes a line such as `note: …` to standard error. A failure is ignored, since there is nowhere
/// left to report it.
pub fn log(label: &str, text: &str) {
    let text = without_control_characters(&with_flags(text));
    let _ = writeln!(io::stderr(), "{label}: {text}");
}

pub fn log_notes(notes: &[String]) {
    for note in notes {
        log("note", note);
    }
}

/// Does `work` with a progress bar, which is drawn only where standard error is a terminal.
pub fn with_progress_bar<T>(problem: &mut Problem, work: impl FnOnce(&mut Problem) -> T) -> T {
    let style = ProgressStyle::with_template("{bar:24} {wide_msg}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(BAR_STEPS).with_style(style);
    let listeners_bar = bar.clone();
    problem.hooks.listener = Some(Listener::new(move |progress| {
        listeners_bar.set_message(without_control_characters(progress.stage()));
        listeners_bar.set_position((BAR_STEPS as f64 * progress.fraction()) as u64);
    }));
    let result = work(problem);
    problem.hooks.listener = None;
    bar.finish_and_clear();
    result
}
