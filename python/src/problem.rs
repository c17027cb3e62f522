//! A problem, each of whose questions is answered by a worker.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use pyo3::prelude::*;
use pyo3::types::PyDict;
use reachlab::internal::bindings::{budget_of, overriding_notes};
use reachlab::{Error, ErrorKind, OutputFile};

use crate::answers::{CurvePoint, Estimate, Plan, Reach};
use crate::keywords::options;
use crate::network::Network;
use crate::worker::{Worker, locked};

#[pyclass(frozen, module = "reachlab._native")]
pub struct Problem {
    inner: Arc<Mutex<reachlab::Problem>>,
    worker: Arc<Worker>,
}

impl Problem {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&mut reachlab::Problem) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let inner = self.inner.clone();
        self.worker.run(py, move || question(&mut locked(&inner)))
    }
}

#[pymethods]
impl Problem {
    #[new]
    fn new(
        py: Python<'_>,
        network: &Network,
        keywords: &Bound<'_, PyDict>,
        threads: usize,
        watcher: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        let worker = Worker::new(threads, watcher)?;
        let network = network.0.clone();
        let options = worker.follow(options(keywords)?);
        let inner = worker.run(py, move || reachlab::Problem::new(&network, &options))?;
        Ok(Self {
            inner: Arc::new(Mutex::new(inner)),
            worker: Arc::new(worker),
        })
    }

    fn notes(&self) -> Vec<String> {
        locked(&self.inner).notes().map(str::to_owned).collect()
    }

    fn warnings(&self) -> Vec<String> {
        locked(&self.inner).warnings().map(str::to_owned).collect()
    }

    fn overriding_notes(&self) -> Vec<String> {
        overriding_notes(&locked(&self.inner)).to_vec()
    }

    fn proximity(&self, py: Python<'_>, u: String, v: String) -> PyResult<Estimate> {
        self.ask(py, move |problem| {
            problem.proximity(&u, &v).map(Estimate::from)
        })
    }

    fn proximities(&self, py: Python<'_>, source: String) -> PyResult<Vec<(String, Estimate)>> {
        self.ask(py, move |problem| {
            let row = problem
                .proximities(&source)?
                .into_iter()
                .map(Estimate::from);
            Ok(problem.vertices().map(str::to_owned).zip(row).collect())
        })
    }

    fn reach(&self, py: Python<'_>) -> PyResult<Reach> {
        self.ask(py, |problem| Ok(Reach::from(&problem.reach()?)))
    }

    /// A plan, or else why the algorithm does not apply.
    fn improve(
        &self,
        py: Python<'_>,
        k: Option<usize>,
        spend: Option<f64>,
        target: Option<f64>,
    ) -> PyResult<(Option<Plan>, String)> {
        let budget = budget_of(k, spend, target);
        self.ask(py, move |problem| match problem.improve(budget) {
            Err(error) if error.kind() == ErrorKind::Refused => Ok((None, error.to_string())),
            result => Ok((Some(Plan::from(&result?)), String::new())),
        })
    }

    fn for_comparing(&self, algorithm: &str) -> Self {
        let inner = locked(&self.inner).for_comparing(algorithm);
        Self {
            inner: Arc::new(Mutex::new(inner)),
            worker: self.worker.clone(),
        }
    }

    fn losses(&self, py: Python<'_>) -> PyResult<Vec<Estimate>> {
        self.ask(py, |problem| {
            Ok(problem.losses()?.into_iter().map(Estimate::from).collect())
        })
    }

    fn curve(&self, py: Python<'_>) -> PyResult<Vec<CurvePoint>> {
        self.ask(py, |problem| {
            Ok(problem.curve()?.iter().map(CurvePoint::from).collect())
        })
    }

    fn explain(&self, py: Python<'_>) -> PyResult<String> {
        self.ask(py, |problem| problem.explain())
    }

    fn export(&self, py: Python<'_>, kind: String) -> PyResult<String> {
        self.ask(py, move |problem| problem.export(&kind))
    }

    fn write(&self, py: Python<'_>, path: PathBuf, to: Option<String>) -> PyResult<()> {
        self.ask(py, move |problem| {
            problem.write(&OutputFile::new(path, to.as_deref())?)
        })
    }
}
