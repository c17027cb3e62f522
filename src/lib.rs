//! Which k new edges most raise the reach of a network whose edges work only with some probability?
//!
//! ```
//! use reachlab::{Network, Options};
//!
//! // a — b — c — d — e
//! let network = Network::from_edges([("a", "b"), ("b", "c"), ("c", "d"), ("d", "e")])?;
//! let options = Options::new().alpha(0.5);
//!
//! let reach = reachlab::reach(&network, &options)?;
//! assert_eq!(reach.worst_pair(), ("a", "e"));
//! assert!((reach.estimate().value() - 0.0625).abs() < 1e-12);
//!
//! let plan = reachlab::improve(&network, 1, &options)?;
//! assert_eq!(plan.added()[0].ends(), ("a", "e"));
//! assert!(plan.is_optimal() && plan.after().estimate().value() > 0.34);
//! # Ok::<(), reachlab::Error>(())
//! ```
//!
//! Each edge of a [`Network`] works with its own probability, independently. The [`proximity`] of two vertices is the
//! chance that they are connected, and the [`reach`] is the least proximity between a source and any vertex. [`improve`]
//! chooses new edges within a [`Budget`], and proves a ceiling that no plan can beat. Every figure is an [`Estimate`],
//! exact or with a 95% interval. [`Options`] holds all the settings, a listener for progress and a way to [`Stop`].
//! A [`Problem`] does the rest of what the command line does: saved projects, explanations, pictures and other files.
//!
//! Work is spread over rayon's current thread pool. One seed gives one answer, at any number of threads.

#[warn(missing_docs)]
mod api;
mod augment;
mod classroom;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
mod command;
mod effort;
mod explain;
mod formats;
mod graph;
mod job;
mod layout;
mod map;
mod oracle;
mod packed;
// The page's state needs no browser. It is compiled here so that native tests can drive it.
#[path = "page/model/mod.rs"]
mod page_model;
mod parallel;
mod random;
mod stop;
mod text;

pub use api::{
    Budget, CurvePoint, Edge, Error, ErrorKind, Estimate, Network, Options, OutputFile, Plan,
    Problem, Progress, Reach, ReadOptions, Stop, algorithms, improve, proximities, proximity,
    reach,
};
pub use effort::Effort;
pub use oracle::Method;

/// What the page, the worker, the command line, the Python package, the tests and the benchmarks share.
///
/// This is not part of the library's API, and changes without notice.
#[doc(hidden)]
pub mod internal {
    #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
    pub use crate::command::run_command;
    pub mod augment {
        pub use crate::augment::*;
    }
    pub mod bindings {
        pub use crate::api::bindings::*;
    }
    pub mod classroom {
        pub use crate::classroom::*;
    }
    pub mod explain {
        pub use crate::explain::*;
    }
    pub mod formats {
        pub use crate::formats::*;
    }
    pub mod graph {
        pub use crate::graph::*;
    }
    pub mod job {
        pub use crate::job::*;
    }
    pub mod layout {
        pub use crate::layout::*;
    }
    pub mod map {
        pub use crate::map::*;
    }
    pub mod oracle {
        pub use crate::oracle::*;
    }
    pub mod page_model {
        pub use crate::page_model::*;
    }
    pub mod text {
        pub use crate::text::*;
    }
}
