//! A plan that does not help: why not, and what budget would.

use serde::{Deserialize, Serialize};

use super::{odds_gain, some_of};
use crate::augment::{AugmentError, AugmentOptions, Progress, meet_target};
use crate::graph::{Edge, Problem, VertexId};
use crate::oracle::{
    self, Effort, Estimate, OracleOptions, Reach, SearchOracle, ln_at_odds, ln_odds, rounding,
};
use crate::text::{Notation, amount, counted, grouped};

/// A plan helps if it raises the odds of the reach by 2%, which is about what the headline's digits show.
const LEAST_GAIN: f64 = 0.02;
/// The budget on offer raises them by 5%, and vertices within that of the worst count as equally badly placed.
const CLEAR_GAIN: f64 = 0.05;
/// How many of those vertices are named.
const NAMED: usize = 3;
/// How many of the next weakest vertices are tried as a vertex's partner.
const PARTNERS: usize = 16;
/// A sum to spend that is no limit.
const UNLIMITED: f64 = 1e300;
/// Up to this many edges, a full search for a smaller plan takes no more than seconds.
const MOST_SEARCHED: usize = 400;

/// Why a plan leaves the reach where it was.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NoGain {
    /// What [`verdict`] says.
    pub verdict: String,
    pub reason: String,
    /// The smallest plan found that does help.
    pub remedy: Option<Remedy>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remedy {
    #[serde(with = "crate::packed")]
    pub added: Vec<Edge>,
    pub reach: Estimate,
    /// What it costs, where there is a sum to spend.
    pub cost: Option<f64>,
}

/// A sentence that says so, if a plan that takes the reach from `before` to `after` does not help.
pub fn verdict(before: Estimate, after: Estimate) -> Option<&'static str> {
    let is_exact = before.is_exact() && after.is_exact();
    if after.ln > before.ln_high && odds_gain(before.ln, after.ln) >= LEAST_GAIN {
        None
    } else if !is_exact {
        Some("This plan makes no measurable difference to the reach.")
    } else if after.ln <= before.ln + 3.0 * rounding(before.ln) {
        Some("This plan does not raise the reach.")
    } else {
        Some("This plan hardly raises the reach.")
    }
}

