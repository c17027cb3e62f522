//! Every error of the core as one of two kinds.

use serde::{Deserialize, Serialize};

use crate::augment::AugmentError;
use crate::classroom::ClassroomError;
use crate::formats::FormatError;
use crate::graph::GraphError;
use crate::graph::generators::GenerateError;
use crate::oracle::OracleError;

/// Why a request has no answer, as a sentence for the user.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum JobError {
    /// The input is at fault.
    #[error("{0}")]
    Input(String),
    /// The input is fine, but this method does not apply to it or cannot take its size.
    #[error("{0}")]
    Refused(String),
}

impl From<ClassroomError> for JobError {
    fn from(ClassroomError(message): ClassroomError) -> Self {
        Self::Input(message)
    }
}

impl From<FormatError> for JobError {
    fn from(error: FormatError) -> Self {
        Self::Input(error.to_string())
    }
}

impl From<GenerateError> for JobError {
    fn from(error: GenerateError) -> Self {
        Self::Input(error.to_string())
    }
}

impl From<GraphError> for JobError {
    fn from(error: GraphError) -> Self {
        Self::Input(error.to_string())
    }
}

impl From<OracleError> for JobError {
    fn from(error: OracleError) -> Self {
        match error {
            OracleError::TooWide { .. }
            | OracleError::TooManyTies { .. }
            | OracleError::NoValidEstimator => Self::Refused(error.to_string()),
            _ => Self::Input(error.to_string()),
        }
    }
}

impl From<AugmentError> for JobError {
    fn from(error: AugmentError) -> Self {
        match error {
            AugmentError::Oracle(error) => error.into(),
            AugmentError::Refused { .. } => Self::Refused(error.to_string()),
            _ => Self::Input(error.to_string()),
        }
    }
}
