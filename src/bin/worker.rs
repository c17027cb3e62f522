//! The web worker that does all the computing: measurements, layouts, plans, explanations and lessons.

mod serving;

use reachlab::internal::job::{ToWorker, compute};

fn main() {
    let mut network = Default::default();
    serving::serve(move |order: ToWorker, progress| {
        compute(order.into_request(&mut network), progress)
    });
}
