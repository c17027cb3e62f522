//! The workers, and the queue of requests that wait for one.
//!
//! A busy worker cannot read messages, so work is stopped by ending its worker. Another is started when needed.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

use futures::channel::oneshot;
use leptos::prelude::{set_timeout, window};
use reachlab::internal::augment::Progress;
use reachlab::internal::graph::GraphData;
use reachlab::internal::job::{FromWorker, Program, Request, ToWorker, from_message, to_message};
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, Event, MessageEvent, Worker};

use super::Answer;
use crate::address;
use crate::words::sentence;

/// How long unwanted work may go on before its worker is ended. Short work is cheaper to finish than a restart.
const GRACE: Duration = Duration::from_millis(120);
/// Workers beyond one a core, so that a quick question need not wait behind long ones.
const EXTRA_WORKERS: usize = 2;

/// What a worker's loader posts when its wasm traps. Each browser has its own words for a trap, but one type.
const TRAP: &str = "trap";

const NOT_LOADED: &str =
    "A part of Reachlab could not be loaded. Check the connection, then reload the page.";
const NOT_ALLOWED: &str = "Reachlab may not compute here: this site does not let it start web workers. Download the file, \
     and open it from your computer.";
const OUT_OF_MEMORY: &str = "The browser ran out of memory. Your graph and plan are as they were. Try a lower effort, \
     a smaller graph, or the command line.";

struct Job {
    id: u32,
    reply: oneshot::Sender<(Answer, f64)>,
    on_progress: Rc<dyn Fn(Progress)>,
}

struct Slot {
    key: u32,
    program: Program,
    worker: Worker,
    ready: bool,
    /// The last network that the worker was sent.
    network: GraphData,
    job: Option<Job>,
}

#[derive(Default)]
struct Pool {
    slots: Vec<Slot>,
    queue: VecDeque<(Job, Request)>,
    last_number: u32,
}

thread_local! {
    static POOL: RefCell<Pool> = RefCell::default();
}

/// How many long jobs are worth running side by side.
pub fn cores() -> usize {
    (window().navigator().hardware_concurrency() as usize).clamp(2, 8)
}

/// Queues `request`, and returns its id.
pub fn submit(
    request: Request,
    reply: oneshot::Sender<(Answer, f64)>,
    on_progress: Rc<dyn Fn(Progress)>,
) -> u32 {
    POOL.with_borrow_mut(|pool| {
        let id = pool.next_number();
        pool.queue.push_back((
            Job {
                id,
                reply,
                on_progress,
            },
            request,
        ));
        pool.dispatch();
        id
    })
}

/// Gives up on a request, unless it is answered already.
pub fn cancel(id: u32) {
    let running = POOL.with_borrow_mut(|pool| {
        pool.queue.retain(|(job, _)| job.id != id);
        pool.running(id).is_some()
    });
    let end_worker = move |pool: &mut Pool| {
        if let Some(index) = pool.running(id) {
            pool.slots.remove(index);
            pool.dispatch();
        }
    };
    if running {
        set_timeout(move || POOL.with_borrow_mut(end_worker), GRACE);
    }
}

impl Pool {
    fn next_number(&mut self) -> u32 {
        self.last_number += 1;
        self.last_number
    }

    fn running(&self, id: u32) -> Option<usize> {
        self.slots
            .iter()
            .position(|slot| slot.job.as_ref().is_some_and(|job| job.id == id))
    }

    /// Hands waiting requests to idle workers, and starts workers for the rest, with a computing one to spare.
    fn dispatch(&mut self) {
        for slot in self
            .slots
            .iter_mut()
            .filter(|slot| slot.ready && slot.job.is_none())
        {
            let next = self
                .queue
                .iter()
                .position(|(_, request)| request.program() == slot.program);
            if let Some((job, request)) = next.and_then(|index| self.queue.remove(index)) {
                slot.start(job, request);
            }
        }
        let computing = cores() + EXTRA_WORKERS;
        for (program, spare, most) in [(Program::Compute, 1, computing), (Program::Reader, 0, 2)] {
            let wanted = spare
                + self
                    .queue
                    .iter()
                    .filter(|(_, request)| request.program() == program)
                    .count();
            let slots = self.slots.iter().filter(|slot| slot.program == program);
            let free = slots.clone().filter(|slot| slot.job.is_none()).count();
            let all = slots.count();
            for _ in 0..wanted.saturating_sub(free).min(most.saturating_sub(all)) {
                match Slot::new(self.next_number(), program) {
                    Ok(slot) => self.slots.push(slot),
                    Err(_) => self.give_up(program),
                }
            }
        }
    }

