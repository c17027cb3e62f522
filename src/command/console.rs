//! Standard output, standard error and the progress bar.

use std::io::{self, Write};
use std::sync::Arc;

use indicatif::{ProgressBar, ProgressStyle};

use super::arguments::with_flags;
use crate::api::error::cause;
use crate::api::following::Listener;
use crate::{Problem, Progress};

/// Why a command stopped.
pub enum Failure {
    /// With a message for the user.
    Said(String),
    /// Whoever read the output has had enough.
    ClosedPipe,
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Said(error.to_string())
    }
}

/// Names come from files, and must not be able to steer the terminal.
pub fn harmless(text: &str) -> String {
    text.chars()
        .map(|sign| {
            if sign.is_control() && sign != '\n' {
                ' '
            } else {
                sign
            }
        })
        .collect()
}

/// Writes `bytes` to standard output.
pub fn emit(bytes: &[u8]) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    // Inside Python nothing would flush it at the end.
    output
        .write_all(bytes)
        .and_then(|()| output.flush())
        .map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::Said(format!(
                "the result could not be written: {}",
                cause(&error)
            )),
        })
}

/// Writes a result and a line end to standard output.
pub fn print(text: &str) -> Result<(), Failure> {
    emit(format!("{}\n", harmless(text)).as_bytes())
}

pub fn print_json(value: &serde_json::Value) -> Result<(), Failure> {
    emit(format!("{value}\n").as_bytes())
}

/// Writes a note or an error to standard error. If that is closed there is nobody to tell.
pub fn tell(kind: &str, text: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {}", harmless(&with_flags(text)));
}

/// Does `work` with a progress bar under this title. It is drawn only where standard error is a terminal.
pub fn with_bar<T>(problem: &mut Problem, title: &str, work: impl FnOnce(&mut Problem) -> T) -> T {
    let style = ProgressStyle::with_template("{bar:24} {prefix}{wide_msg}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(1000)
        .with_style(style)
        .with_prefix(title.to_owned());
    let shown = bar.clone();
    problem.hooks.listener = Some(Listener(Arc::new(move |news: &Progress| {
        shown.set_message(harmless(news.stage()));
        shown.set_position((1000.0 * news.fraction()) as u64);
    })));
    let result = work(problem);
    problem.hooks.listener = None;
    bar.finish_and_clear();
    result
}
