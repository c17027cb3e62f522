//! What each edge of a plan is worth.

use super::improve::reach_with;
use super::{AugmentError, AugmentOptions, Progress};
use crate::graph::{Edge, Problem};
use crate::oracle::Estimate;

/// For each edge of the plan `added`, the reach of the plan without it.
pub fn losses(
    problem: &Problem,
    added: &[Edge],
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Vec<Estimate>, AugmentError> {
    problem.graph().check_new(added)?;
    let mut reaches = Vec::new();
    for index in 0..added.len() {
        let stage = format!("Without edge {} of {}", index + 1, added.len());
        progress(Progress::at(stage, index as f64 / added.len() as f64));
        let others = [&added[..index], &added[index + 1..]].concat();
        reaches.push(reach_with(problem, &others, options)?.estimate);
    }
    Ok(reaches)
}
