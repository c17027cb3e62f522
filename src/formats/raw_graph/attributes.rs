//! Collects attribute values as text while a file is read, and turns them into the columns that the
//! network keeps.

use std::collections::HashMap;

use crate::formats::lexical::cell::{UNCALCULATED, trim};
use crate::formats::lexical::quoting::quoted_list;
use crate::formats::limits::{MAX_BYTES, MAX_CELLS};
use crate::formats::report::ImportLog;
use crate::graph::Attribute;

/// The most attributes that the vertices may have. The edges may have as many again.
pub const MAX_ATTRIBUTES: usize = 400;
/// The memory that a value takes besides its text, in bytes.
pub const BYTES_PER_VALUE: u64 = 8;

/// The values of one attribute, given for any of the vertices or edges in any order.
#[derive(Default)]
pub struct RawColumn {
    /// All the values, end to end.
    text: String,
    /// For each value, the index of its vertex or edge, and the byte at which it ends in `text`.
    ends: Vec<(u32, u32)>,
    /// The value of every item that was given none.
    pub default: String,
}

impl RawColumn {
    /// Of several values for one item, the last is kept.
    pub fn push(&mut self, item: u32, value: &str) {
        if value != UNCALCULATED {
            self.text.push_str(value);
            self.ends.push((item, self.text.len() as u32));
        }
    }

    /// The values of `count` items.
    fn values(&self, count: usize) -> Vec<&str> {
        let mut values = vec![self.default.as_str(); count];
        let mut start = 0;
        for &(item, end) in &self.ends {
            values[item as usize] = &self.text[start..end as usize];
            start = end as usize;
        }
        values
    }
}

#[derive(Default)]
pub struct VertexAttributes {
    pub(super) columns: Vec<(String, RawColumn)>,
    index: HashMap<String, usize>,
    /// The total size of the values given. A short file can make this large by giving one value to
    /// many vertices.
    pub(super) bytes: u64,
    pub(super) has_too_many: bool,
}

impl VertexAttributes {
    fn column(&mut self, name: &str) -> Option<&mut RawColumn> {
        if !self.index.contains_key(name) && self.columns.len() < MAX_ATTRIBUTES {
            self.index.insert(name.to_owned(), self.columns.len());
            self.columns.push((name.to_owned(), RawColumn::default()));
        }
        let position = self.index.get(name);
        self.has_too_many |= position.is_none();
        Some(&mut self.columns[*position?].1)
    }

    pub fn set(&mut self, vertex: u32, name: &str, value: &str) {
        self.bytes += value.len() as u64 + BYTES_PER_VALUE;
        if self.bytes <= MAX_BYTES as u64
            && !trim(value).is_empty()
            && let Some(column) = self.column(name)
        {
            column.push(vertex, trim(value));
        }
    }

    pub fn set_default(&mut self, name: &str, value: &str) {
        if !trim(value).is_empty()
            && let Some(column) = self.column(name)
        {
            trim(value).clone_into(&mut column.default);
        }
    }
}

/// Builds the attributes of the items at the indices `kept`, out of the `count` that the file
/// lists. A column that would exceed the limits is left out and reported.
pub(super) fn build_attributes(
    columns: Vec<(String, RawColumn)>,
    count: usize,
    kept: &[usize],
    log: &mut ImportLog,
) -> Vec<Attribute> {
    let mut attributes = Vec::new();
    let mut left_out = Vec::new();
    let mut cells = 0;
    let mut bytes = 0;
    for (name, column) in columns
        .into_iter()
        .filter(|(_, column)| !column.ends.is_empty() || !column.default.is_empty())
    {
        let size = column.text.len() as u64 + column.default.len() as u64 * count as u64;
        if cells + count > MAX_CELLS || bytes + size > MAX_BYTES as u64 {
            left_out.push(name);
            continue;
        }
        cells += count;
        bytes += size;
        let values = column.values(count);
        attributes.push(Attribute::new(name, kept.iter().map(|&item| values[item])));
    }
    if !left_out.is_empty() {
        log.note_doubt(
            None,
            format!(
                "Left out {}, as the attributes are too large to keep.",
                quoted_list(left_out)
            ),
        );
    }
    attributes.retain(|attribute| !attribute.is_empty());
    attributes
}
