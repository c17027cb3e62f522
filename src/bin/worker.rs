//! The web worker that computes: a thin shell around `job`.

mod serving;

fn main() {
    serving::serve(reachlab::internal::job::compute);
}
