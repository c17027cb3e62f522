//! A network that has been read.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;
use reachlab::internal::bindings;

use crate::keywords::{read_options, source_file};
use crate::worker::Worker;

#[pyclass(frozen, module = "reachlab._native")]
pub struct Network(pub Arc<reachlab::Network>);

#[pymethods]
impl Network {
    #[new]
    #[pyo3(signature = (name, content, keywords, medium = "file"))]
    fn new(
        py: Python<'_>,
        name: &str,
        content: PyBackedBytes,
        keywords: &Bound<'_, PyDict>,
        medium: &str,
    ) -> PyResult<Self> {
        let source = source_file(name, &content, medium)?;
        let options = read_options(keywords)?;
        let read = move || bindings::read(source, &options);
        Ok(Self(Arc::new(Worker::new(1, None)?.run(py, read)?)))
    }

    fn vertices(&self) -> Vec<&str> {
        self.0.vertices().collect()
    }

    fn edges(&self) -> Vec<(&str, &str, Option<f64>)> {
        self.0.edges().collect()
    }

    /// The numbers of vertices and of edges.
    fn size(&self) -> (usize, usize) {
        (self.0.vertices().len(), self.0.edges().len())
    }

    fn notes(&self) -> &[String] {
        self.0.notes()
    }

    fn warnings(&self) -> Vec<&str> {
        self.0.warnings().collect()
    }

    fn doubtful_notes(&self) -> Vec<&str> {
        bindings::doubtful_notes(&self.0).collect()
    }
}
