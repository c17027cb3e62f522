//! Single worlds, and their tally.

use std::ops::Range;

use reachlab::internal::graph::VertexId;
use reachlab::internal::job::{Flips, Request, Response, run};

use crate::{answer, path, problem_data};

/// Asks for the worlds with these numbers, on a path of four edges that each work with probability
/// 0.7. The message starts at vertex 0.
fn request(target: usize, numbers: Range<u32>) -> Request {
    let pair = (VertexId::new(0), VertexId::new(target));
    Request::Flip {
        problem_data: problem_data(path(5), 0.7),
        added: Vec::new(),
        pair,
        seed: 0,
        numbers,
    }
}

fn flips(numbers: Range<u32>) -> Flips {
    let Response::Flip(flips) = answer(request(4, numbers)) else {
        panic!("not worlds")
    };
    flips
}

#[test]
fn the_tally_converges_on_the_proximity() {
    let flips = flips(0..20_000);
    for (hops, &count) in (0..).zip(&flips.counts) {
        assert!((f64::from(count) / 20_000.0 - 0.7f64.powi(hops)).abs() < 0.015);
    }
    assert_eq!(
        flips.arrived.iter().filter(|&&arrived| arrived).count(),
        flips.counts[4] as usize
    );
}

#[test]
fn a_world_does_not_depend_on_its_batch() {
    assert_eq!(
        flips(0..50).arrived,
        [flips(0..20).arrived, flips(20..50).arrived].concat()
    );
}

#[test]
fn the_message_stops_at_the_first_failed_edge() {
    for number in 0..30 {
        let world = flips(number..number + 1).last;
        let crossed = world.active.iter().take_while(|&&active| active).count() as u32;
        let expected: Vec<_> = (0..5)
            .map(|hops| (hops <= crossed).then_some(hops))
            .collect();
        assert_eq!(world.hops, expected);
    }
}

#[test]
fn a_missing_vertex_is_an_error() {
    let error = run(request(9, 0..1), &mut |_| {}).unwrap_err();
    assert!(error.to_string().contains("does not exist"));
}
