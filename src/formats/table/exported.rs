//! The headers with which our own exported tables start. Every row under them is data, and every
//! name is exact.

pub const EDGES_HEADER: &str = "source,target,probability,added";
pub const VERTICES_HEADER: &str = "id,label,degree,added_edges";

pub fn is_export(text: &str) -> bool {
    text.starts_with(EDGES_HEADER) || text.starts_with(VERTICES_HEADER)
}
