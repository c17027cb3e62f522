//! The envelopes in which requests and responses travel between the page and a worker.

use serde::{Deserialize, Serialize};

use super::error::JobError;
use super::messages::{Request, Response};
use crate::augment::Progress;
use crate::graph::GraphData;

/// From the page to a worker. The reader's requests are [`super::FileRequest`]s.
#[derive(Debug, Serialize, Deserialize)]
pub struct ToWorker<R = Request> {
    pub id: u32,
    pub request: R,
    /// Whether the request's network is left out, because this worker was sent it last time.
    pub same_network: bool,
}

impl ToWorker {
    /// The request with its network. `last_network` is the worker's copy of the last network that
    /// it was sent, and is kept up to date here.
    pub fn into_request(mut self, last_network: &mut GraphData) -> Request {
        match self.request.network_mut() {
            Some(network) if self.same_network => network.clone_from(last_network),
            Some(network) => last_network.clone_from(network),
            None => {}
        }
        self.request
    }
}

/// From a worker to the page. Each id is that of a [`ToWorker`].
#[derive(Debug, Serialize, Deserialize)]
pub enum FromWorker {
    /// The worker has loaded, and takes requests from now on.
    Ready,
    Progress(u32, Progress),
    /// The answer, and how many milliseconds it took.
    Done(u32, Result<Response, JobError>, f64),
}

impl Request {
    /// The request's network, if this is a kind of request that the page makes often. Such a
    /// network is sent to each worker only once.
    pub fn network_mut(&mut self) -> Option<&mut GraphData> {
        match self {
            Self::Measure { problem_data, .. }
            | Self::Row { problem_data, .. }
            | Self::Pair { problem_data, .. }
            | Self::Improve { problem_data, .. }
            | Self::Replay { problem_data, .. }
            | Self::Target { problem_data, .. }
            | Self::Curve { problem_data, .. }
            | Self::Losses { problem_data, .. }
            | Self::Explain { problem_data, .. }
            | Self::Ceiling { problem_data, .. }
            | Self::Layout { problem_data, .. }
            | Self::Flip { problem_data, .. } => Some(&mut problem_data.network),
            _ => None,
        }
    }
}
