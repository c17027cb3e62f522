//! The native module of the Python package: the library's API, with plain values in and out.
//!
//! The package checks the types of its keywords and translates the user's nodes, so here a vertex
//! is its id.

mod answers;
mod keywords;
mod network;
mod problem;
mod settings;
mod worker;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        network::Network,
        problem::Problem,
        settings::{accepts, settings},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn algorithms() -> Vec<&'static str> {
        reachlab::algorithms().collect()
    }

    /// Checks that a file can be written, before any long work.
    #[pyfunction]
    fn check_output(path: PathBuf, to: Option<&str>) -> PyResult<()> {
        reachlab::OutputFile::new(path, to)
            .map(drop)
            .map_err(crate::worker::value_error)
    }

    #[pyfunction]
    fn run_command(py: Python<'_>, words: Vec<OsString>) -> u8 {
        py.detach(|| reachlab::internal::run_command(words))
    }
}
