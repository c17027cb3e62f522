//! A problem, each of whose questions is answered by a worker.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use pyo3::prelude::*;
use pyo3::types::PyDict;
use reachlab::internal::bindings::{Comparison, curve_notes, overriding_notes};
use reachlab::{Budget, Error, OutputFile};

use crate::answers::{CurvePoint, Estimate, Plan, Reach};
use crate::keywords::problem_options;
use crate::network::Network;
use crate::worker::{Worker, locked};

#[pyclass(frozen, module = "reachlab._native")]
pub struct Problem {
    inner: Arc<Mutex<reachlab::Problem>>,
    budget: Budget,
    worker: Arc<Worker>,
}

/// One algorithm's part in a comparison.
#[derive(IntoPyObject)]
struct AlgorithmRun {
    /// The problem with this algorithm's plan, for exporting it.
    problem: Problem,
    plan: Plan,
    seconds: f64,
}

/// The plans of all the algorithms that apply, with the highest reach first.
#[derive(IntoPyObject)]
struct Compared {
    runs: Vec<AlgorithmRun>,
    /// The id of each other algorithm, with why it does not apply.
    skipped: Vec<(&'static str, String)>,
    notes: Vec<String>,
}

impl Problem {
    /// Has the worker answer `question`, and waits for it.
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
        let (options, budget) = problem_options(keywords)?;
        let options = worker.attach_to(options);
        let inner = worker.run(py, move || reachlab::Problem::new(&network, &options))?;
        Ok(Self {
            inner: Arc::new(Mutex::new(inner)),
            budget,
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

    fn improve(&self, py: Python<'_>) -> PyResult<Plan> {
        let budget = self.budget;
        self.ask(py, move |problem| Ok(Plan::from(&problem.improve(budget)?)))
    }

    fn compare(&self, py: Python<'_>) -> PyResult<Compared> {
        let budget = self.budget;
        let comparison = self.ask(py, move |problem| Comparison::new(problem, budget))?;
        let runs = comparison.runs.into_iter().map(|run| AlgorithmRun {
            problem: Self {
                inner: Arc::new(Mutex::new(run.problem)),
                budget,
                worker: self.worker.clone(),
            },
            plan: Plan::from(&run.plan),
            seconds: run.seconds,
        });
        Ok(Compared {
            runs: runs.collect(),
            skipped: comparison.skipped,
            notes: comparison.notes,
        })
    }

    fn losses(&self, py: Python<'_>) -> PyResult<Vec<Estimate>> {
        self.ask(py, |problem| {
            Ok(problem.losses()?.into_iter().map(Estimate::from).collect())
        })
    }

    /// The points, and the notes from checking each one's reach against its ceiling.
    fn curve(&self, py: Python<'_>) -> PyResult<(Vec<CurvePoint>, Vec<String>)> {
        let curve = self.ask(py, |problem| problem.curve())?;
        let points = curve.iter().map(CurvePoint::from).collect();
        Ok((points, curve_notes(&curve)))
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
