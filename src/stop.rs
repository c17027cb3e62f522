//! Stopping work from another thread.
//!
//! Long loops call [`check`], which unwinds to [`stoppable`] once the run's flag is set. So no algorithm has to pass an
//! error up for it. `parallel` hands the flag on to the threads that help.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub type Flag = Option<Arc<AtomicBool>>;

thread_local! {
    static FLAG: RefCell<Flag> = const { RefCell::new(None) };
}

/// What unwinds.
struct Stopped;

/// The flag of the work that this thread is doing.
#[cfg(not(target_arch = "wasm32"))]
pub fn current() -> Flag {
    FLAG.with_borrow(Clone::clone)
}

/// Does `work` as a part of the run that has this flag.
pub fn under<T>(flag: &Flag, work: impl FnOnce() -> T) -> T {
    struct Restore(Flag);
    impl Drop for Restore {
        fn drop(&mut self) {
            FLAG.set(self.0.take());
        }
    }
    let _outer = Restore(FLAG.replace(flag.clone()));
    check();
    work()
}

/// The result of `work`, unless `flag` is set before it is done.
pub fn stoppable<T>(flag: &Flag, work: impl FnOnce() -> T) -> Option<T> {
    match catch_unwind(AssertUnwindSafe(|| under(flag, work))) {
        Ok(result) => Some(result),
        Err(cause) if cause.is::<Stopped>() => None,
        Err(cause) => resume_unwind(cause),
    }
}

/// Ends the run here if it has been told to stop. Where panics abort, as in the browser, it does nothing.
#[inline]
pub fn check() {
    if cfg!(panic = "unwind")
        && FLAG.with_borrow(|flag| {
            flag.as_ref()
                .is_some_and(|flag| flag.load(Ordering::Relaxed))
        })
    {
        resume_unwind(Box::new(Stopped));
    }
}
