//! The core's table of settings, from which the package makes its keywords, checks and help.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use reachlab::internal::graph::settings::{Range, SETTINGS, Setting, Stage, Value, setting_named};

/// One setting, as a dictionary whose keys are the fields of the package's `Setting`.
#[derive(IntoPyObject)]
pub struct Declaration {
    name: &'static str,
    /// Which of Python's values it takes.
    kind: &'static str,
    /// Which functions take it.
    stage: &'static str,
    /// The range, as words to follow "must be".
    requirement: String,
    help: &'static str,
    default: Option<String>,
}

#[pyfunction]
pub fn settings() -> Vec<Declaration> {
    let declaration = |setting: &&Setting| Declaration {
        name: setting.name,
        kind: match setting.range {
            Range::Probability => "probability",
            Range::Number { .. } => "number",
            Range::Whole { .. } => "whole",
            Range::Switch => "switch",
            Range::OneOf(_) => "choice",
            Range::Name => "name",
            Range::Vertices | Range::Pairs | Range::Table => "nodes",
        },
        stage: match setting.stage {
            Stage::Running | Stage::Selecting | Stage::Weighting | Stage::Measuring => "measuring",
            Stage::Searching => "searching",
            Stage::Improving => "improving",
        },
        requirement: setting.range.to_string(),
        help: setting.help,
        default: setting.written_default(),
    };
    SETTINGS.iter().map(declaration).collect()
}

/// Whether `value` is in the range of the setting with this name.
#[pyfunction]
pub fn accepts(name: &str, value: &Bound<'_, PyAny>) -> PyResult<bool> {
    let setting = find_setting(name)?;
    Ok(extract_value(setting, value).is_ok_and(|value| setting.check(&value).is_ok()))
}

pub fn find_setting(name: &str) -> PyResult<&'static Setting> {
    let unknown = || PyValueError::new_err(format!("there is no setting \"{name}\""));
    setting_named(name).ok_or_else(unknown)
}

/// Python's `value` as the type that `setting` takes. Its range is not checked.
pub fn extract_value(setting: &Setting, value: &Bound<'_, PyAny>) -> PyResult<Value> {
    Ok(match setting.range {
        Range::Probability | Range::Number { .. } => Value::Number(value.extract()?),
        Range::Whole { .. } => Value::Whole(value.extract()?),
        Range::Switch => Value::Switch(value.extract()?),
        Range::OneOf(_) | Range::Name => Value::Text(value.extract()?),
        Range::Vertices => Value::Vertices(value.extract()?),
        Range::Pairs => Value::Pairs(value.extract()?),
        Range::Table => return Err(PyValueError::new_err("a table is not a plain value")),
    })
}
