//! Which of the page's workers answers what.

use reachlab::internal::augment::{ALGORITHMS, AugmentOptions};
use reachlab::internal::graph::generators::{GENERATORS, Recipe};
use reachlab::internal::job::{Program, Request, Response, compute_basic, run};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::{answer, instance_data, path};

#[test]
fn the_basic_worker_answers_just_what_is_sent_to_it_and_as_the_full_one_does() {
    let mut requests = vec![Request::FirstExample, Request::Catalogue, Request::Syllabus];
    for algorithm in ALGORITHMS {
        let options = AugmentOptions { algorithm: algorithm.id.to_owned(), ..AugmentOptions::default() };
        let instance_data = instance_data(path(4), 0.5);
        requests.push(Request::Refusal { instance_data: instance_data.clone(), options: options.clone() });
        requests.push(Request::Improve { instance_data, options });
    }
    let mut basic = 0;
    for request in requests {
        let given = compute_basic(request.clone(), &mut |_| {});
        if request.program() == Program::Basic {
            assert_eq!(given, run(request, &mut |_| {}));
            basic += 1;
        } else {
            assert!(given.is_err(), "{request:?}");
        }
    }
    // The first two, and two each for `best` and `optimal`.
    assert_eq!(basic, 6);
}

#[test]
fn the_copies_without_code_match_the_registries() {
    let described = ALGORITHMS.iter().map(|algorithm| algorithm.info()).collect();
    assert_eq!(answer(Request::Catalogue), Response::Catalogue(described));
    assert_eq!(answer(Request::FirstExample), answer(Request::Generate(Recipe::new(GENERATORS[0].id))));
}
