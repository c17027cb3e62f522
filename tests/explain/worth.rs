//! What each added edge is worth: the typed data against enumeration, and the sentences.

use rand::Rng;
use reachlab::internal::augment::AugmentOptions;
use reachlab::internal::explain::{Question, ReachEffect, Standing, Worth, explain};
use reachlab::internal::graph::{Edge, Graph, GraphData, Problem, Settings, VertexId};
use reachlab::internal::oracle::{Method, OracleOptions, Seed};
use reachlab::internal::text::Notation;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::{
    assert_close, by, enumerate, enumerate_failures, p, path, random_network, random_sources,
};
use crate::support::{number, plan, problem, star};

/// The gains in log-odds from which a pair is helped much, and from which the reach clearly rises.
const LARGE_GAIN: f64 = 0.095;
const NOTICEABLE_GAIN: f64 = 0.01;
/// Log-odds that differ by less than this are equal.
const TOLERANCE: f64 = 1e-11;

fn worths(problem: &Problem, added: &[Edge], oracle: OracleOptions) -> Vec<Worth> {
    let question = Question {
        worths: 0..added.len(),
        ..Question::default()
    };
    let options = AugmentOptions {
        oracle,
        ..AugmentOptions::default()
    };
    let explanation = explain(problem, added, &options, &question, &mut |_| {});
    explanation.unwrap().worths
}

/// The sentence for the first edge of the plan `pairs`.
fn sentence(problem: &Problem, pairs: &[(usize, usize)], notation: Notation) -> String {
    worths(problem, &plan(problem, pairs), by(Method::Auto))[0].sentence(&number, notation)
}

/// A small problem with any kind of sources and probabilities in any range, and a plan for it.
fn random_case(random: &mut impl Rng) -> (Problem, Vec<Edge>) {
    let network = random_network(random, 7, 2, false);
    let alphas = [None, None, Some(0.003), Some(0.5), Some(0.998)];
    let settings = Settings {
        sources: random_sources(random, network.vertices.len()),
        any_source: random.random_bool(0.4),
        alpha: alphas[random.random_range(0..5u32) as usize].map(p),
        ..Settings::default()
    };
    let problem = Problem::new(&network, &settings).unwrap();
    let chosen = problem.all_candidates().filter(|_| random.random_bool(0.3));
    let added = chosen.take(3).collect();
    (problem, added)
}

/// Every pair's proximity and failure, by enumeration.
struct Truth {
    proximities: Vec<Vec<f64>>,
    failures: Vec<Vec<f64>>,
}

impl Truth {
    fn of(graph: &Graph) -> Self {
        Self {
            proximities: enumerate(graph),
            failures: enumerate_failures(graph),
        }
    }

    fn proximity(&self, (u, v): (VertexId, VertexId)) -> f64 {
        self.proximities[u.index()][v.index()]
    }

    fn failure(&self, (u, v): (VertexId, VertexId)) -> f64 {
        self.failures[u.index()][v.index()]
    }

    fn ln_odds(&self, pair: (VertexId, VertexId)) -> f64 {
        self.proximity(pair).ln() - self.failure(pair).ln()
    }

    fn least_ln_odds(&self, pairs: &[(VertexId, VertexId)]) -> f64 {
        let all = pairs.iter().map(|&pair| self.ln_odds(pair));
        all.fold(f64::INFINITY, f64::min)
    }
}

/// `after` − `before`, where both may be infinite.
fn rise(before: f64, after: f64) -> f64 {
    if before == after { 0.0 } else { after - before }
}

