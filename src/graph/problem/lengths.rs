//! Checks that the existing edges have the lengths that the settings need.

use crate::graph::lengths::link_name;
use crate::graph::{GraphData, GraphError, Settings};

/// Checks that the column of lengths that the user named exists, and holds only lengths.
pub(super) fn check_length_column(
    network: &GraphData,
    settings: &Settings,
) -> Result<(), GraphError> {
    let Some(name) = &settings.length_column else {
        return Ok(());
    };
    let columns: Vec<&str> = (network.link_attributes.iter())
        .chain(&settings.candidate_attributes)
        .map(|column| column.name.as_str())
        .collect();
    if columns.iter().any(|it| it.eq_ignore_ascii_case(name)) {
        return network.lengths(Some(name)).map(drop);
    }
    let known = if columns.is_empty() {
        "no other columns".to_owned()
    } else {
        format!("\"{}\"", columns.join("\", \""))
    };
    Err(GraphError::BadAmount(format!(
        "there is no column \"{name}\" for the lengths; the edges have {known}"
    )))
}

/// Each existing edge's length in km, or an error that names an edge without one.
pub(super) fn required_lengths(
    network: &GraphData,
    settings: &Settings,
) -> Result<Vec<f64>, GraphError> {
    let lengths = network.lengths(settings.length_column.as_deref())?;
    let Some(row) = lengths.iter().position(Option::is_none) else {
        return Ok(lengths.into_iter().flatten().collect());
    };
    let culprit = if lengths.iter().all(Option::is_none) {
        "this graph".to_owned()
    } else {
        format!(
            "the edge {}",
            link_name(&network.links[row], &network.vertices)
        )
    };
    Err(GraphError::BadAmount(format!(
        "probabilities from faults need lengths, and {culprit} has none: give the edges a column \
         such as \"km\", or the vertices a latitude and a longitude"
    )))
}
