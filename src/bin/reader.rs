//! The web worker that reads files. The readers are half of the code, so the page loads them only when it needs them.

mod serving;

fn main() {
    serving::serve(|request, _| reachlab::internal::job::read(request));
}