fn check_against_enumeration(problem: &Problem, worth: &Worth, without: &Truth, with: &Truth) {
    let graph = problem.graph();
    let mut pairs = Vec::new();
    for source in problem.sources().list(graph) {
        let others = graph.vertex_ids().filter(|&vertex| vertex != source);
        pairs.extend(others.map(|vertex| (source, vertex)));
    }
    let gain = |pair| rise(without.ln_odds(pair), with.ln_odds(pair));

    // The quoted pair is one that counts, and its figures are right.
    assert!(pairs.contains(&worth.pair) && problem.sources().contains(worth.hub));
    for (estimate, truth) in [(worth.without, without), (worth.with, with)] {
        assert_close(estimate.value(), truth.proximity(worth.pair), 1e-9);
        assert_close(estimate.failure(), truth.failure(worth.pair), 1e-8);
    }
    let worst_without = without.least_ln_odds(&pairs);
    let is_worst = rise(worst_without, without.ln_odds(worth.pair)) < TOLERANCE;
    assert_eq!(worth.standing == Standing::Worst, is_worst, "{worth:?}");

    // Some vertex is helped exactly if some pair gains much, and each one named is in such a pair.
    let mut much_helped = pairs.clone();
    much_helped.retain(|&pair| gain(pair) >= LARGE_GAIN);
    assert_eq!(worth.helped_count == 0, much_helped.is_empty(), "{worth:?}");
    assert_eq!(worth.helped.is_empty(), much_helped.is_empty());
    for named in &worth.helped {
        assert!(much_helped.iter().any(|(u, v)| u == named || v == named));
    }
    let helped_from_hub = much_helped.iter().filter(|(u, _)| *u == worth.hub).count();
    let most_extra = if problem.sources().single().is_some() {
        0
    } else {
        2
    };
    assert!((helped_from_hub..=helped_from_hub + most_extra).contains(&worth.helped_count));

    // The effect on the reach, and the pair that holds it down.
    let worst_with = with.least_ln_odds(&pairs);
    let expected = match rise(worst_without, worst_with) {
        NOTICEABLE_GAIN.. => vec![ReachEffect::Raises],
        1e-8.. => vec![ReachEffect::RaisesSlightly],
        TOLERANCE.. => vec![ReachEffect::RaisesSlightly, ReachEffect::Unchanged],
        _ => vec![ReachEffect::Unchanged],
    };
    assert!(expected.contains(&worth.reach_effect), "{worth:?}");
    assert_eq!(
        worth.raises_reach,
        worth.reach_effect != ReachEffect::Unchanged
    );
    assert!(rise(worst_with, with.ln_odds(worth.limiting_pair)) < 1e-8);
}

/// Each clause of the sentence agrees with the figures in it, in every notation.
fn check_sentences(worth: &Worth) {
    for notation in [Notation::Percent, Notation::Power, Notation::Failure] {
        let text = worth.sentence(&number, notation);
        let is_failure = notation == Notation::Failure;
        assert!(
            !text.contains(if is_failure { "connected" } else { "cut off" }),
            "{text}"
        );
        assert!(!(is_failure && text.contains("reach")), "{text}");
        if text.starts_with("Helps no vertex much") && worth.with.value() > 0.0 {
            assert!(worth.with.value() <= 1.1 * worth.without.value(), "{text}");
            assert!(
                worth.without.failure() <= 1.1 * worth.with.failure(),
                "{text}"
            );
        }
        if let Some((start, end)) = text.split_once(" in place of ") {
            let (_, without) = start.split_once("with chance ").unwrap();
            let with = end.split(". ").next().unwrap().trim_end_matches('.');
            assert!(
                without != with && worth.with.ln() > worth.without.ln(),
                "{text}"
            );
            let is_hedged = without.starts_with(['a', '<', '>']);
            assert_eq!(is_hedged, !worth.without.is_exact(), "{text}");
        }
        if text.contains("with it or without it") && !worth.with.is_exact() {
            assert!(
                !text.starts_with("Helps") || worth.helped_count == 0,
                "{text}"
            );
        }
    }
}

#[test]
fn every_claim_holds_by_enumeration() {
    let mut random = Seed::new(17).rng();
    let mut seen = Vec::new();
    for _ in 0..500 {
        let (problem, added) = random_case(&mut random);
        let with = Truth::of(&problem.graph().with_edges(&added));
        for (position, worth) in worths(&problem, &added, by(Method::Auto))
            .iter()
            .enumerate()
        {
            let others = [&added[..position], &added[position + 1..]].concat();
            let without = Truth::of(&problem.graph().with_edges(&others));
            check_against_enumeration(&problem, worth, &without, &with);
            check_sentences(worth);
            seen.push((worth.standing, worth.reach_effect));
        }
    }
    for kind in [
        (Standing::Worst, ReachEffect::Raises),
        (Standing::Worst, ReachEffect::Unchanged),
        (Standing::Other, ReachEffect::RaisesSlightly),
        (Standing::Other, ReachEffect::Unchanged),
    ] {
        let count = seen.iter().filter(|&&it| it == kind).count();
        assert!(count >= 5, "{kind:?} was met only {count} times");
    }
}

