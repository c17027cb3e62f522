//! The web worker that reads and writes files. That is half of the code, so the page loads it only when it is needed.

mod serving;

fn main() {
    serving::serve(|request, _| reachlab::internal::job::read(request));
}
