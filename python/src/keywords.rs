//! From a dictionary of keywords to the library's options.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;
use reachlab::internal::bindings::{Medium, SourceFile, options_and_budget};
use reachlab::internal::graph::settings::{GivenSettings, Range};
use reachlab::{Budget, Options, ReadOptions};

use crate::settings::{extract_value, find_setting};
use crate::worker::value_error;

fn unknown<T>(word: &str) -> PyResult<T> {
    let message = format!("the native module does not know \"{word}\"");
    Err(PyValueError::new_err(message))
}

/// A file with this name and content. `medium` says what the user gave, for the wording of
/// messages: a "file", a "list" of edges, or "triples".
pub fn source_file(name: &str, bytes: &[u8], medium: &str) -> PyResult<SourceFile> {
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

/// The options for reading a network.
pub fn read_options(keywords: &Bound<'_, PyDict>) -> PyResult<ReadOptions> {
    let mut options = ReadOptions::new();
    for (name, value) in keywords {
        let text = || value.extract::<String>();
        options = match name.extract()? {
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
        };
    }
    Ok(options)
}

/// The options and the budget, from keywords that are named as in the table of settings.
pub fn problem_options(keywords: &Bound<'_, PyDict>) -> PyResult<(Options, Budget)> {
    let mut given = GivenSettings::default();
    let mut candidate_table = None;
    for (name, value) in keywords {
        let setting = find_setting(name.extract()?)?;
        if setting.range == Range::Table {
            let (name, bytes, medium): (String, PyBackedBytes, String) = value.extract()?;
            candidate_table = Some(source_file(&name, &bytes, &medium)?);
        } else {
            given.set(setting, extract_value(setting, &value)?);
        }
    }
    options_and_budget(given, candidate_table).map_err(value_error)
}
