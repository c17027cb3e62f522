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

fn path(vertex_count: usize) -> GraphData {
    let edges = (1..vertex_count).map(|vertex| (vertex - 1, vertex));
    GraphData::numbered(vertex_count, edges)
}

/// `message` as the other side reads it. JSON stands in for the browser's own way of sending it, and
/// packs the long lists in the same way.
fn sent<T: serde::Serialize + serde::de::DeserializeOwned>(message: &T) -> T {
    serde_json::from_str(&serde_json::to_string(message).unwrap()).unwrap()
}

/// The response to `request`, where both are sent as they are between the page and its worker.
fn answer(request: Request) -> Response {
    let received = sent(&ToWorker {
        id: 1,
        request,
        same_network: false,
    });
    let result = run(received.request, &mut |_| {});
    let reply = sent(&FromWorker::Done(received.id, result, 0.0));
    let FromWorker::Done(1, response, _) = reply else {
        panic!("{reply:?}")
    };
    response.unwrap()
}
