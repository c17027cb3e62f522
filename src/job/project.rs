//! The options of a run, to and from the plain form that a project keeps.

use crate::augment::AugmentOptions;
use crate::effort;
use crate::formats::Search;
use crate::oracle::{Effort, Method, OracleOptions};

impl From<AugmentOptions> for Search {
    fn from(options: AugmentOptions) -> Self {
        let AugmentOptions {
            algorithm,
            as_proved,
            epsilon,
            pinned,
            oracle,
            ..
        } = options;
        let method = match oracle.method {
            Method::Auto => "auto",
            Method::Exact => "exact",
            Method::Sampled => "sampled",
        };
        let method = method.to_owned();
        let effort = effort::NAME.at(oracle.effort).to_owned();
        Self {
            algorithm,
            as_proved,
            epsilon,
            pinned,
            method,
            effort,
            worlds: oracle.worlds,
            seed: oracle.seed,
        }
    }
}

impl From<Search> for AugmentOptions {
    fn from(search: Search) -> Self {
        let Search {
            algorithm,
            as_proved,
            epsilon,
            pinned,
            method,
            effort,
            worlds,
            seed,
        } = search;
        let method = match method.as_str() {
            "exact" => Method::Exact,
            "sampled" => Method::Sampled,
            _ => Method::Auto,
        };
        let effort = match effort.as_str() {
            "quick" => Effort::Quick,
            "thorough" => Effort::Thorough,
            _ => Effort::Standard,
        };
        Self {
            algorithm,
            as_proved,
            epsilon,
            pinned,
            start: Vec::new(),
            oracle: OracleOptions {
                method,
                effort,
                worlds,
                seed,
            },
        }
    }
}
