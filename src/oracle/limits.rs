//! What one answer may use: which estimators, how much work, and to what precision.

use crate::effort;
use crate::oracle::error::OracleError;
use crate::oracle::estimate::Estimate;
use crate::oracle::methods::simd::{LANES, Lanes};
use crate::oracle::options::{Method, OracleOptions};

/// Above this failure, cuts overlap too much to be worth listing.
pub const CUT_ESTIMATOR_MAX_FAILURE: f64 = 0.1;
/// Drawing up to this many worlds costs less than listing cuts does.
const WORLDS_CHEAPER_THAN_CUTS: usize = 600_000;
/// No limit on work brings a sample below this many worlds.
pub const MIN_WORLDS: usize = 2048;
/// The masks of a sample that is kept take at most this many bytes.
const MAX_MASK_BYTES: usize = 96 << 20;
/// Where the user has asked for the exact method, these limits hold at every effort.
const EXACT_METHOD_STATES: usize = 6_000_000;
const EXACT_METHOD_VISITS: usize = 1_000_000_000;

/// The options of one question, and which of the optional estimators may answer it. The method in
/// the options says whether the exact solver and the plain sampler may.
#[derive(Clone, Copy)]
pub struct Limits {
    pub options: OracleOptions,
    pub may_use_splitting: bool,
    pub may_use_cuts: bool,
}

impl Limits {
    /// Checks the options, and allows every estimator that their method does.
    pub fn new(options: &OracleOptions) -> Result<Self, OracleError> {
        if options.worlds == Some(0) {
            return Err(OracleError::NoWorlds);
        }
        Ok(Self {
            options: *options,
            may_use_splitting: true,
            may_use_cuts: true,
        })
    }

    pub fn with_method(self, method: Method) -> Self {
        Self {
            options: OracleOptions {
                method,
                ..self.options
            },
            ..self
        }
    }

    /// Whether an answer must be exact or be refused.
    pub fn requires_exact(&self) -> bool {
        self.options.method == Method::Exact
    }

    /// The number of worlds, if the user has fixed it.
    pub fn fixed_worlds(&self) -> Option<usize> {
        self.options.worlds.map(|worlds| worlds as usize)
    }

    /// The half-width of an interval to aim for, as a share of the value or of its failure.
    pub fn tolerance(&self) -> f64 {
        effort::TOLERANCE.at(self.options.effort)
    }

    /// The most states that the exact solver may use on one block, or `None` if it is not to be
    /// used.
    pub fn exact_states(&self) -> Option<usize> {
        state_limit(
            self.options.method,
            effort::EXACT_STATES.at(self.options.effort),
        )
    }

    /// The limit for a second attempt by the exact solver, on a graph whose reach is too small for
    /// plain worlds. It is higher, because the alternative then costs seconds too.
    pub fn exact_states_if_rare(&self) -> Option<usize> {
        (self.options.method == Method::Auto && self.options.worlds.is_none())
            .then(|| effort::EXACT_STATES_IF_RARE.at(self.options.effort))
    }

    /// The most states and vertices that all the exact rows of one reach may visit.
    pub fn exact_visits(&self) -> usize {
        if self.requires_exact() {
            EXACT_METHOD_VISITS
        } else {
            effort::EXACT_VISITS.at(self.options.effort)
        }
    }

    /// The most worlds to draw of a graph with `edges` edges, each searched from `sources`
    /// vertices.
    pub fn max_worlds(&self, edges: usize, sources: usize) -> usize {
        let edge_worlds: u64 = effort::EDGE_WORLDS.at(self.options.effort);
        // A further source costs about a third of what drawing and searching a world does.
        let affordable = 3 * edge_worlds / (edges as u64 + 16) / (sources as u64 + 2);
        affordable.clamp(
            MIN_WORLDS as u64,
            effort::MOST_WORLDS.at(self.options.effort),
        ) as usize
    }

    /// The most arcs to look at in listing the cuts of one pair or row.
    pub fn cut_work(&self) -> u64 {
        effort::CUT_WORK.at(self.options.effort)
    }

    /// The most tries that splitting may spend on one pair.
    pub fn splitting_tries(&self) -> u64 {
        effort::SPLITTING_TRIES.at(self.options.effort)
    }

    /// Whether cuts are a better way to reach `tolerance` than drawing up to `max_worlds` worlds,
    /// judging by a `pilot` estimate from `pilot_worlds` worlds.
    pub fn prefers_cuts(
        &self,
        pilot: &Estimate,
        pilot_worlds: usize,
        tolerance: f64,
        max_worlds: usize,
    ) -> bool {
        let cheap_worlds = max_worlds.min(WORLDS_CHEAPER_THAN_CUTS).max(pilot_worlds);
        self.may_use_cuts
            && pilot.failure() < CUT_ESTIMATOR_MAX_FAILURE
            && pilot.worlds_needed(pilot_worlds, tolerance) > cheap_worlds
    }
}

/// The exact solver's limit on states under `method`, where the automatic method has `auto_states`.
pub fn state_limit(method: Method, auto_states: usize) -> Option<usize> {
    match method {
        Method::Auto => Some(auto_states),
        Method::Exact => Some(EXACT_METHOD_STATES),
        Method::Sampled => None,
    }
}

/// How many blocks of the `wanted` worlds fit in memory, for a graph with `edges` edges.
pub fn affordable_blocks(wanted: usize, edges: usize) -> usize {
    let blocks_that_fit = MAX_MASK_BYTES / size_of::<Lanes>() / edges.max(1);
    wanted.div_ceil(LANES).min(blocks_that_fit.max(4)).max(1)
}
