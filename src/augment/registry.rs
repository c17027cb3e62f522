//! Every algorithm. The page, the command line and the shared checker all work from this list.

use super::{Algorithm, AlgorithmInfo, AugmentError, best, heuristics, optimal, paper};

pub static ALGORITHMS: &[&Algorithm] = &[
    &best::BEST,
    &optimal::OPTIMAL,
    &paper::ball_packing::BALL_PACKING,
    &paper::farthest_first::FARTHEST_FIRST,
    &paper::k_center::K_CENTER,
    &paper::star_greedy::STAR_GREEDY,
    &paper::witness::one::WITNESS_1,
    &paper::witness::three::WITNESS_3,
    &heuristics::worst_pair::CHORD,
    &heuristics::worst_pair::ONE,
    &heuristics::worst_pair::BOTH,
    &heuristics::influence::INFLUENCE,
    &heuristics::diameter::CHORD,
    &heuristics::diameter::BOTH,
    &best::GAIN_PER_COST,
    &heuristics::random::RANDOM,
];

/// The registered algorithm with this id.
pub fn algorithm(id: &str) -> Result<&'static Algorithm, AugmentError> {
    ALGORITHMS
        .iter()
        .copied()
        .find(|algorithm| algorithm.id == id)
        .ok_or_else(|| {
            let known: Vec<&str> = ALGORITHMS.iter().map(|algorithm| algorithm.id).collect();
            AugmentError::UnknownAlgorithm {
                id: id.to_owned(),
                known: known.join(", "),
            }
        })
}

/// The description of each algorithm.
pub fn catalogue() -> Vec<AlgorithmInfo> {
    ALGORITHMS
        .iter()
        .map(|algorithm| algorithm.info())
        .collect()
}
