//! The public API, as a program outside sees it.

use std::sync::{Arc, Mutex};

use reachlab::internal::augment::Ceiling;
use reachlab::internal::explain::Explanation;
use reachlab::internal::formats::Project;
use reachlab::internal::graph::{GraphData, Settings};
use reachlab::internal::job::{Export, Findings, Measured, Solver};
use reachlab::internal::oracle::OracleOptions;
use reachlab::{Budget, Effort, ErrorKind, Method, Network, Options, Problem, ReadOptions, Stop};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

/// The path 0, 1, …, `edge_count`.
fn path(edge_count: usize) -> Network {
    Network::from_edges((0..edge_count).map(|u| (u, u + 1))).unwrap()
}

fn reach(network: &Network, options: &Options) -> f64 {
    let reach = reachlab::reach(network, options).unwrap();
    reach.estimate().value()
}

#[track_caller]
fn assert_close(found: f64, truth: f64) {
    assert!((found / truth - 1.0).abs() < 1e-9, "{found}, not {truth}");
}

#[test]
fn a_file_and_a_built_network_give_the_same_answers() {
    let table = "source,target,probability\na,b,0.9\nb,c,0.5\n";
    let read = Network::from_bytes("links.csv", table).unwrap();
    let mut built = Network::new();
    built.add_edge("a", "b", 0.9).unwrap();
    built.add_edge("b", "c", 0.5).unwrap();
    let options = Options::new();
    for mut network in [read, built] {
        let edges = Vec::from_iter(network.edges());
        assert_eq!(edges, [("a", "b", Some(0.9)), ("b", "c", Some(0.5))]);
        let end_to_end = reachlab::proximity(&network, "a", "c", &options).unwrap();
        assert_close(end_to_end.value(), 0.45);
        let from_middle = reachlab::proximities(&network, "b", &options).unwrap();
        assert_close(from_middle[0].failure(), 0.1);

        assert!(network.add_edge("c", "b", None).is_err());
        network.add_vertex("d");
        assert_eq!(reach(&network, &options), 0.0);
    }
}

#[test]
fn changing_a_network_does_not_change_a_problem_made_from_it() {
    let mut network = path(2);
    let problem = Problem::new(&network, &Options::new()).unwrap();
    network.add_edge(0, 2, None).unwrap();
    assert_close(problem.reach().unwrap().estimate().value(), 0.25);
    assert_close(reach(&network, &Options::new()), 0.625);
}

#[test]
fn candidates_and_pins_decide_the_plan() {
    let options = Options::new()
        .candidate(1, 4, 0.9)
        .candidate(0, 2, None)
        .only_candidates(true)
        .new_alpha(0.2)
        .pin(0, 2);
    let plan = reachlab::improve(&path(4), 2, &options).unwrap();
    let added = Vec::from_iter(plan.added().iter().map(|it| (it.ends(), it.probability())));
    assert_eq!(added, [(("0", "2"), 0.2), (("1", "4"), 0.9)]);
    assert_eq!(plan.spent(), None);
}

#[test]
fn a_target_takes_the_fewest_edges() {
    let plan = reachlab::improve(&path(4), Budget::target(0.3), &Options::new()).unwrap();
    assert_eq!(plan.added().len(), 1);
    assert_eq!(plan.target_met(), Some(true));
    assert_eq!((plan.least_edges(), plan.least_cost()), (Some(1), None));
    assert!(plan.tie_breakers().is_empty());
}

#[test]
fn any_source_takes_either_end_of_a_path() {
    let options = Options::new().source(0).source(4).any_source(true);
    assert_close(reach(&path(4), &options), 1.0 - 0.75 * 0.75);
}

