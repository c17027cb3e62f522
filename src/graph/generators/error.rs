//! What can be wrong with a recipe.

use crate::text::grouped;

/// Why a recipe gives no network.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum GenerateError {
    #[error("there is no generator \"{id}\"; choose one of {known}")]
    UnknownGenerator { id: String, known: String },
    #[error("{generator} has no parameter \"{id}\"; it takes {known}")]
    UnknownParameter {
        generator: &'static str,
        id: String,
        known: String,
    },
    #[error("{parameter} {reason}")]
    BadValue {
        parameter: &'static str,
        reason: String,
    },
    #[error("that would make more than {} {what}, which is the limit", grouped(*limit))]
    TooLarge { what: &'static str, limit: usize },
}
