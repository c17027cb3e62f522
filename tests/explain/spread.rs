//! The α at which a message gets to a share of the vertices.

use reachlab::internal::explain::{SpreadError, alpha_for_spread};
use reachlab::internal::graph::{GraphData, Problem, Settings};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::{assert_close, enumerate, grid, id, p, path};

fn with_sources(sources: &[usize]) -> Settings {
    Settings {
        sources: sources.iter().copied().map(id).collect(),
        ..Settings::default()
    }
}

#[test]
fn the_share_is_met_by_enumeration() {
    let mut network = grid(3, 3);
    network.links[0].tries = 4;
    for settings in [
        with_sources(&[]),
        with_sources(&[0]),
        with_sources(&[4, 8]),
        Settings {
            any_source: true,
            ..with_sources(&[8, 0])
        },
    ] {
        for share in [0.25, 0.5, 0.8] {
            let alpha = Some(alpha_for_spread(&network, &settings, p(share), 0).unwrap());
            let problem = Problem::new(
                &network,
                &Settings {
                    alpha,
                    ..settings.clone()
                },
            )
            .unwrap();
            let table = enumerate(problem.graph());
            let listed = problem.sources().list(problem.graph());
            let reached: f64 = listed
                .iter()
                .flat_map(|source| &table[source.index()])
                .sum();
            assert_close(reached / (9 * listed.len()) as f64, share, 0.02);
        }
    }
}

#[test]
fn a_long_path_needs_nines() {
    let alpha = alpha_for_spread(&path(499), &with_sources(&[0]), p(0.8), 0)
        .unwrap()
        .get();
    assert_close((1.0 - alpha.powi(500)) / (1.0 - alpha) / 500.0, 0.8, 0.02);
}

#[test]
fn a_share_that_no_probability_gives_is_refused() {
    let error = alpha_for_spread(&path(2), &with_sources(&[]), p(0.2), 0).unwrap_err();
    assert!(matches!(error, SpreadError::TooFew(_)) && error.to_string().contains("33.3%"));
    let error = alpha_for_spread(
        &GraphData::numbered(4, [(0, 1), (2, 3)]),
        &with_sources(&[]),
        p(0.8),
        0,
    )
    .unwrap_err();
    assert!(matches!(error, SpreadError::TooMany(_)) && error.to_string().contains("only 50%"));
}