#[test]
fn each_new_budget_of_a_problem_gives_the_plan_that_a_fresh_problem_would() {
    let costs = "source,target,cost\n0,4,5\n0,2,1\n2,4,1\n";
    let options = Options::new().candidate_table("costs.csv", costs);
    let mut problem = Problem::new(&path(4), &options).unwrap();
    let within_sum = |sum| Budget::edges(3).and_spend(sum);
    for budget in [2.into(), 1.into(), within_sum(2.0), within_sum(6.0)] {
        let fresh = reachlab::improve(&path(4), budget, &options).unwrap();
        assert_eq!(problem.improve(budget).unwrap(), fresh);
    }
    assert!(problem.improve(within_sum(-1.0)).is_err());

    // A first sum makes the problem need costs, which a number of edges did not.
    let mut without_costs = Problem::new(&path(4), &Options::new()).unwrap();
    without_costs.improve(1).unwrap();
    let error = without_costs.improve(Budget::spend(5.0)).unwrap_err();
    assert!(error.to_string().contains("no lengths or costs"), "{error}");
}

/// A plan's own reach cannot test its ceiling, since the two have been cross-checked. So this
/// measures every plan of one edge separately.
#[test]
fn no_plan_passes_the_ceiling() {
    let edge_count = 5;
    for alpha in [0.01, 0.5, 0.999] {
        let options = Options::new().alpha(alpha);
        let mut optimum = 0.0_f64;
        for v in 2..=edge_count {
            for u in 0..v - 1 {
                let mut network = path(edge_count);
                network.add_edge(u, v, None).unwrap();
                optimum = optimum.max(reach(&network, &options));
            }
        }
        // `random` gets the ceiling that is proved without any search.
        for algorithm in ["best", "random"] {
            let options = options.clone().algorithm(algorithm);
            let plan = reachlab::improve(&path(edge_count), 1, &options).unwrap();
            let ceiling = plan.ceiling().value();
            assert_ne!(plan.ceiling_kind(), "withdrawn");
            assert!(ceiling < 1.0, "{algorithm} at {alpha}");
            assert!(ceiling >= optimum * (1.0 - 1e-12), "{algorithm} at {alpha}");
        }
    }
}

/// The report on a path of three vertices, which is handed a ceiling that is `ln_offset` from the
/// logarithm of the measured reach.
fn report_with_ceiling(method: Method, ln_offset: f64) -> String {
    let project = Project {
        network: GraphData::numbered(3, [(0, 1), (1, 2)]),
        settings: Settings {
            budget: 1,
            ..Settings::default()
        },
        positions: vec![[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]],
        ..Project::default()
    };
    let solver = Solver::new(Arc::new(project.network.clone()), project.settings.clone());
    let oracle = OracleOptions {
        method,
        worlds: Some(10_000),
        ..OracleOptions::default()
    };
    let before = solver.measure(&[], &oracle).unwrap();
    let findings = Findings {
        explanation: Explanation::default(),
        ceiling: Ceiling::by_search(before.reach.estimate.ln() + ln_offset),
        command: Vec::new(),
        command_needs: String::new(),
    };
    let measured = Measured {
        before: Some(before),
        findings: Some(findings),
        ..Measured::default()
    };
    Export::Report.write(&project, &measured).unwrap()
}

#[test]
fn a_report_says_when_the_reach_passes_the_ceiling() {
    let claim = "No plan of 1 edge has a reach above";
    let lowered = "shown in its place";
    let withdrawn = Ceiling::withdrawn().reason;
    // The standard error of the sampled reach is about 1.7% of it.
    for (method, ln_offset, expected) in [
        (Method::Exact, 0.1, [true, false, false]),
        (Method::Exact, -0.001, [false, false, true]),
        (Method::Sampled, 0.1, [true, false, false]),
        (Method::Sampled, 0.0, [true, true, false]),
        (Method::Sampled, -0.01, [true, true, false]),
        (Method::Sampled, -0.5, [false, false, true]),
    ] {
        let report = report_with_ceiling(method, ln_offset);
        let found = [claim, lowered, &withdrawn].map(|sentence| report.contains(sentence));
        assert_eq!(found, expected, "{method:?}, {ln_offset}");
    }
}