/// Why the plan `added` does not help, unless it does.
pub fn no_gain(
    problem: &Problem,
    added: &[Edge],
    [before, after]: [Reach; 2],
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Option<NoGain>, AugmentError> {
    let Some(said) = verdict(before.estimate, after.estimate).map(str::to_owned) else {
        return Ok(None);
    };
    if before.estimate.is_exact() && before.estimate.ln == 0.0 {
        let reason = "Every pair was sure to be connected already.".to_owned();
        return Ok(Some(NoGain {
            verdict: said,
            reason,
            remedy: None,
        }));
    }
    let search = SearchOracle::new(problem.graph(), &options.oracle);
    let row = search.row(search.hub(problem.sources()));
    let reason = reason(&search, &row, added, after)?;
    let goal = ln_at_odds(ln_odds(before.estimate.ln_high) + CLEAR_GAIN);
    progress(Progress::at("Looking for a budget that helps", 0.1));
    let mut remedy = None;
    // Pairing off pays no heed to costs.
    let paired = problem
        .max_cost()
        .is_none()
        .then(|| paired_off(problem, &search, &row, &options.pinned, goal));
    if let Some(added) = paired.flatten() {
        let reach = oracle::reach(
            &problem.graph().with_edges(&added),
            problem.sources(),
            &options.oracle,
        )?
        .estimate;
        remedy = verdict(before.estimate, reach).is_none().then_some(Remedy {
            added,
            reach,
            cost: None,
        });
    }
    if remedy.is_none() || problem.graph().edges().len() <= MOST_SEARCHED {
        let oracle = OracleOptions {
            effort: Effort::Quick,
            ..options.oracle
        };
        let options = AugmentOptions {
            pinned: options.pinned.clone(),
            oracle,
            ..AugmentOptions::default()
        };
        let target = libm::exp(goal).max(f64::MIN_POSITIVE);
        let problem = &problem
            .max_cost()
            .map_or_else(|| problem.clone(), |_| problem.with_max_cost(UNLIMITED));
        match meet_target(problem, target, &options, &mut |news| {
            progress(Progress { plan: None, ..news })
        }) {
            Ok(found)
                if remedy
                    .as_ref()
                    .is_none_or(|paired| found.added.len() < paired.added.len()) =>
            {
                let cost = problem.max_cost().and(found.spent);
                remedy = Some(Remedy {
                    added: found.added,
                    reach: found.after.estimate,
                    cost,
                });
            }
            Ok(_) | Err(AugmentError::BadOption(_)) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(Some(NoGain {
        verdict: said,
        reason,
        remedy,
    }))
}

/// After the `pinned` edges, joins the vertices two by two, those farthest along the hub's `row` first, and stops as soon
/// as the reach has the logarithm `goal`. Among many equally weak vertices that is hard to beat, and it is quick.
fn paired_off(
    problem: &Problem,
    search: &SearchOracle,
    row: &[f64],
    pinned: &[(VertexId, VertexId)],
    goal: f64,
) -> Option<Vec<Edge>> {
    if row.iter().any(|distance| distance.is_infinite()) {
        return None;
    }
    let mut waiting: Vec<VertexId> = problem.graph().vertex_ids().collect();
    waiting.sort_by(|a, b| row[a.index()].total_cmp(&row[b.index()]));
    let mut edges: Vec<Edge> = pinned
        .iter()
        .filter_map(|&(u, v)| problem.candidate(u, v))
        .collect();
    let fewest = edges.len();
    let rest = problem.after(&edges);
    while let Some(weak) = waiting.pop() {
        let partner = |at: usize| Some((at, rest.candidate(weak, waiting[at])?));
        if let Some((at, edge)) = (0..waiting.len()).rev().take(PARTNERS).find_map(partner) {
            waiting.remove(at);
            edges.push(edge);
        } else if waiting.len() < PARTNERS {
            // The last few have nobody left to pair off with.
            let is_new = |edge: &Edge| edges.iter().all(|other| other.id() != edge.id());
            let spare = problem
                .graph()
                .vertex_ids()
                .filter_map(|other| rest.candidate(weak, other))
                .find(is_new);
            edges.extend(spare);
        }
    }
    // On one sample of worlds, more edges never give less.
    let meets = |size: usize| {
        -search
            .with_edges(&edges[..size])
            .worst_pair(problem.sources())
            .distance
            >= goal
    };
    let sizes: Vec<usize> = (fewest..=edges.len()).collect();
    let size = *sizes.get(sizes.partition_point(|&size| !meets(size)))?;
    Some(edges[..size].to_vec())
}

fn reason(
    search: &SearchOracle,
    row: &[f64],
    added: &[Edge],
    after: Reach,
) -> Result<String, AugmentError> {
    let graph = search.graph();
    let (u, v) = after.worst_pair;
    let components = graph.with_edges(added).components().len();
    if components > 1 {
        return Ok(format!(
            "The graph is still in {} pieces, so some pair is never connected.",
            grouped(components)
        ));
    }
    let left = format!(
        "{} and {}",
        graph.name(graph.check_vertex(u)?),
        graph.name(graph.check_vertex(v)?)
    );
    // A vertex's own figure would not do: it is as low for the partner of a badly placed vertex as for that vertex.
    let farther = row[u.index()].max(row[v.index()]);
    let is_tied = |vertex: &VertexId| {
        odds_gain(-farther, -row[vertex.index()] - 2.0 * search.noise(farther)) < CLEAR_GAIN
    };
    let mut tied: Vec<VertexId> = graph.vertex_ids().filter(is_tied).collect();
    let ends = 2 * added.len();
    if tied.len() <= ends.max(2) {
        return Ok(format!(
            "The reach is that of the worst pair, and the plan does little or nothing for {left}."
        ));
    }
    tied.sort_by_key(|&vertex| graph.degree(vertex));
    let leaves = match tied
        .iter()
        .filter(|&&vertex| graph.degree(vertex) == 1)
        .count()
    {
        0 => String::new(),
        count if count == tied.len() => ", each hanging by a single edge".to_owned(),
        count => format!(", {} of them hanging by a single edge", grouped(count)),
    };
    let means = if ends == 0 {
        "the plan adds no edge".to_owned()
    } else {
        format!("the plan has only {ends} edge ends")
    };
    Ok(format!(
        "{} are about equally badly placed{leaves} ({}), and {means}.",
        counted(tied.len(), "vertex"),
        some_of(&tied[..NAMED], tied.len(), &|vertex| graph
            .name(vertex)
            .to_owned()),
    ))
}

impl NoGain {
    /// The verdict, the reason and the offer.
    pub fn text(&self, size: usize, notation: Notation) -> String {
        format!(
            "{} {} {}",
            self.verdict,
            self.reason,
            self.offer(size, notation)
        )
    }

    /// What would help, where the plan had `size` edges.
    pub fn offer(&self, size: usize, notation: Notation) -> String {
        let Some(Remedy { added, reach, cost }) = &self.remedy else {
            return "No plan was found that would help.".to_owned();
        };
        let edges = counted(added.len(), "edge");
        let which = match cost {
            Some(cost) => format!("Spending {} on {edges}", amount(*cost)),
            None if added.len() > size => format!("A budget of {edges}"),
            None => format!("Another plan of {edges}"),
        };
        let change = if notation == Notation::Failure {
            "cut the failure"
        } else {
            "raise the reach"
        };
        format!(
            "{which} would {change} to {}.",
            reach.written_as(notation).headline()
        )
    }
}
