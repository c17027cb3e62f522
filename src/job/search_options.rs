//! The options of a run, to and from the plain form that a project keeps.

use crate::augment::AugmentOptions;
use crate::effort;
use crate::formats::Search;
use crate::oracle::{Effort, Method, OracleOptions};

/// How settings and projects spell `method`.
pub fn method_word(method: Method) -> &'static str {
    match method {
        Method::Auto => "auto",
        Method::Exact => "exact",
        Method::Sampled => "sampled",
    }
}

/// How settings and projects spell `effort`.
pub fn effort_word(effort: Effort) -> &'static str {
    effort::NAME.at(effort)
}

impl From<AugmentOptions> for Search {
    fn from(options: AugmentOptions) -> Self {
        Self {
            algorithm: options.algorithm,
            as_proved: options.as_proved,
            epsilon: options.epsilon,
            pinned: options.pinned,
            method: method_word(options.oracle.method).to_owned(),
            effort: effort_word(options.oracle.effort).to_owned(),
            worlds: options.oracle.worlds,
            seed: options.oracle.seed,
        }
    }
}

/// An unknown method or effort becomes the default, so that a project from a later release opens.
impl From<Search> for AugmentOptions {
    fn from(search: Search) -> Self {
        let method = [Method::Auto, Method::Exact, Method::Sampled]
            .into_iter()
            .find(|&method| method_word(method) == search.method);
        let effort = [Effort::Quick, Effort::Standard, Effort::Thorough]
            .into_iter()
            .find(|&effort| effort_word(effort) == search.effort);
        Self {
            algorithm: search.algorithm,
            as_proved: search.as_proved,
            epsilon: search.epsilon,
            pinned: search.pinned,
            start: Vec::new(),
            oracle: OracleOptions {
                method: method.unwrap_or_default(),
                effort: effort.unwrap_or_default(),
                worlds: search.worlds,
                seed: search.seed,
            },
        }
    }
}