#[test]
fn errors_say_what_kind_they_are() {
    let error = |options: Options| reachlab::improve(&path(60), 1, &options).unwrap_err();
    let unknown_source = error(Options::new().source("x"));
    assert_eq!(unknown_source.kind(), ErrorKind::Input);
    assert_eq!(unknown_source.to_string(), "there is no vertex named \"x\"");
    assert_eq!(error(Options::new().alpha(1.5)).kind(), ErrorKind::Input);
    let too_large = error(Options::new().algorithm("witness-3"));
    assert_eq!(too_large.kind(), ErrorKind::Refused);
    assert!(Network::from_edges([(1, 1)]).is_err());
    assert!(Network::read("no such file").is_err());
}

#[test]
#[cfg_attr(target_arch = "wasm32", ignore = "panics do not unwind there")]
fn a_stopped_search_has_reported_its_best_plan() {
    let stop = Stop::new();
    // The fraction done and the number of edges, for each plan that was reported.
    let reports = Arc::new(Mutex::new(Vec::new()));
    let listeners_stop = stop.clone();
    let listeners_reports = reports.clone();
    let options = Options::new()
        .method(Method::Sampled)
        .effort(Effort::Thorough)
        .stop_with(&stop)
        .on_progress(move |progress| {
            if let Some(plan) = progress.plan() {
                let report = (progress.fraction(), plan.len());
                listeners_reports.lock().unwrap().push(report);
                listeners_stop.stop();
            }
        });
    let error = reachlab::improve(&path(300), 4, &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Stopped);
    assert!(matches!(reports.lock().unwrap()[..], [(..0.5, 4)]));
    assert!(reachlab::improve(&path(5), 1, &Options::new()).is_ok());
}

#[test]
fn a_problem_starts_from_a_saved_project_and_the_functions_do_not() {
    let mut problem = Problem::new(&path(4), &Options::new().alpha(0.9).source(0)).unwrap();
    let no_budget = problem.improve(Budget::saved()).unwrap_err();
    assert_eq!(no_budget.kind(), ErrorKind::Input);
    let plan = problem.improve(1).unwrap();
    assert_close(problem.losses().unwrap()[0].value(), 0.9_f64.powi(4));
    let curve = problem.curve().unwrap();
    assert!(curve.iter().map(|point| point.added().len()).eq([0, 1]));

    let saved = Network::from_bytes("", problem.export("project").unwrap()).unwrap();
    let mut reopened = Problem::new(&saved, &Options::new()).unwrap();
    assert_eq!(reopened.improve(Budget::saved()).unwrap(), plan);
    let overridden = Problem::new(&saved, &Options::new().alpha(0.2)).unwrap();
    let overridden_reach = overridden.reach().unwrap().estimate();
    assert_close(overridden_reach.value(), 0.2_f64.powi(4));
    assert_close(reach(&saved, &Options::new()), 0.5_f64.powi(4));
}

#[test]
fn warnings_are_the_notes_that_may_change_the_answer() {
    // It has a repeated edge, a loop and no probabilities. The loop changes no answer.
    let table = "from,to\na,b\nb,a\nb,b\n";
    let network = Network::from_bytes("", table).unwrap();
    assert_eq!(network.notes().len(), 3);
    assert_eq!(network.warnings().count(), 1);
    let warning_count = |options| Problem::new(&network, &options).unwrap().warnings().count();
    assert_eq!(warning_count(Options::new()), 2);
    assert_eq!(warning_count(Options::new().alpha(0.5)), 1);

    let read = |options: ReadOptions| Network::from_bytes_with("", table, &options);
    let with_repeats = read(ReadOptions::new().independent_repeats(true)).unwrap();
    assert_eq!(with_repeats.warnings().count(), 0);
    let unknown_format = read(ReadOptions::new().format("magic")).unwrap_err();
    assert!(unknown_format.to_string().contains("choose one of"));
}
