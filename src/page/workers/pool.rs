//! The workers, and the queue of requests that wait for one.
//!
//! A busy worker cannot read messages, so work is stopped by terminating its worker. Another is
//! started when it is needed.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

use futures::channel::oneshot;
use leptos::prelude::{set_timeout, window};
use reachlab::internal::augment::Progress;
use reachlab::internal::graph::GraphData;
use reachlab::internal::job::{
    FromWorker, Program, Request, Response, ToWorker, from_message, to_message,
};
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, Event, MessageEvent, Worker};

use crate::address;
use crate::model::words::sentence;

/// How long cancelled work may go on before its worker is terminated. Short work is cheaper to
/// finish than a new worker is to start.
const CANCEL_GRACE: Duration = Duration::from_millis(120);
/// Workers beyond one for each core, so that a quick question need not wait behind long ones.
const EXTRA_COMPUTE_WORKERS: usize = 2;
const MAX_READERS: usize = 2;

/// What `worker-loader.js` posts when the worker's wasm traps.
const TRAP_MESSAGE: &str = "trap";

const NOT_LOADED: &str =
    "A part of Reachlab could not be loaded. Check the connection, then reload the page.";
const NOT_ALLOWED: &str = "Reachlab may not compute here: this site does not let it start web \
    workers. Download the file, and open it from your computer.";
const OUT_OF_MEMORY: &str = "The browser ran out of memory. Your graph and plan are as they \
    were. Try a lower effort, a smaller graph, or the command line.";

/// A result, with how long the worker spent on it.
pub struct Timed<T> {
    pub value: T,
    pub milliseconds: f64,
}

/// A response, or a sentence that says why there is none.
type Answer = Result<Timed<Response>, String>;

struct Job {
    id: u32,
    reply: oneshot::Sender<Answer>,
    on_progress: Rc<dyn Fn(Progress)>,
}

struct PooledWorker {
    id: u32,
    program: Program,
    worker: Worker,
    /// Whether its wasm has loaded.
    is_ready: bool,
    /// The last network that it was sent. It keeps a copy, so the same one is not sent again.
    network: GraphData,
    job: Option<Job>,
}

#[derive(Default)]
struct Pool {
    workers: Vec<PooledWorker>,
    queue: VecDeque<(Job, Request)>,
    last_id: u32,
}

thread_local! {
    static POOL: RefCell<Pool> = RefCell::default();
}

/// How many long jobs are worth running side by side.
pub fn cores() -> usize {
    (window().navigator().hardware_concurrency() as usize).clamp(2, 8)
}

/// Queues `request`, and returns the id of its job.
pub fn submit(
    request: Request,
    reply: oneshot::Sender<Answer>,
    on_progress: Rc<dyn Fn(Progress)>,
) -> u32 {
    POOL.with_borrow_mut(|pool| {
        let id = pool.next_id();
        let job = Job {
            id,
            reply,
            on_progress,
        };
        pool.queue.push_back((job, request));
        pool.dispatch();
        id
    })
}

/// Gives up on a job, unless it is finished already.
pub fn cancel(job_id: u32) {
    let is_running = POOL.with_borrow_mut(|pool| {
        pool.queue.retain(|(job, _)| job.id != job_id);
        pool.worker_running(job_id).is_some()
    });
    let terminate_if_still_running = move |pool: &mut Pool| {
        if let Some(index) = pool.worker_running(job_id) {
            pool.workers.remove(index);
            pool.dispatch();
        }
    };
    if is_running {
        let terminate = move || POOL.with_borrow_mut(terminate_if_still_running);
        set_timeout(terminate, CANCEL_GRACE);
    }
}

impl Pool {
    fn next_id(&mut self) -> u32 {
        self.last_id += 1;
        self.last_id
    }

    /// The index of the worker that has this job.
    fn worker_running(&self, job_id: u32) -> Option<usize> {
        let mut jobs = self.workers.iter().map(|worker| worker.job.as_ref());
        jobs.position(|job| job.is_some_and(|job| job.id == job_id))
    }

    /// Hands waiting requests to idle workers, and starts workers for the rest.
    fn dispatch(&mut self) {
        for worker in &mut self.workers {
            if !worker.is_ready || worker.job.is_some() {
                continue;
            }
            let mut programs = self.queue.iter().map(|(_, request)| request.program());
            if let Some(index) = programs.position(|program| program == worker.program)
                && let Some((job, request)) = self.queue.remove(index)
            {
                worker.start(job, request);
            }
        }
        self.start_workers(Program::Compute);
        self.start_workers(Program::Reader);
    }

