//! What only the page asks of its workers: layouts, the map and single worlds.

mod map;
mod positions;
mod worlds;

use reachlab::internal::graph::{GraphData, Probability, Settings};
use reachlab::internal::job::{FromWorker, ProblemData, Request, Response, ToWorker, run};

fn problem_data(network: GraphData, alpha: f64) -> ProblemData {
    ProblemData {
        network,
        settings: Settings {
            alpha: Probability::new(alpha).ok(),
            ..Settings::default()
        },
    }
}

fn path(count: usize) -> GraphData {
    GraphData::numbered(count, (1..count).map(|vertex| (vertex - 1, vertex)))
}

/// `message` as it arrives on the other side, with its buffers given up by the sender.
#[cfg(target_arch = "wasm32")]
fn posted<T: serde::Serialize + serde::de::DeserializeOwned>(message: &T) -> T {
    use reachlab::internal::job::{from_message, to_message};
    let (value, buffers) = to_message(message);
    let clone = js_sys::Function::new_with_args(
        "value, transfer",
        "return structuredClone(value, { transfer })",
    );
    let arrived = clone.call2(&js_sys::global(), &value, &buffers).unwrap();
    assert!(
        buffers
            .iter()
            .all(|buffer| js_sys::ArrayBuffer::from(buffer).byte_length() == 0)
    );
    from_message(arrived).unwrap()
}

/// There are no workers natively, so JSON stands in to exercise the packed lists.
#[cfg(not(target_arch = "wasm32"))]
fn posted<T: serde::Serialize + serde::de::DeserializeOwned>(message: &T) -> T {
    serde_json::from_str(&serde_json::to_string(message).unwrap()).unwrap()
}

/// The response, with both messages posted as they are between the page and its worker.
fn answer(request: Request) -> Response {
    let ToWorker { id, request, .. } = posted(&ToWorker {
        id: 1,
        request,
        same_network: false,
    });
    let report = posted(&FromWorker::Done(id, run(request, &mut |_| {}), 0.0));
    let FromWorker::Done(1, response, _) = report else {
        panic!("{report:?}")
    };
    response.unwrap()
}
