//! The greedy algorithm on stars, where gains are submodular.

mod greedy;
mod narration;
mod potential;

use super::active::active_pairs;
use super::guesses::{GuessRange, GuessResult};
use super::theorem::{Constants, Theorem};
use crate::augment::recorder::{StepRecorder, proximity};
use crate::augment::{Algorithm, AugmentError, Family, Plan, Run};
use crate::graph::{Problem, Sources, VertexId};
use crate::oracle::gain::{Star, is_cheap_to_solve};
use crate::oracle::{SearchOracle, Seed};
use crate::text::counted;
use greedy::{StarGreedy, StarTask};
use narration::{narrate, trial};

/// As proved, the most active pairs, and the most vertices once any pair is active.
const MOST_ACTIVE: usize = 20_000;
const MOST_VERTICES: usize = 1000;
/// At full budget, active pairs are listed up to this many vertices.
const LISTED_UP_TO: usize = 64;
/// Up to these many vertices, each edge is solved afresh: as proved, and at full budget.
const AFRESH_UP_TO: (usize, usize) = (100, 24);
/// At full budget, the number of hubs tried times the number of vertices.
const HUB_WORK: usize = 200;
/// An edge shorter than this works more than 99% of the time.
const STRONG: f64 = 0.01;
const HALVINGS: u32 = 7;

/// Grows a star from one hub, each time by the edge that most lowers a potential Ψ, until every pair is near the
/// target by way of the hub.
///
/// As proved, O(k log n) edges give a reach of at least β* α_min^(2+ε) / (12k² (1 + ε)), for any sources. Held to k
/// edges there is no guarantee.
///
/// Each guess weighs every edge at the hub once, and a few more for each edge added. See Algorithm 2.
///
/// ```
/// # use reachlab::internal::augment::example;
/// // The hub need not be central: here it is an end of the path.
/// assert_eq!(example("star-greedy", "0-1-2-3-4", 1), "0-4");
/// ```
pub static STAR_GREEDY: Algorithm = Algorithm {
    id: "star-greedy",
    name: "Star greedy",
    summary: "Grows a star by the edge that most lowers a potential. As proved, it spends O(k log n) edges.",
    family: Family::Paper,
    pseudocode: &[
        r"search for the target $\beta'$ and the hub $u$",
        r"$A \gets$ the active pairs: those with $P(i,j) < \beta'$",
        r"$\Psi \gets \sum_{(i,j) \in A} \max(0,\ \ln \beta' - \ln P(i,u) - \ln P(u,j))$",
        r"while $\Psi > \varepsilon \ln(1/\alpha_{\min})$:",
        r"  add the edge at $u$ that lowers $\Psi$ most",
        "return the star",
    ],
    has_modes: true,
    takes_costs: false,
    refusal: |_, _| None,
    run,
};

/// The hubs, most central first, and what it takes to make the greedy around one.
struct Hubs<'a> {
    task: StarTask<'a>,
    search_oracle: &'a SearchOracle,
    afresh: bool,
    seed: Seed,
    order: Vec<VertexId>,
}

impl<'a> Hubs<'a> {
    fn greedy(&self, hub: VertexId) -> StarGreedy<'a> {
        StarGreedy::new(
            self.task,
            Star::new(self.search_oracle, hub, self.afresh, self.seed),
        )
    }
}

fn run(run: &mut Run<'_>) -> Result<Plan, AugmentError> {
    let problem = run.problem;
    let search_oracle = run.search_oracle;
    let as_proved = run.options.as_proved;
    let constants = Constants::of(run);
    let Constants {
        k, ln_min, epsilon, ..
    } = constants;
    let count = problem.graph().vertex_count();
    // The star lemma's loss, α_min² / 12k², as a distance.
    let loss = libm::log(12.0 * k * k) - 2.0 * ln_min;
    let reach = search_oracle.worst_pair(problem.sources()).distance;
    let guesses = GuessRange::of_optima(reach, epsilon);
    let active = if as_proved {
        let active = active_pairs(
            search_oracle,
            problem.sources(),
            guesses.top() + loss,
            MOST_ACTIVE,
        );
        Some(
            active
                .filter(|active| active.is_empty() || count <= MOST_VERTICES)
                .ok_or_else(too_large)?,
        )
    } else {
        (count <= LISTED_UP_TO)
            .then(|| active_pairs(search_oracle, problem.sources(), 0.0, usize::MAX))
            .flatten()
    };
    let afresh = count
        <= if as_proved {
            AFRESH_UP_TO.0
        } else {
            AFRESH_UP_TO.1
        }
        && is_cheap_to_solve(search_oracle);
    // Near 1 the targets lie powers of ten below an edge's own length, and full budget must still tell them apart.
    let stop = -epsilon
        * ln_min
        * if as_proved || -ln_min >= STRONG {
            1.0
        } else {
            ln_min * ln_min
        };
    let task = StarTask {
        problem,
        active: active.as_deref(),
        stop,
        as_proved,
    };
    let seed = Seed::new(run.options.oracle.seed).named("star");
    let hubs = Hubs {
        task,
        search_oracle,
        afresh,
        seed,
        order: hub_order(problem, search_oracle),
    };

    let mut recorder = StepRecorder::new(run);
    let (greedy, target) = if as_proved {
        search_as_proved(&hubs, &mut recorder, &guesses, loss, reach)
    } else {
        search_directly(&hubs, &mut recorder, reach)
    };
    let (plan, edge_limit) = narrate(recorder, task, &greedy, target, reach, afresh);
    let theorem = Theorem {
        latex: r"\frac{\beta^*\,\alpha_{\min}^{2+\varepsilon}}{12k^2\,(1+\varepsilon)}",
        exponent: 1,
        ln_factor: epsilon * ln_min - loss - constants.ln_slack(),
        edge_limit,
    };
    Ok(theorem.vouch_if_as_proved(plan, run, "O(k log n) edges"))
}

