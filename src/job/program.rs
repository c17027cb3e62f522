//! Which of the page's workers answers a request.

use super::Request;
use crate::augment;

/// The page's three web workers. Only the first is fetched before the first result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Program {
    /// Runs [`compute_basic`](super::compute_basic).
    Basic,
    /// Runs [`compute`](super::compute).
    Full,
    /// Runs [`read`](super::read).
    Reader,
}

/// The pattern of the requests that [`compute`](super::compute) answers and [`compute_basic`](super::compute_basic) never does.
macro_rules! for_full_worker {
    () => {
        Request::Generate(_)
            | Request::Thumbnail(_)
            | Request::Syllabus
            | Request::Slide { .. }
            | Request::Puzzle(_)
            | Request::Target { .. }
            | Request::Curve { .. }
            | Request::Explain { .. }
            | Request::Spread { .. }
    };
}

pub(super) use for_full_worker;

impl Request {
    /// The smallest program that answers this.
    pub fn program(&self) -> Program {
        match self {
            Self::File(_) => Program::Reader,
            for_full_worker!() => Program::Full,
            #[cfg(feature = "web")]
            Self::Formulas(_) => Program::Full,
            Self::Improve { options, .. } | Self::Refusal { options, .. } => {
                if augment::is_basic(&options.algorithm) {
                    Program::Basic
                } else {
                    Program::Full
                }
            }
            _ => Program::Basic,
        }
    }
}