#[test]
fn sampled_figures_never_contradict_their_sentence() {
    let mut random = Seed::new(18).rng();
    let few_worlds = OracleOptions {
        worlds: Some(512),
        ..by(Method::Sampled)
    };
    let mut unmeasurable = 0;
    for _ in 0..120 {
        let (problem, added) = random_case(&mut random);
        for worth in worths(&problem, &added, few_worlds) {
            check_sentences(&worth);
            unmeasurable += usize::from(worth.reach_effect == ReachEffect::Unmeasurable);
        }
    }
    assert!(unmeasurable >= 10, "only {unmeasurable} were unmeasurable");
}

#[test]
fn an_edge_between_two_leaves_helps_them_even_if_the_hub_gains_little() {
    // The leaves go from p² to p + (1 − p)p², and each gains under 5% with the hub.
    assert_eq!(
        sentence(&problem(&star(3), 0.05, &[]), &[(1, 2)], Notation::Decimal),
        "Helps 1 and 2: without it, 1 and 2 would be the worst pair, connected with chance 0.0025 \
         in place of 0.0524."
    );
}

#[test]
fn closing_a_path_is_described_in_each_notation() {
    // The ends of a path of three edges have α³, and in the ring 1 − (1 − α)(1 − α³).
    let closing = |alpha, notation| sentence(&problem(&path(3), alpha, &[0]), &[(0, 3)], notation);
    let pair = "without it, 0 and 3 would be the worst pair,";
    assert_eq!(
        closing(0.6, Notation::Percent),
        format!(
            "Helps 3 and 2 other vertices: {pair} connected with chance 21.6% in place of 68.6%."
        )
    );
    assert_eq!(
        closing(0.9999, Notation::Failure),
        format!(
            "Helps 3 and 2 other vertices: {pair} cut off with chance 3×10⁻⁴ in place of 3×10⁻⁸."
        )
    );
    assert_eq!(
        closing(0.0001, Notation::Power),
        format!(
            "Helps 3 and 1 other vertex: {pair} connected with chance 1×10⁻¹² in place of 1×10⁻⁴."
        )
    );
}

#[test]
fn an_edge_that_only_breaks_a_tie_says_what_it_is_for() {
    // Of five leaves, one stays at α. A leaf in a triangle has 1 − (1 − α)(1 − α²).
    let tie_breaker =
        |alpha, notation| sentence(&problem(&star(5), alpha, &[0]), &[(1, 2), (3, 4)], notation);
    let start = "Helps 1 and 2: without it, 0 and 1 would be among the worst pairs,";
    let end = "which is that of 0 and 5, but it leaves fewer pairs that badly placed.";
    assert_eq!(
        tie_breaker(0.5, Notation::Percent),
        format!(
            "{start} connected with chance 50% in place of 62.5%. It does not raise the reach, \
             {end}"
        )
    );
    assert_eq!(
        tie_breaker(0.9999, Notation::Failure),
        format!(
            "{start} cut off with chance 1×10⁻⁴ in place of 2×10⁻⁸. It does not lower the worst \
             failure, {end}"
        )
    );
}

#[test]
fn an_edge_that_the_reach_does_not_need_names_the_pair_that_sets_it() {
    // Two leaves and a long tail on the source. Joining the leaves gives each 1 − 0.5 · 0.75.
    let network = GraphData::numbered(6, [(0, 1), (0, 2), (0, 3), (3, 4), (4, 5)]);
    assert_eq!(
        sentence(&problem(&network, 0.5, &[0]), &[(1, 2)], Notation::Percent),
        "Helps 1 and 2: without it, 0 and 1 would be connected with chance 50% in place of 62.5%. \
         It does not raise the reach, which is that of 0 and 5."
    );
}

#[test]
fn a_gain_too_small_for_the_headline_gets_more_digits() {
    // From the hub, a leaf goes from p to p + (1 − p)p², and so does the reach.
    assert_eq!(
        sentence(
            &problem(&star(2), 0.002, &[0]),
            &[(1, 2)],
            Notation::Percent
        ),
        "Helps no vertex much: without it, 0 and 1 would be among the worst pairs, connected with \
         chance 0.2% in place of 0.200399%. It raises the reach only slightly."
    );
}

#[test]
fn an_edge_that_joins_two_pieces_says_so() {
    let network = GraphData::numbered(4, [(0, 1), (2, 3)]);
    assert_eq!(
        sentence(&problem(&network, 0.5, &[0]), &[(1, 2)], Notation::Percent),
        "Helps 2 and 1 other vertex: without it, 0 and 2 would have no path between them, and with it \
         they are connected with chance 25%."
    );
}
