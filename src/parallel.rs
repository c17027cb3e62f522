//! Work that is spread over threads natively, and done in turn in the browser. The results are the
//! same either way.

use std::iter::{from_fn, once};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

#[cfg(not(target_arch = "wasm32"))]
use crate::stop;

fn thread_count() -> usize {
    #[cfg(not(target_arch = "wasm32"))]
    return rayon::current_num_threads();
    #[cfg(target_arch = "wasm32")]
    1
}

/// Locks `mutex`, even if a run was stopped while it held it.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The results of `work` for each index below `count`, in order.
#[cfg(not(target_arch = "wasm32"))]
pub fn map<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync + Send) -> Vec<T> {
    use rayon::prelude::*;
    if count <= 1 || rayon::current_num_threads() == 1 {
        return (0..count).inspect(|_| stop::check()).map(work).collect();
    }
    let flag = stop::current_flag();
    (0..count)
        .into_par_iter()
        .with_max_len(1)
        .map(|index| stop::with_flag(&flag, || work(index)))
        .collect()
}

/// The results of `work` for each index below `count`, in order.
#[cfg(target_arch = "wasm32")]
pub fn map<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync + Send) -> Vec<T> {
    (0..count).map(work).collect()
}

/// Like [`map`], but this thread calls `work_here` where the other threads call `work_elsewhere`.
///
/// This thread always takes index 0, and after that each thread takes the next index that is free.
/// `work_here` need not be `Send`, so it can report progress to the caller.
pub fn map_starting_here<T: Send>(
    count: usize,
    mut work_here: impl FnMut(usize) -> T,
    work_elsewhere: impl Fn(usize) -> T + Sync + Send,
) -> Vec<T> {
    let thread_count = thread_count().min(count);
    if thread_count <= 1 {
        return (0..count).map(work_here).collect();
    }
    let next_free = AtomicUsize::new(1);
    let claim = || Some(next_free.fetch_add(1, Relaxed)).filter(|&index| index < count);
    let on_this_thread = || -> Vec<(usize, T)> {
        let indices = once(0).chain(from_fn(claim));
        indices.map(|index| (index, work_here(index))).collect()
    };
    let on_another_thread = |_| -> Vec<(usize, T)> {
        let indices = from_fn(claim);
        indices
            .map(|index| (index, work_elsewhere(index)))
            .collect()
    };
    let (mut results, other_results) =
        join_with_first_here(on_this_thread, || map(thread_count - 1, on_another_thread));
    results.extend(other_results.into_iter().flatten());
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Calls `work` with each of `items` and its index.
pub fn for_each_mut<T: Send>(items: &mut [T], work: impl Fn((usize, &mut T)) + Sync + Send) {
    #[cfg(not(target_arch = "wasm32"))]
    if rayon::current_num_threads() > 1 {
        use rayon::prelude::*;
        let flag = stop::current_flag();
        return items
            .par_iter_mut()
            .enumerate()
            .for_each(|item| stop::with_flag(&flag, || work(item)));
    }
    items.iter_mut().enumerate().for_each(work);
}

/// The results of two pieces of work, which may run at the same time.
pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(not(target_arch = "wasm32"))]
    {
        let flag = stop::current_flag();
        rayon::join(
            || stop::with_flag(&flag, first),
            || stop::with_flag(&flag, second),
        )
    }
    #[cfg(target_arch = "wasm32")]
    (first(), second())
}

/// The results of two pieces of work, where `first` stays on this thread. If there is only one
/// thread, `first` is done before `second` begins.
pub fn join_with_first_here<A, B: Send>(
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(not(target_arch = "wasm32"))]
    if rayon::current_num_threads() > 1 {
        let mut second_result = None;
        let flag = stop::current_flag();
        let first_result = rayon::in_place_scope(|scope| {
            scope.spawn(|_| second_result = Some(stop::with_flag(&flag, second)));
            first()
        });
        return (
            first_result,
            second_result.expect("a scope waits for its work"),
        );
    }
    (first(), second())
}

/// Splits `0..count` into one range for each thread, and returns the result of `work` for each.
///
/// The ranges depend on the number of threads. Combine the results only in a way that does not,
/// such as a sum of integers.
pub fn map_ranges<T: Send>(
    count: usize,
    work: impl Fn(std::ops::Range<usize>) -> T + Sync + Send,
) -> Vec<T> {
    let length = count.div_ceil(thread_count()).max(1);
    map(count.div_ceil(length), |index| {
        work(index * length..count.min((index + 1) * length))
    })
}
