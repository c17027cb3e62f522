//! The web worker that reads and writes files, and typesets formulas. It is the largest part, so
//! the page loads it only when it is needed.

mod serving;

fn main() {
    serving::serve(|message, _| reachlab::internal::job::read(message.request));
}
