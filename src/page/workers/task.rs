//! Futures that stop when they are no longer wanted.

use futures::channel::oneshot;
use futures::future::{AbortHandle, abortable};

/// A running future that is stopped when this is dropped.
pub struct Task(AbortHandle);

impl Task {
    pub fn spawn(work: impl Future<Output = ()> + 'static) -> Self {
        let (work, handle) = abortable(work);
        wasm_bindgen_futures::spawn_local(async { work.await.unwrap_or_default() });
        Self(handle)
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.0.abort();
    }
}

/// Waits for this many milliseconds.
pub async fn sleep(milliseconds: u64) {
    let (sender, receiver) = oneshot::channel();
    let wake = move || sender.send(()).unwrap_or_default();
    leptos::prelude::set_timeout(wake, std::time::Duration::from_millis(milliseconds));
    receiver.await.unwrap_or_default();
}
