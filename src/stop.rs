//! Stopping work from another thread.
//!
//! Long loops call [`check`]. Once the run's flag is set, that unwinds the stack as far as
//! [`stoppable`], so no algorithm has to return an error for it. The module `parallel` hands the
//! flag on to the threads that share the work.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The flag that stops a run when it is set, or `None` for a run that cannot be stopped.
pub type Flag = Option<Arc<AtomicBool>>;

thread_local! {
    static FLAG: RefCell<Flag> = const { RefCell::new(None) };
}

/// The payload of the unwinding, which distinguishes it from a panic.
struct Stopped;

/// The flag of the work that this thread is doing.
#[cfg(not(target_arch = "wasm32"))]
pub fn current_flag() -> Flag {
    FLAG.with_borrow(Clone::clone)
}

/// Does `work` as a part of the run that has this flag.
pub fn with_flag<T>(flag: &Flag, work: impl FnOnce() -> T) -> T {
    /// Puts the thread's earlier flag back, even if `work` unwinds.
    struct Restore(Flag);
    impl Drop for Restore {
        fn drop(&mut self) {
            FLAG.set(self.0.take());
        }
    }
    let _earlier = Restore(FLAG.replace(flag.clone()));
    check();
    work()
}

/// The result of `work`, unless `flag` is set before it is done.
pub fn stoppable<T>(flag: &Flag, work: impl FnOnce() -> T) -> Option<T> {
    match catch_unwind(AssertUnwindSafe(|| with_flag(flag, work))) {
        Ok(result) => Some(result),
        Err(cause) if cause.is::<Stopped>() => None,
        Err(cause) => resume_unwind(cause),
    }
}

/// Ends the run here if its flag is set. Where panics abort, as in the browser, it does nothing.
#[inline]
pub fn check() {
    let is_set = |flag: &Flag| flag.as_ref().is_some_and(|it| it.load(Ordering::Relaxed));
    if cfg!(panic = "unwind") && FLAG.with_borrow(is_set) {
        resume_unwind(Box::new(Stopped));
    }
}
