//! The messages between the page and its workers, as JavaScript carries them.

use js_sys::{ArrayBuffer, Function};
use reachlab::internal::graph::GraphData;
use reachlab::internal::graph::generators::Recipe;
use reachlab::internal::job::{from_message, to_message};
use wasm_bindgen_test::wasm_bindgen_test as test;

#[test]
fn a_network_arrives_whole_and_its_long_lists_are_transferred_without_a_copy() {
    let network = Recipe::new("renater").generate().unwrap().network;
    let (message, buffers) = to_message(&network);
    assert!(buffers.length() > 0);

    // `postMessage` clones a message in just this way.
    let post = Function::new_with_args(
        "message, transfer",
        "return structuredClone(message, { transfer })",
    );
    let arrived = post.call2(&js_sys::global(), &message, &buffers).unwrap();
    for buffer in buffers.iter() {
        assert_eq!(ArrayBuffer::from(buffer).byte_length(), 0);
    }
    assert_eq!(from_message::<GraphData>(arrived).unwrap(), network);
}