fn too_large() -> AugmentError {
    let reason = format!(
        "as proved takes at most {MOST_ACTIVE} active pairs on {MOST_VERTICES} vertices, and this graph has more; at full \
         budget it takes any size"
    );
    AugmentError::Refused {
        algorithm: STAR_GREEDY.id,
        reason,
    }
}

/// The vertices that have an edge to offer, nearest to the most central source first.
fn hub_order(problem: &Problem, search_oracle: &SearchOracle) -> Vec<VertexId> {
    let graph = problem.graph();
    // Weighing an edge floods what the hub does not reach, so on a large graph the hub had better be well connected.
    let is_large = graph.vertex_count() > MOST_VERTICES && *problem.sources() == Sources::All;
    let central = if is_large {
        search_oracle.best_connected()
    } else {
        search_oracle.hub(problem.sources())
    };
    let mut order: Vec<VertexId> = graph
        .vertex_ids()
        .filter(|&hub| graph.degree(hub) + 1 < graph.vertex_count())
        .collect();
    if problem.is_restricted() {
        let ends: std::collections::BTreeSet<VertexId> = problem
            .all_candidates()
            .flat_map(|edge| [edge.u, edge.v])
            .collect();
        order.retain(|hub| ends.contains(hub));
    }
    let row = search_oracle.row(central);
    order.sort_by(|&a, &b| {
        (a != central)
            .cmp(&(b != central))
            .then(row[a.index()].total_cmp(&row[b.index()]))
    });
    order
}

/// The paper's search: a guess fails only once every hub has failed.
fn search_as_proved<'a>(
    hubs: &Hubs<'a>,
    recorder: &mut StepRecorder<'_>,
    guesses: &GuessRange,
    loss: f64,
    reach: f64,
) -> (StarGreedy<'a>, f64) {
    let mut last_working = hubs.greedy(hubs.order[0]);
    let search = guesses.search(recorder, |guess| {
        let attempt =
            |greedy: &StarGreedy<'_>| trial(hubs.task, &greedy.grow(guess + loss, |_, _| {}));
        let mut result = attempt(&last_working);
        let others = hubs
            .order
            .iter()
            .map(|&hub| hubs.greedy(hub))
            .map(|greedy| (attempt(&greedy), greedy));
        if !result.works
            && let Some(found) = others.into_iter().find(|(trial, _)| trial.works)
        {
            (result, last_working) = found;
        }
        let others = if result.works {
            ""
        } else {
            ", and every other hub fails too"
        };
        GuessResult {
            remark: format!(
                "the target is {}, and {}{others}",
                proximity(guess + loss),
                result.remark
            ),
            ..result
        }
    });
    let kept = search.highest_working();
    let target = kept.map_or(reach, |kept| search.trials[kept].guess) + loss;
    search.tell(
        recorder,
        hubs.search_oracle,
        kept,
        &choice(hubs, &last_working, target),
    );
    (last_working, target)
}

fn choice(hubs: &Hubs<'_>, greedy: &StarGreedy<'_>, target: f64) -> String {
    format!(
        "the target {} and the hub {}",
        proximity(target),
        hubs.task.problem.graph().name(greedy.hub())
    )
}

/// Bisects the target with the most central hub, then tries the best target with the next few hubs.
fn search_directly<'a>(
    hubs: &Hubs<'a>,
    recorder: &mut StepRecorder<'_>,
    reach: f64,
) -> (StarGreedy<'a>, f64) {
    let problem = hubs.task.problem;
    let first = hubs.greedy(hubs.order[0]);
    let attempt =
        |greedy: &StarGreedy<'_>, target| trial(hubs.task, &greedy.grow(target, |_, _| {}));
    // By way of the hub a pair can be twice as far apart as it really is.
    let mut search = GuessRange::of_thresholds("Target", 2.0 * reach, HALVINGS)
        .search(recorder, |target| attempt(&first, target));
    let mut positions: Vec<usize> = (0..search.trials.len()).rev().collect();
    // A target just out of reach often gives the best plan, since it spends the whole budget on the worst pairs.
    let beyond = 0.8
        * search
            .trials
            .iter()
            .map(|trial| trial.guess)
            .fold(f64::INFINITY, f64::min);
    positions.insert(
        1,
        search.add(
            beyond,
            attempt(&first, beyond),
            "It is tried because aiming too high often pays.",
        ),
    );
    let mut kept = search.best_plan(problem, hubs.search_oracle, &positions);
    let (target, mut least) = kept
        .and_then(|kept| Some((search.trials[kept].guess, search.trials[kept].reach?)))
        .unwrap_or((reach, reach));
    let mut best = first;
    let tried = (HUB_WORK / problem.graph().vertex_count()).clamp(1, hubs.order.len());
    for &hub in &hubs.order[1..tried] {
        let greedy = hubs.greedy(hub);
        let position = search.add(
            target,
            attempt(&greedy, target),
            "This is the best target, tried from another hub.",
        );
        search.best_plan(problem, hubs.search_oracle, &[position]);
        if let Some(reach) = search.trials[position]
            .reach
            .filter(|&reach| super::just_above(reach) < least)
        {
            best = greedy;
            least = reach;
            kept = Some(position);
        }
    }
    search.tell(
        recorder,
        hubs.search_oracle,
        kept,
        &choice(hubs, &best, target),
    );
    if tried < hubs.order.len() {
        let edges = if best.shortlisted {
            ", and weighed a shortlist of its edges"
        } else {
            ""
        };
        recorder.note(format!(
            "It tried only {} near the middle of the graph{edges}.",
            counted(tried, "hub")
        ));
    }
    (best, target)
}
