//! A run cut into named parts, which threads or web workers can share without changing the answer.
//!
//! Natively the parts simply run on a thread pool. Web workers share no memory, and a busy one reads
//! no messages. So on the page a run is *replayed*: a worker goes through it from the start, taking
//! the stored result for each part that is finished, until it comes to parts that are not. It then
//! gives their names back, so that the page can hand each to a worker. A worker that was asked for
//! one of them replays in the same way, and computes that part. Everything that takes time must
//! therefore be inside a part, which keeps a replay quick.

use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use serde::{Deserialize, Serialize};

use super::{AugmentError, Outcome, Progress};
use crate::packed::{Packed, packed_struct};
use crate::parallel::{self, locked};

/// The result of a part.
#[derive(Clone, Debug, PartialEq)]
pub struct FinishedPart {
    pub name: String,
    bytes: Vec<u8>,
}

packed_struct!(FinishedPart { name, bytes });

/// How far a replay got.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Replayed {
    /// To these parts, the most urgent first. They can be worked on side by side.
    Wants(#[serde(with = "crate::packed")] Vec<String>),
    /// Through the part that was asked for.
    Finished(#[serde(with = "crate::packed")] FinishedPart),
    Outcome(Box<Outcome>),
}

/// Where the parts of a run are worked on.
#[derive(Clone, Copy)]
pub enum Parts<'a> {
    /// In this process, on all of its threads.
    Here,
    Replayed(&'a Replay<'a>),
}

pub struct Replay<'a> {
    finished: &'a [FinishedPart],
    /// The name of the part that this worker is to compute, if any.
    asked: Option<&'a str>,
    is_in_asked_part: AtomicBool,
    /// The names of the unfinished parts that the replay has come to.
    wanted: Mutex<Vec<String>>,
    /// The result of the asked part, once it is computed.
    computed: Mutex<Option<FinishedPart>>,
}

type Listener<'a> = &'a mut dyn FnMut(Progress);

/// Replays `run` with the `finished` parts. `progress` hears the progress within the `asked` part,
/// or, if none is asked for, only how far the whole run has got.
pub fn replay(
    finished: &[FinishedPart],
    asked: Option<&str>,
    progress: Listener<'_>,
    run: impl FnOnce(Parts<'_>, Listener<'_>) -> Result<Outcome, AugmentError>,
) -> Result<Replayed, AugmentError> {
    let replay = Replay {
        finished,
        asked,
        is_in_asked_part: AtomicBool::new(false),
        wanted: Mutex::default(),
        computed: Mutex::default(),
    };
    let mut latest: Option<Progress> = None;
    let outcome = run(Parts::Replayed(&replay), &mut |update| {
        if replay.is_in_asked_part.load(Relaxed) {
            progress(update);
        } else if asked.is_none() {
            let earlier_plan = latest.take().and_then(|earlier| earlier.plan);
            latest = Some(Progress {
                plan: update.plan.or(earlier_plan),
                ..update
            });
        }
    });
    if let Some(part) = locked(&replay.computed).take() {
        return Ok(Replayed::Finished(part));
    }
    match outcome {
        Err(AugmentError::Unfinished) => {
            if let Some(latest) = latest {
                progress(latest);
            }
            Ok(Replayed::Wants(std::mem::take(&mut *locked(
                &replay.wanted,
            ))))
        }
        outcome => Ok(Replayed::Outcome(Box::new(outcome?))),
    }
}

impl Parts<'_> {
    /// The result of one part, whose `name` must be unique in the run. In a replay, a part that is not
    /// finished gives [`AugmentError::Unfinished`], which unwinds the run.
    pub fn one<T: Packed>(
        self,
        name: &str,
        work: impl FnOnce() -> Result<T, AugmentError>,
    ) -> Result<T, AugmentError> {
        let Self::Replayed(replay) = self else {
            return work();
        };
        let stored = replay.finished.iter().find(|part| part.name == name);
        if let Some(result) = stored.and_then(|part| T::unpack(&mut &part.bytes[..])) {
            return Ok(result);
        }
        if replay.asked == Some(name) {
            let mut bytes = Vec::new();
            replay.is_in_asked_part.store(true, Relaxed);
            work()?.pack(&mut bytes);
            replay.is_in_asked_part.store(false, Relaxed);
            *locked(&replay.computed) = Some(FinishedPart {
                name: name.to_owned(),
                bytes,
            });
        } else {
            locked(&replay.wanted).push(name.to_owned());
        }
        Err(AugmentError::Unfinished)
    }

    /// The results of `count` independent parts. Each reports its own progress from 0 to 1, and
    /// together they fill `span` of the progress bar. Only the first part's plans are passed on, so
    /// that each plan that the user sees beats the one before.
    pub fn each<T: Packed + Send>(
        self,
        name: &str,
        count: usize,
        span: Range<f64>,
        progress: Listener<'_>,
        work: impl Fn(usize, Listener<'_>) -> Result<T, AugmentError> + Sync + Send,
    ) -> Result<Vec<T>, AugmentError> {
        let fractions = Mutex::new(vec![0.0; count]);
        let record = |index: usize, update: Progress| {
            let mut fractions = locked(&fractions);
            fractions[index] = update.fraction;
            let mean_fraction = fractions.iter().sum::<f64>() / count as f64;
            Progress {
                fraction: span.start + (span.end - span.start) * mean_fraction,
                plan: update.plan.filter(|_| index == 0),
                ..update
            }
        };
        // Only the calling thread may use `progress`. The other threads just record theirs.
        let mut work_and_report =
            |index: usize| work(index, &mut |update| progress(record(index, update)));
        let work_silently = |index: usize| work(index, &mut |update| _ = record(index, update));
        let results = match self {
            Self::Here => parallel::map_starting_here(count, work_and_report, work_silently),
            Self::Replayed(_) => (0..count)
                .map(|index| self.one(&format!("{name} {index}"), || work_and_report(index)))
                .collect(),
        };
        all_of(results)
    }
}

/// The results of some parts, if all have one. A real error goes before a part that is only unfinished.
pub fn all_of<T>(results: Vec<Result<T, AugmentError>>) -> Result<Vec<T>, AugmentError> {
    let mut errors = results.iter().filter_map(|result| result.as_ref().err());
    match errors.find(|error| **error != AugmentError::Unfinished) {
        Some(error) => Err(error.clone()),
        None => results.into_iter().collect(),
    }
}
