//! The table of estimators, each with the problems that it is valid for, and the way into the
//! oracle that respects it.

use crate::graph::{Edge, Graph, Problem, Scope, VertexId};
use crate::oracle::answers;
use crate::oracle::error::OracleError;
use crate::oracle::estimate::{Basis, Estimate, Measurement, Reach};
use crate::oracle::limits::Limits;
use crate::oracle::methods::sampled::Sampler;
use crate::oracle::methods::{Accuracy, bounds, cuts, exact, rare, sampled};
use crate::oracle::options::{Method, OracleOptions};
use crate::oracle::search::search_oracle::{self, SearchOracle};
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;

/// A way to find a proximity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Estimator {
    ExactSolver,
    SureBounds,
    PlainSampler,
    Splitting,
    Cuts,
    /// The oracle that algorithms choose with. Its only claim is that a distance which it calls
    /// exact is exact.
    SearchOracle,
}

/// One row of [`ESTIMATORS`].
pub struct EstimatorEntry {
    pub estimator: Estimator,
    pub scope: Scope,
    /// The estimators that it cannot do without. Each of them stands earlier in the table.
    pub relies_on: &'static [Estimator],
    /// One pair's proximity by this estimator alone, or `None` where it makes no claim.
    estimate_pair: fn(&PairQuestion<'_>) -> Option<Estimate>,
}

/// Every estimator. To add one, declare its scope beside its code and list it here. The test in
/// `tests/best/scopes` then holds it against enumeration.
pub const ESTIMATORS: [EstimatorEntry; 6] = [
    EstimatorEntry {
        estimator: Estimator::ExactSolver,
        scope: exact::SCOPE,
        relies_on: &[],
        estimate_pair: by_exact_solver,
    },
    EstimatorEntry {
        estimator: Estimator::SureBounds,
        scope: bounds::SCOPE,
        relies_on: &[],
        estimate_pair: by_sure_bounds,
    },
    EstimatorEntry {
        estimator: Estimator::PlainSampler,
        scope: sampled::SCOPE,
        relies_on: &[Estimator::SureBounds],
        estimate_pair: by_plain_sampler,
    },
    EstimatorEntry {
        estimator: Estimator::Splitting,
        scope: rare::SCOPE,
        relies_on: &[Estimator::SureBounds, Estimator::PlainSampler],
        estimate_pair: by_splitting,
    },
    EstimatorEntry {
        estimator: Estimator::Cuts,
        scope: cuts::SCOPE,
        relies_on: &[Estimator::SureBounds, Estimator::PlainSampler],
        estimate_pair: by_cuts,
    },
    EstimatorEntry {
        estimator: Estimator::SearchOracle,
        scope: search_oracle::SCOPE,
        relies_on: &[Estimator::ExactSolver],
        estimate_pair: by_search_oracle,
    },
];

/// The reach of `problem` with the new edges `added`, by estimators that are valid for it.
pub fn reach_of(
    problem: &Problem,
    added: &[Edge],
    options: &OracleOptions,
) -> Result<Reach, OracleError> {
    reach_among(&ESTIMATORS, problem, added, options)
}

/// The same, together with each vertex's least proximity to a source.
pub fn measurement_of(
    problem: &Problem,
    added: &[Edge],
    options: &OracleOptions,
) -> Result<Measurement, OracleError> {
    let limits = limits_for(&ESTIMATORS, problem, options)?;
    answers::measure_within(
        &problem.graph().with_edges(added),
        problem.sources(),
        &limits,
    )
}

/// [`reach_of`], choosing among the estimators in `table`.
pub fn reach_among(
    table: &[EstimatorEntry],
    problem: &Problem,
    added: &[Edge],
    options: &OracleOptions,
) -> Result<Reach, OracleError> {
    let limits = limits_for(table, problem, options)?;
    answers::reach_within(
        &problem.graph().with_edges(added),
        problem.sources(),
        &limits,
    )
}

/// Narrows `options` to the estimators in `table` that are valid for `problem`.
fn limits_for(
    table: &[EstimatorEntry],
    problem: &Problem,
    options: &OracleOptions,
) -> Result<Limits, OracleError> {
    let mut valid = Vec::new();
    for entry in table {
        if entry.scope.covers(problem) && entry.relies_on.iter().all(|other| valid.contains(other))
        {
            valid.push(entry.estimator);
        }
    }
    let may_solve = valid.contains(&Estimator::ExactSolver) && options.method != Method::Sampled;
    let may_sample = valid.contains(&Estimator::PlainSampler) && options.method != Method::Exact;
    let method = match (may_solve, may_sample) {
        (true, true) => Method::Auto,
        (true, false) => Method::Exact,
        (false, true) => Method::Sampled,
        (false, false) => return Err(OracleError::NoValidEstimator),
    };
    Ok(Limits {
        may_use_splitting: valid.contains(&Estimator::Splitting),
        may_use_cuts: valid.contains(&Estimator::Cuts),
        ..Limits::new(options)?.with_method(method)
    })
}

impl EstimatorEntry {
    /// The proximity of `u` and `v` by this estimator alone, however badly it suits the graph, so
    /// that it can be checked against the truth. The result is `None` where it makes no claim, and
    /// where the two are the same vertex or the graph is disconnected.
    pub fn proximity(
        &self,
        graph: &Graph,
        u: VertexId,
        v: VertexId,
        options: &OracleOptions,
    ) -> Result<Option<Estimate>, OracleError> {
        let question = PairQuestion {
            graph,
            whole: Subgraph::of(graph),
            source: graph.check_vertex(u)?.index(),
            target: graph.check_vertex(v)?.index(),
            limits: Limits::new(options)?,
            seed: Seed::new(options.seed),
        };
        if u == v || graph.components().len() > 1 {
            return Ok(None);
        }
        Ok((self.estimate_pair)(&question))
    }
}

/// Two different vertices of a connected graph.
struct PairQuestion<'a> {
    graph: &'a Graph,
    whole: Subgraph,
    source: usize,
    target: usize,
    limits: Limits,
    seed: Seed,
}

