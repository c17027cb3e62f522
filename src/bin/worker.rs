//! The web worker that does all the computing: measurements, layouts, plans, explanations and
//! lessons.

mod serving;

use reachlab::internal::job::{ToWorker, compute};

fn main() {
    // The page leaves the network out of a request if it is the same as in the last one.
    let mut network = Default::default();
    serving::serve(move |message: ToWorker, progress| {
        compute(message.into_request(&mut network), progress)
    });
}