    /// Fails the requests that wait for a worker with this program, if none is left to take them.
    fn give_up(&mut self, program: Program) {
        if self.slots.iter().all(|slot| slot.program != program) {
            let (failed, waiting): (VecDeque<_>, _) = self
                .queue
                .drain(..)
                .partition(|(_, request)| request.program() == program);
            self.queue = waiting;
            let reason = if address::is_single_file() {
                NOT_ALLOWED
            } else {
                NOT_LOADED
            };
            failed
                .into_iter()
                .for_each(|(job, _)| job.finish(Err(reason.to_owned()), 0.0));
        }
    }
}

impl Job {
    fn finish(self, answer: Answer, milliseconds: f64) {
        // Nobody is listening if the request was cancelled: its answer is stale, and is dropped.
        self.reply.send((answer, milliseconds)).ok();
    }
}

impl Slot {
    fn new(key: u32, program: Program) -> Result<Self, JsValue> {
        let part = match program {
            Program::Compute => "worker",
            Program::Reader => "reader",
        };
        let worker = Worker::new(&address::of_part(part).ok_or(JsValue::NULL)?)?;
        let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
            match from_message(event.data()) {
                Ok(report) => hear(key, report),
                Err(cause) => bury(key, &event.data().as_string().unwrap_or(cause)),
            }
        });
        let on_error = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            event.prevent_default();
            bury(
                key,
                &event
                    .dyn_ref::<ErrorEvent>()
                    .map(ErrorEvent::message)
                    .unwrap_or_default(),
            );
        });
        worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
        worker.set_onerror(Some(on_error.into_js_value().unchecked_ref()));
        Ok(Self {
            key,
            program,
            worker,
            ready: false,
            network: GraphData::default(),
            job: None,
        })
    }

    fn start(&mut self, job: Job, mut request: Request) {
        let same_network = request
            .network_mut()
            .is_some_and(|network| *network == self.network);
        match request.network_mut() {
            Some(network) if same_network => *network = GraphData::default(),
            Some(network) => self.network.clone_from(network),
            None => {}
        }
        let (message, buffers) = match request {
            Request::File(request) => to_message(&ToWorker {
                id: job.id,
                request,
                same_network,
            }),
            request => to_message(&ToWorker {
                id: job.id,
                request,
                same_network,
            }),
        };
        match self.worker.post_message_with_transfer(&message, &buffers) {
            Ok(()) => self.job = Some(job),
            Err(error) => {
                self.network = GraphData::default();
                let cause = String::from(error.unchecked_into::<js_sys::Error>().message());
                job.finish(
                    Err(format!("The work could not be handed over: {cause}")),
                    0.0,
                );
            }
        }
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

fn hear(key: u32, report: FromWorker) {
    let news = POOL.with_borrow_mut(|pool| {
        let slot = pool.slots.iter_mut().find(|slot| slot.key == key)?;
        match report {
            FromWorker::Ready => slot.ready = true,
            FromWorker::Done(id, answer, milliseconds) => {
                let answer = answer.map_err(|error| sentence(&error.to_string()));
                slot.job
                    .take_if(|job| job.id == id)?
                    .finish(answer, milliseconds);
            }
            FromWorker::Progress(id, progress) => {
                let job = slot
                    .job
                    .as_ref()
                    .filter(|job| job.id == id && !job.reply.is_canceled())?;
                return Some((job.on_progress.clone(), progress));
            }
        }
        pool.dispatch();
        None
    });
    if let Some((on_progress, progress)) = news {
        on_progress(progress);
    }
}

/// Clears away a worker that has died, and tells whoever was waiting for it.
fn bury(key: u32, cause: &str) {
    POOL.with_borrow_mut(|pool| {
        let Some(index) = pool.slots.iter().position(|slot| slot.key == key) else {
            return;
        };
        let mut slot = pool.slots.remove(index);
        if !slot.ready {
            return pool.give_up(slot.program);
        }
        if let Some(job) = slot.job.take() {
            // Rust panics at a size that no memory could hold, and traps at any other failed allocation.
            let starved = cause == TRAP || cause.contains("capacity overflow");
            let fault = || {
                format!("The computation failed ({cause}). Your graph and plan are as they were.")
            };
            job.finish(
                Err(if starved {
                    OUT_OF_MEMORY.to_owned()
                } else {
                    fault()
                }),
                0.0,
            );
        }
        pool.dispatch();
    });
}