fn by_exact_solver(pair: &PairQuestion<'_>) -> Option<Estimate> {
    let options = pair.limits.with_method(Method::Exact).options;
    let [u, v] = [pair.source, pair.target].map(VertexId::new);
    answers::proximity(pair.graph, u, v, &options).ok()
}

fn by_sure_bounds(pair: &PairQuestion<'_>) -> Option<Estimate> {
    let ln_least = -bounds::route_distances(&pair.whole, &[(pair.source, 0.0)])[pair.target];
    let ln_most = -bounds::cut_distances(&pair.whole, pair.source)[pair.target];
    Some(Estimate::within(ln_least, ln_least, ln_most, Basis::Bounds))
}

fn by_plain_sampler(pair: &PairQuestion<'_>) -> Option<Estimate> {
    let affordable = pair.limits.max_worlds(pair.whole.edges.len(), 1);
    let worlds = pair.limits.fixed_worlds().unwrap_or(affordable);
    let counts = Sampler::new(&pair.whole).count(&[pair.source], worlds, pair.seed);
    Some(Estimate::of_count(
        counts[0][pair.target].into(),
        worlds as u64,
    ))
}

fn by_splitting(pair: &PairQuestion<'_>) -> Option<Estimate> {
    let accuracy = Accuracy {
        tolerance: pair.limits.tolerance(),
        work: pair.limits.splitting_tries(),
    };
    let estimator = rare::RareEstimator::new(&pair.whole, pair.seed.named("guide"));
    Some(
        estimator
            .both_ways([pair.source, pair.target], accuracy, pair.seed)
            .finish(),
    )
}

fn by_cuts(pair: &PairQuestion<'_>) -> Option<Estimate> {
    let accuracy = Accuracy {
        tolerance: pair.limits.tolerance(),
        work: pair.limits.cut_work(),
    };
    Some(
        cuts::pair(
            &pair.whole,
            [pair.source, pair.target],
            accuracy,
            0.0,
            pair.seed,
        )
        .finish(),
    )
}

fn by_search_oracle(pair: &PairQuestion<'_>) -> Option<Estimate> {
    let oracle = SearchOracle::new(pair.graph, &pair.limits.options);
    oracle
        .is_exact()
        .then(|| Estimate::of_distance(oracle.row(VertexId::new(pair.source))[pair.target]))
}
