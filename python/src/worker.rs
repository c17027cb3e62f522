//! Runs work on threads of its own, while Python's thread waits without the GIL and watches for
//! Ctrl-C.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use reachlab::{Error, Options, Stop};

/// How often Python's signal handlers and the watcher are run.
const POLL_INTERVAL: Duration = Duration::from_millis(50);
/// The stack of each thread is as large as that of the command line's main thread.
const STACK_BYTES: usize = 8 << 20;

pub fn value_error(error: Error) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// Locks `mutex`, even if earlier work has panicked while it held it.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Worker {
    /// A pool of its own, because the threads of rayon's global pool would be missing in a process
    /// that `multiprocessing` has forked.
    pool: ThreadPool,
    stop: Stop,
    /// The stage of the work and the fraction that is done, once it has reported any.
    progress: Arc<Mutex<Option<(String, f64)>>>,
    /// A Python function that is given `progress` at each poll.
    watcher: Option<Py<PyAny>>,
}

impl Worker {
    /// With 0 for `threads`, it takes one a core.
    pub fn new(threads: usize, watcher: Option<Py<PyAny>>) -> PyResult<Self> {
        let pool = ThreadPoolBuilder::new()
            .num_threads(threads)
            .stack_size(STACK_BYTES)
            .build();
        let pool = pool.map_err(|error| {
            PyRuntimeError::new_err(format!("the threads could not be started: {error}"))
        })?;
        Ok(Self {
            pool,
            stop: Stop::new(),
            progress: Arc::default(),
            watcher,
        })
    }

    /// The options, changed so that this worker gets their progress and can stop their work.
    pub fn attach_to(&self, options: Options) -> Options {
        let latest = self.progress.clone();
        options.stop_with(&self.stop).on_progress(move |progress| {
            *locked(&latest) = Some((progress.stage().to_owned(), progress.fraction()));
        })
    }

    /// The result of `work`. If a signal handler or the watcher raises an exception, the work is
    /// stopped and is not waited for.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce() -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let (sender, receiver) = mpsc::channel();
        let receiver = Mutex::new(receiver);
        *locked(&self.progress) = None;
        self.pool.spawn(move || {
            // A panic is passed to Python's thread. Sending fails only if that has stopped waiting.
            let _ = sender.send(catch_unwind(AssertUnwindSafe(work)));
        });
        loop {
            let received = py.detach(|| locked(&receiver).recv_timeout(POLL_INTERVAL));
            if let Err(exception) = py.check_signals().and_then(|()| self.call_watcher(py)) {
                self.stop.stop();
                return Err(exception);
            }
            match received {
                Ok(Ok(result)) => return result.map_err(value_error),
                Ok(Err(panic)) => resume_unwind(panic),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    unreachable!("the work sends even its panic")
                }
            }
        }
    }

    fn call_watcher(&self, py: Python<'_>) -> PyResult<()> {
        if let Some(watcher) = &self.watcher {
            let progress = locked(&self.progress).clone();
            watcher.call1(py, (progress,))?;
        }
        Ok(())
    }
}
