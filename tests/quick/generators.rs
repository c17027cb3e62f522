//! The generators do not depend on the width of `usize`.

use reachlab::internal::graph::generators::{GenerateError, Recipe};
use reachlab::internal::oracle::Seed;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[test]
fn sizes_that_overflow_32_bits_are_refused() {
    let tree = Recipe::new("tree").with("children", 16).with("depth", 16);
    let cliques = Recipe::new("ring-of-cliques")
        .with("cliques", 50_000)
        .with("size", 1000);
    for recipe in [tree, cliques] {
        let error = recipe.generate().unwrap_err();
        assert!(matches!(error, GenerateError::TooLarge { .. }), "{error}");
    }
}

#[test]
fn a_seed_gives_the_same_random_graph_on_every_platform() {
    let mut edges = String::new();
    for generator in ["erdos-renyi", "small-world", "preferential", "geometric"] {
        let recipe = Recipe {
            seed: 7,
            ..Recipe::new(generator)
        };
        for link in recipe.generate().unwrap().network.links {
            edges += &format!("{} {};", link.u.index(), link.v.index());
        }
    }
    assert_eq!(Seed::new(0).named(&edges).bits(), 1_072_205_901_555_322_477);
}
