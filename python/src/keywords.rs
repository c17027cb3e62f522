//! From a dictionary of checked keywords to the library's options.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;
use reachlab::internal::bindings::{Medium, SourceFile, with_candidates};
use reachlab::{Effort, Method, Options, ReadOptions};

fn unknown<T>(word: &str) -> PyResult<T> {
    Err(PyValueError::new_err(format!(
        "the native module does not know \"{word}\""
    )))
}

/// A file's name and content, and what it was made of: a "file", a "list" of edges, or "triples".
pub fn source(name: &str, bytes: &[u8], medium: &str) -> PyResult<SourceFile> {
    let medium = match medium {
        "file" => Medium::File,
        "list" => Medium::List,
        "triples" => Medium::Triples,
        other => unknown(other)?,
    };
    Ok(SourceFile {
        medium,
        ..SourceFile::new(name, bytes)
    })
}

pub fn read_options(keywords: &Bound<'_, PyDict>) -> PyResult<ReadOptions> {
    keywords
        .iter()
        .try_fold(ReadOptions::new(), |options, (name, value)| {
            let text = || value.extract::<String>();
            Ok(match name.extract()? {
                "vertices" => {
                    let (name, bytes): (String, PyBackedBytes) = value.extract()?;
                    options.vertices(&name, &*bytes)
                }
                "columns" => {
                    let (source, target): (String, String) = value.extract()?;
                    options.columns(source, target)
                }
                "format" => options.format(text()?),
                "weight" => options.weight(text()?),
                "mapping" => options.mapping(text()?),
                "divide_by" => options.divide_by(value.extract()?),
                "label" => options.label(text()?),
                "repeats" => options.independent_repeats(text()? == "independent"),
                "header" => options.header(value.extract()?),
                "separator" => options.separator(value.extract()?),
                "encoding" => options.encoding(text()?),
                "part" => options.part(text()?),
                other => unknown(other)?,
            })
        })
}

pub fn options(keywords: &Bound<'_, PyDict>) -> PyResult<Options> {
    keywords
        .iter()
        .try_fold(Options::new(), |options, (name, value)| {
            Ok(match name.extract()? {
                "alpha" => options.alpha(value.extract()?),
                "spread" => options.spread(value.extract()?),
                "new_alpha" => options.new_alpha(value.extract()?),
                "faults_per_1000km" => options.faults_per_1000km(value.extract()?),
                "repair_hours" => options.repair_hours(value.extract()?),
                "length" => options.length(value.extract::<String>()?),
                "max_length" => options.max_length(value.extract()?),
                "sources" => value
                    .extract::<Vec<String>>()?
                    .into_iter()
                    .fold(options, Options::source),
                "any_source" => options.any_source(value.extract()?),
                "largest_component" => options.largest_component(value.extract()?),
                "pin" => value
                    .extract::<Vec<(String, String)>>()?
                    .into_iter()
                    .fold(options, |it, (u, v)| it.pin(u, v)),
                "candidates" => {
                    let (name, bytes, medium): (String, PyBackedBytes, String) = value.extract()?;
                    with_candidates(options, source(&name, &bytes, &medium)?)
                }
                "only_candidates" => options.only_candidates(value.extract()?),
                "algorithm" => options.algorithm(value.extract::<String>()?),
                "as_proved" => options.as_proved(value.extract()?),
                "epsilon" => options.epsilon(value.extract()?),
                "method" => options.method(match value.extract()? {
                    "auto" => Method::Auto,
                    "exact" => Method::Exact,
                    "sampled" => Method::Sampled,
                    other => unknown(other)?,
                }),
                "effort" => options.effort(match value.extract()? {
                    "quick" => Effort::Quick,
                    "standard" => Effort::Standard,
                    "thorough" => Effort::Thorough,
                    other => unknown(other)?,
                }),
                "worlds" => options.worlds(value.extract()?),
                "seed" => options.seed(value.extract()?),
                other => unknown(other)?,
            })
        })
}
