//! The handling of `<node>` and `<edge>` that GraphML, GEXF and XGMML share.

use crate::formats::error::Result;
use crate::formats::raw_graph::RawGraph;
use crate::formats::report::Occurrences;
use crate::formats::xml::Element;

/// Whether `element` is a `<node>` with an empty id or an `<edge>` with an empty end. Programs
/// write those for a blank cell of a table.
pub fn has_empty_id(element: &Element) -> bool {
    let keys: &[&str] = match element.name.as_str() {
        "node" => &["id"],
        "edge" => &["source", "target"],
        _ => &[],
    };
    keys.iter().any(|key| element.get(key) == Some(""))
}

/// Lists an `<edge>` with the weight and label that its tag gives, and returns its index.
pub fn add_edge(element: &Element, raw: &mut RawGraph) -> Result<u32> {
    let source = element.require("source")?;
    let target = element.require("target")?;
    let edge = raw.add_edge_by_ids(source, target, element.line)?;
    for (name, value) in &element.attributes {
        if matches!(name.as_str(), "weight" | "probability" | "label") {
            raw.edge_fields.set(edge, name, value);
        }
    }
    Ok(edge)
}

/// Reports the elements that were skipped because of [`has_empty_id`].
pub fn report_empty_ids(skipped: Occurrences, raw: &mut RawGraph) {
    if let Some(elements) = skipped.phrase("element") {
        raw.log.note_doubt(
            None,
            format!("Skipped {elements} in which a vertex's id is empty."),
        );
    }
}
