//! Layouts, and the single worlds that the page shows.

mod positions;
mod worlds;

use reachlab::internal::graph::{Network, Probability, Settings};
use reachlab::internal::job::{Problem, Request, Response, run};

fn problem(network: Network, alpha: f64) -> Problem {
    Problem { network, settings: Settings { alpha: Probability::new(alpha).ok(), ..Settings::default() } }
}

fn path(count: usize) -> Network {
    Network::numbered(count, (1..count).map(|vertex| (vertex - 1, vertex)))
}

fn answer(request: Request) -> Response {
    run(request, &mut |_| {}).unwrap()
}
