//! Why there is no answer.

use crate::augment::AugmentError;
use crate::formats::FormatError;
use crate::graph::GraphError;
use crate::graph::settings::SettingError;
use crate::job::JobError;
use crate::oracle::OracleError;

/// Why there is no answer. It displays as a sentence that names the cause, and the place in a
/// file. Here and in notes, an option is named in backticks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The kinds of [`Error`] that a caller may want to tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file, a name or an option is at fault.
    Input,
    /// The input is fine, but this algorithm or method does not apply to it, or cannot take its
    /// size.
    Refused,
    /// The work was told to [`Stop`](crate::Stop).
    Stopped,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
        }
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    /// Which kind it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

/// The operating system's description of `error`, without the error's number.
pub(crate) fn io_cause(error: &std::io::Error) -> String {
    let text = error.to_string();
    match text.split_once(" (os error") {
        Some((description, _)) => description.to_owned(),
        None => text,
    }
}

#[doc(hidden)]
impl From<SettingError> for Error {
    fn from(error: SettingError) -> Self {
        Self::input(error.to_string())
    }
}

/// Converts each of the core's errors by way of [`JobError`], which decides its kind.
macro_rules! by_way_of_job_error {
    ($($error:ty),+) => {$(
        #[doc(hidden)]
        impl From<$error> for Error {
            fn from(error: $error) -> Self {
                match JobError::from(error) {
                    JobError::Input(message) => Self::new(ErrorKind::Input, message),
                    JobError::Refused(message) => Self::new(ErrorKind::Refused, message),
                }
            }
        }
    )+};
}
by_way_of_job_error!(AugmentError, FormatError, GraphError, JobError, OracleError);
