//! The public API, as a program outside sees it.

use std::sync::{Arc, Mutex};

use reachlab::{Budget, Effort, ErrorKind, Method, Network, Options, Problem, ReadOptions, Stop};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

fn path(edges: usize) -> Network {
    Network::from_edges((0..edges).map(|u| (u, u + 1))).unwrap()
}

fn is_close(found: f64, truth: f64) -> bool {
    (found / truth - 1.0).abs() < 1e-9
}

#[test]
fn a_file_and_a_built_network_give_the_same_answers() {
    let read =
        Network::from_bytes("links.csv", "source,target,probability\na,b,0.9\nb,c,0.5\n").unwrap();
    let mut built = Network::new();
    built.add_edge("a", "b", 0.9).unwrap();
    built.add_edge("b", "c", 0.5).unwrap();
    for mut network in [read, built] {
        assert_eq!(
            network.edges().collect::<Vec<_>>(),
            [("a", "b", Some(0.9)), ("b", "c", Some(0.5))]
        );
        assert!(is_close(
            reachlab::proximity(&network, "a", "c", &Options::new())
                .unwrap()
                .value(),
            0.45
        ));
        assert!(is_close(
            reachlab::proximities(&network, "b", &Options::new()).unwrap()[0].failure(),
            0.1
        ));
        assert!(network.add_edge("c", "b", None).is_err());
        network.add_vertex("d");
        assert_eq!(
            reachlab::reach(&network, &Options::new())
                .unwrap()
                .estimate()
                .value(),
            0.0
        );
    }
}

#[test]
fn options_reach_the_plan() {
    let listed = Options::new()
        .candidate(1, 4, 0.9)
        .candidate(0, 2, None)
        .only_candidates(true)
        .new_alpha(0.2);
    let plan = reachlab::improve(&path(4), 2, &listed.pin(0, 2)).unwrap();
    let added: Vec<_> = plan
        .added()
        .iter()
        .map(|edge| (edge.ends(), edge.probability()))
        .collect();
    assert_eq!(added, [(("0", "2"), 0.2), (("1", "4"), 0.9)]);
    assert!(plan.ceiling().value() >= plan.after().estimate().value() && plan.spent().is_none());
    let plan = reachlab::improve(&path(4), Budget::target(0.3), &Options::new()).unwrap();
    assert_eq!((plan.added().len(), plan.target_met()), (1, Some(true)));
    let either = Options::new().source(0).source(4).any_source(true);
    assert!(is_close(
        reachlab::reach(&path(4), &either)
            .unwrap()
            .estimate()
            .value(),
        1.0 - 0.75 * 0.75
    ));
}

#[test]
fn errors_say_what_kind_they_are() {
    let fault = |options: Options| {
        reachlab::improve(&path(60), 1, &options)
            .map(drop)
            .map_err(|error| (error.kind(), error.to_string()))
            .unwrap_err()
    };
    assert_eq!(
        fault(Options::new().source("x")),
        (
            ErrorKind::Input,
            "there is no vertex named \"x\"".to_owned()
        )
    );
    assert_eq!(fault(Options::new().alpha(1.5)).0, ErrorKind::Input);
    assert_eq!(
        fault(Options::new().algorithm("witness-3")).0,
        ErrorKind::Refused
    );
    assert!(Network::from_edges([(1, 1)]).is_err() && Network::read("no such file").is_err());
}

#[test]
#[cfg_attr(target_arch = "wasm32", ignore = "panics do not unwind there")]
fn a_stopped_search_has_told_of_its_best_plan() {
    let stop = Stop::new();
    let kept = Arc::new(Mutex::new(Vec::new()));
    let own_stop = stop.clone();
    let own_kept = kept.clone();
    let options = Options::new()
        .method(Method::Sampled)
        .effort(Effort::Thorough)
        .stop_with(&stop)
        .on_progress(move |news| {
            if let Some(plan) = news.plan() {
                own_kept.lock().unwrap().push((news.fraction(), plan.len()));
                own_stop.stop();
            }
        });
    assert_eq!(
        reachlab::improve(&path(300), 4, &options)
            .unwrap_err()
            .kind(),
        ErrorKind::Stopped
    );
    assert!(matches!(kept.lock().unwrap()[..], [(..0.5, 4)]));
    assert!(reachlab::improve(&path(5), 1, &Options::new()).is_ok());
}

#[test]
fn a_problem_starts_from_a_saved_project_and_the_functions_do_not() {
    let mut problem = Problem::new(&path(4), &Options::new().alpha(0.9).source(0)).unwrap();
    assert_eq!(
        problem.improve(Budget::saved()).unwrap_err().kind(),
        ErrorKind::Input
    );
    let plan = problem.improve(1).unwrap();
    assert!(is_close(
        problem.losses().unwrap()[0].value(),
        0.9_f64.powi(4)
    ));
    assert_eq!(
        problem
            .curve()
            .unwrap()
            .iter()
            .map(|point| point.added().len())
            .collect::<Vec<_>>(),
        [0, 1]
    );

    let saved = Network::from_bytes("", problem.export("project").unwrap()).unwrap();
    assert_eq!(
        Problem::new(&saved, &Options::new())
            .unwrap()
            .improve(Budget::saved())
            .unwrap(),
        plan
    );
    let overridden = Problem::new(&saved, &Options::new().alpha(0.2)).unwrap();
    assert!(is_close(
        overridden.reach().unwrap().estimate().value(),
        0.2_f64.powi(4)
    ));
    assert!(is_close(
        reachlab::reach(&saved, &Options::new())
            .unwrap()
            .estimate()
            .value(),
        0.5_f64.powi(4)
    ));
}

#[test]
fn warnings_are_the_notes_that_may_change_the_answer() {
    let table = "from,to\na,b\nb,a\nb,b\n";
    let network = Network::from_bytes("", table).unwrap();
    assert_eq!((network.notes().len(), network.warnings().count()), (3, 1));
    let count = |options: Options| Problem::new(&network, &options).unwrap().warnings().count();
    assert_eq!(
        [count(Options::new()), count(Options::new().alpha(0.5))],
        [2, 1]
    );
    let read = |options: ReadOptions| Network::from_bytes_with("", table, &options);
    assert_eq!(
        read(ReadOptions::new().independent_repeats(true))
            .unwrap()
            .warnings()
            .count(),
        0
    );
    assert!(
        read(ReadOptions::new().format("magic"))
            .unwrap_err()
            .to_string()
            .contains("choose one of")
    );
}
