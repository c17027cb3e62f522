//! A run cut into parts, which threads or web workers can share without changing the answer.
//!
//! Web workers share no memory, and a busy one hears no message. So the page has a run *replayed*: a worker goes through
//! it with the results of the parts that are finished, as far as the first that are not. It then names those, or works
//! on the one that it was asked for. All that takes time is in some part, so a replay is quick.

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
    asked: Option<&'a str>,
    is_at_asked: AtomicBool,
    found: Mutex<(Vec<String>, Option<FinishedPart>)>,
}

type Listener<'a> = &'a mut dyn FnMut(Progress);

/// Replays `run` with the `finished` parts. `progress` hears the `asked` part, or else where the run has got to.
pub fn replay(
    finished: &[FinishedPart],
    asked: Option<&str>,
    progress: Listener<'_>,
    run: impl FnOnce(Parts<'_>, Listener<'_>) -> Result<Outcome, AugmentError>,
) -> Result<Replayed, AugmentError> {
    let replay = Replay {
        finished,
        asked,
        is_at_asked: AtomicBool::new(false),
        found: Mutex::default(),
    };
    let mut latest: Option<Progress> = None;
    let outcome = run(Parts::Replayed(&replay), &mut |news| {
        if replay.is_at_asked.load(Relaxed) {
            progress(news);
        } else if asked.is_none() {
            latest = Some(Progress {
                plan: news.plan.or(latest.take().and_then(|it| it.plan)),
                ..news
            });
        }
    });
    match (outcome, std::mem::take(&mut *locked(&replay.found))) {
        (_, (_, Some(part))) => Ok(Replayed::Finished(part)),
        (Err(AugmentError::Unfinished), (wanted, None)) => {
            latest.into_iter().for_each(progress);
            Ok(Replayed::Wants(wanted))
        }
        (outcome, _) => Ok(Replayed::Outcome(Box::new(outcome?))),
    }
}

impl Parts<'_> {
    /// The result of one part. Its `name` is that of no other part of the run.
    pub fn one<T: Packed>(
        self,
        name: &str,
        work: impl FnOnce() -> Result<T, AugmentError>,
    ) -> Result<T, AugmentError> {
        let Self::Replayed(replay) = self else {
            return work();
        };
        let known = replay.finished.iter().find(|part| part.name == name);
        if let Some(result) = known.and_then(|part| T::unpack(&mut &part.bytes[..])) {
            return Ok(result);
        }
        if replay.asked == Some(name) {
            let mut bytes = Vec::new();
            replay.is_at_asked.store(true, Relaxed);
            work()?.pack(&mut bytes);
            replay.is_at_asked.store(false, Relaxed);
            locked(&replay.found).1 = Some(FinishedPart {
                name: name.to_owned(),
                bytes,
            });
        } else {
            locked(&replay.found).0.push(name.to_owned());
        }
        Err(AugmentError::Unfinished)
    }

    /// The results of `count` parts that need nothing of each other. Each reports its own progress from 0 to 1, and
    /// together they fill `span` of the bar. Only the first one's plans are passed on, so that each beats the last.
    pub fn each<T: Packed + Send>(
        self,
        name: &str,
        count: usize,
        (span, progress): (Range<f64>, Listener<'_>),
        work: impl Fn(usize, Listener<'_>) -> Result<T, AugmentError> + Sync + Send,
    ) -> Result<Vec<T>, AugmentError> {
        let shares = Mutex::new(vec![0.0; count]);
        let pooled = |index: usize, news: Progress| {
            let mut shares = locked(&shares);
            shares[index] = news.fraction;
            let fraction =
                span.start + (span.end - span.start) * shares.iter().sum::<f64>() / count as f64;
            Progress {
                fraction,
                plan: news.plan.filter(|_| index == 0),
                ..news
            }
        };
        let mut aloud = |index: usize| work(index, &mut |news| progress(pooled(index, news)));
        let results = match self {
            Self::Here => parallel::map_led(count, aloud, |index| {
                work(index, &mut |news| _ = pooled(index, news))
            }),
            Self::Replayed(_) => (0..count)
                .map(|index| self.one(&format!("{name} {index}"), || aloud(index)))
                .collect(),
        };
        all_of(results)
    }
}

/// The results of parts, if all have one. A fault comes before a part that is only unfinished.
pub fn all_of<T>(results: Vec<Result<T, AugmentError>>) -> Result<Vec<T>, AugmentError> {
    let fault = results
        .iter()
        .filter_map(|it| it.as_ref().err())
        .find(|error| **error != AugmentError::Unfinished);
    fault
        .cloned()
        .map_or_else(|| results.into_iter().collect(), Err)
}
