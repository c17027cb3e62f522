//! Runs work on threads of its own, while Python's thread waits without the GIL and looks out for Ctrl-C.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use reachlab::{Error, Options, Stop};

/// How often signals and the watcher get their turn.
const POLL: Duration = Duration::from_millis(50);
/// That of the command line's main thread.
const STACK_BYTES: usize = 8 << 20;

pub fn value_error(error: Error) -> PyErr {
    PyValueError::new_err(error.to_string())
}

pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Worker {
    /// Not rayon's global pool, whose threads would be missing in a process that `multiprocessing` has forked.
    pool: ThreadPool,
    stop: Stop,
    /// The stage of the work and how much of it is done, once it has said.
    news: Arc<Mutex<Option<(String, f64)>>>,
    /// A Python function that is given the news at each poll.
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
            news: Arc::default(),
            watcher,
        })
    }

    /// The options, with this worker following the work and able to stop it.
    pub fn follow(&self, options: Options) -> Options {
        let latest = self.news.clone();
        options.stop_with(&self.stop).on_progress(move |news| {
            *locked(&latest) = Some((news.stage().to_owned(), news.fraction()))
        })
    }

    /// The result of `work`. If a signal handler or the watcher raises an exception, the work is told to stop and is not
    /// waited for.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce() -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let (sender, receiver) = mpsc::channel();
        let receiver = Mutex::new(receiver);
        *locked(&self.news) = None;
        self.pool
            .spawn(move || drop(sender.send(catch_unwind(AssertUnwindSafe(work)))));
        loop {
            let received = py.detach(|| locked(&receiver).recv_timeout(POLL));
            py.check_signals()
                .and_then(|()| self.tell(py))
                .inspect_err(|_| self.stop.stop())?;
            match received {
                Ok(result) => {
                    return result
                        .unwrap_or_else(|panic| resume_unwind(panic))
                        .map_err(value_error);
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    unreachable!("the work sends even its panic")
                }
            }
        }
    }

    fn tell(&self, py: Python<'_>) -> PyResult<()> {
        let news = locked(&self.news).clone();
        self.watcher
            .iter()
            .try_for_each(|watcher| watcher.call1(py, (news.clone(),)).map(drop))
    }
}
