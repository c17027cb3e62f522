//! Every algorithm. The page, the command line and the shared checker all work from this list.

use super::{Algorithm, best, heuristics, paper};

pub static ALGORITHMS: &[&Algorithm] = &[
    &best::BEST,
    &paper::ball_packing::BALL_PACKING,
    &paper::farthest_first::FARTHEST_FIRST,
    &paper::k_center::K_CENTER,
    &heuristics::worst_pair::CHORD,
    &heuristics::worst_pair::ONE,
    &heuristics::worst_pair::BOTH,
    &heuristics::influence::INFLUENCE,
    &heuristics::diameter::CHORD,
    &heuristics::diameter::BOTH,
    &heuristics::random::RANDOM,
];