    fn start_workers(&mut self, program: Program) {
        // One computing worker is kept spare, so that the next request need not wait for a start.
        let (spare, limit) = match program {
            Program::Compute => (1, cores() + EXTRA_COMPUTE_WORKERS),
            Program::Reader => (0, MAX_READERS),
        };
        let requests = self.queue.iter().map(|(_, request)| request.program());
        let waiting = requests.filter(|&wanted| wanted == program).count();
        let existing = self.workers.iter().filter(|it| it.program == program);
        let idle = existing.clone().filter(|it| it.job.is_none()).count();
        let room = limit.saturating_sub(existing.count());
        let missing = (waiting + spare).saturating_sub(idle);
        for _ in 0..missing.min(room) {
            match PooledWorker::new(self.next_id(), program) {
                Ok(worker) => self.workers.push(worker),
                Err(_) => self.fail_unservable_requests(program),
            }
        }
    }

    /// Fails the requests that wait for this program, if no worker is left to take them.
    fn fail_unservable_requests(&mut self, program: Program) {
        if self.workers.iter().any(|worker| worker.program == program) {
            return;
        }
        let reason = if address::is_single_file() {
            NOT_ALLOWED
        } else {
            NOT_LOADED
        };
        for (job, request) in std::mem::take(&mut self.queue) {
            if request.program() == program {
                job.finish(Err(reason.to_owned()));
            } else {
                self.queue.push_back((job, request));
            }
        }
    }
}

impl Job {
    fn finish(self, answer: Answer) {
        // If the job was cancelled, nobody is listening, and its stale answer is dropped here.
        self.reply.send(answer).ok();
    }
}

impl PooledWorker {
    fn new(id: u32, program: Program) -> Result<Self, JsValue> {
        let script = match program {
            Program::Compute => address::of_part("worker"),
            Program::Reader => address::of_part("reader"),
        };
        let worker = Worker::new(&script.ok_or(JsValue::NULL)?)?;
        let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
            match from_message(event.data()) {
                Ok(message) => handle_message(id, message),
                Err(cause) => handle_crash(id, &event.data().as_string().unwrap_or(cause)),
            }
        });
        let on_error = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            event.prevent_default();
            let cause = event.dyn_ref::<ErrorEvent>().map(ErrorEvent::message);
            handle_crash(id, &cause.unwrap_or_default());
        });
        worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
        worker.set_onerror(Some(on_error.into_js_value().unchecked_ref()));
        Ok(Self {
            id,
            program,
            worker,
            is_ready: false,
            network: GraphData::default(),
            job: None,
        })
    }

    fn start(&mut self, job: Job, mut request: Request) {
        let mut same_network = false;
        if let Some(network) = request.network_mut() {
            same_network = *network == self.network;
            if same_network {
                *network = GraphData::default();
            } else {
                self.network.clone_from(network);
            }
        }
        // The two arms differ in the type of the request, since the reader takes only file
        // requests.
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
                job.finish(Err(format!("The work could not be handed over: {cause}")));
            }
        }
    }
}

impl Drop for PooledWorker {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

fn handle_message(worker_id: u32, message: FromWorker) {
    let progress_to_report = POOL.with_borrow_mut(|pool| {
        let worker = pool.workers.iter_mut().find(|it| it.id == worker_id)?;
        match message {
            FromWorker::Ready => worker.is_ready = true,
            FromWorker::Done(job_id, response, milliseconds) => {
                let job = worker.job.take_if(|job| job.id == job_id)?;
                job.finish(match response {
                    Ok(value) => Ok(Timed {
                        value,
                        milliseconds,
                    }),
                    Err(error) => Err(sentence(&error.to_string())),
                });
            }
            FromWorker::Progress(job_id, progress) => {
                let job = worker.job.as_ref()?;
                let is_wanted = job.id == job_id && !job.reply.is_canceled();
                return is_wanted.then(|| (job.on_progress.clone(), progress));
            }
        }
        pool.dispatch();
        None
    });
    // The listener may submit or cancel a job, so it runs once the pool is no longer borrowed.
    if let Some((on_progress, progress)) = progress_to_report {
        on_progress(progress);
    }
}

/// Removes a worker that has crashed or failed to load, and fails the job that it had.
fn handle_crash(worker_id: u32, cause: &str) {
    POOL.with_borrow_mut(|pool| {
        let Some(index) = pool.workers.iter().position(|it| it.id == worker_id) else {
            return;
        };
        let mut worker = pool.workers.remove(index);
        if !worker.is_ready {
            return pool.fail_unservable_requests(worker.program);
        }
        if let Some(job) = worker.job.take() {
            // Rust panics at a size that no memory could hold, and traps at any other failed
            // allocation.
            let message = if cause == TRAP_MESSAGE || cause.contains("capacity overflow") {
                OUT_OF_MEMORY.to_owned()
            } else {
                format!("The computation failed ({cause}). Your graph and plan are as they were.")
            };
            job.finish(Err(message));
        }
        pool.dispatch();
    });
}
