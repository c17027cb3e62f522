//! Which of the page's workers answers a request.

use super::messages::Request;

/// The page's two kinds of web worker. The file readers are large, so they are fetched only when a
/// file needs them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Program {
    /// Runs [`compute`](super::compute).
    Compute,
    /// Runs [`read`](super::read).
    Reader,
}

impl Request {
    /// The program that answers this.
    pub fn program(&self) -> Program {
        match self {
            Self::File(_) => Program::Reader,
            _ => Program::Compute,
        }
    }
}
