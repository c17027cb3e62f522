//! Work spread over cores natively, and done in turn in the browser. Results never depend on which.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

#[cfg(not(target_arch = "wasm32"))]
use crate::stop;

fn threads() -> usize {
    #[cfg(not(target_arch = "wasm32"))]
    return rayon::current_num_threads();
    #[cfg(target_arch = "wasm32")]
    1
}

/// Locks `mutex`, even if a run was stopped while it held it.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `work(0)`, `work(1)`, … up to `count`, in that order.
#[cfg(not(target_arch = "wasm32"))]
pub fn map<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync + Send) -> Vec<T> {
    use rayon::prelude::*;
    if count <= 1 || rayon::current_num_threads() == 1 {
        return (0..count).inspect(|_| stop::check()).map(work).collect();
    }
    let flag = stop::current();
    (0..count)
        .into_par_iter()
        .with_max_len(1)
        .map(|index| stop::under(&flag, || work(index)))
        .collect()
}

/// `work(0)`, `work(1)`, … up to `count`, in that order.
#[cfg(target_arch = "wasm32")]
pub fn map<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync + Send) -> Vec<T> {
    (0..count).map(work).collect()
}

/// The same as [`map`], where this thread takes the first and as many more as it can by `own`, and others help by `work`.
pub fn map_led<T: Send>(
    count: usize,
    mut own: impl FnMut(usize) -> T,
    work: impl Fn(usize) -> T + Sync + Send,
) -> Vec<T> {
    if threads().min(count) <= 1 {
        return (0..count).map(own).collect();
    }
    let next = AtomicUsize::new(1);
    let unclaimed =
        || std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&index| index < count);
    let (mine, theirs): (Vec<_>, Vec<Vec<_>>) = meanwhile(
        || {
            [0].into_iter()
                .chain(unclaimed())
                .map(|index| (index, own(index)))
                .collect()
        },
        || {
            map(threads().min(count) - 1, |_| {
                unclaimed().map(|index| (index, work(index))).collect()
            })
        },
    );
    let mut results: Vec<(usize, T)> = mine
        .into_iter()
        .chain(theirs.into_iter().flatten())
        .collect();
    results.sort_by_key(|result| result.0);
    results.into_iter().map(|result| result.1).collect()
}

/// Gives `work` each of `items` with its place.
pub fn each<T: Send>(items: &mut [T], work: impl Fn((usize, &mut T)) + Sync + Send) {
    #[cfg(not(target_arch = "wasm32"))]
    if rayon::current_num_threads() > 1 {
        use rayon::prelude::*;
        let flag = stop::current();
        return items
            .par_iter_mut()
            .enumerate()
            .for_each(|item| stop::under(&flag, || work(item)));
    }
    items.iter_mut().enumerate().for_each(work);
}

/// The results of two pieces of work.
pub fn both<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(not(target_arch = "wasm32"))]
    {
        let flag = stop::current();
        rayon::join(|| stop::under(&flag, first), || stop::under(&flag, second))
    }
    #[cfg(target_arch = "wasm32")]
    (first(), second())
}

/// The same, where `first` stays on this thread. On one thread it is done before `second` begins.
pub fn meanwhile<A, B: Send>(
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(not(target_arch = "wasm32"))]
    if rayon::current_num_threads() > 1 {
        let mut theirs = None;
        let flag = stop::current();
        let own = rayon::in_place_scope(|scope| {
            scope.spawn(|_| theirs = Some(stop::under(&flag, second)));
            first()
        });
        return (own, theirs.expect("a scope waits for its work"));
    }
    (first(), second())
}

/// Cuts `0..count` into a run for each thread, and hands each to `work`.
///
/// The cut depends on the number of threads, so combine the results only in ways that do not, such as whole-number sums.
pub fn runs<T: Send>(
    count: usize,
    work: impl Fn(std::ops::Range<usize>) -> T + Sync + Send,
) -> Vec<T> {
    let length = count.div_ceil(threads()).max(1);
    map(count.div_ceil(length), |run| {
        work(run * length..count.min((run + 1) * length))
    })
}
