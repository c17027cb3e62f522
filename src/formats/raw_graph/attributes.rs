//! The texts of the attributes, from the file's own order to the columns that the network keeps.

use std::collections::HashMap;

use crate::formats::import::report::ImportLog;
use crate::formats::lexical::cell::{UNCALCULATED, trim};
use crate::formats::lexical::quoting::quoted_list;
use crate::formats::limits::{MAX_BYTES, MAX_CELLS};
use crate::graph::Attribute;

/// How many attributes the vertices may have, and how many the edges.
pub const MAX_ATTRIBUTES: usize = 400;
/// What a value costs besides its text.
pub const BYTES_PER_VALUE: u64 = 8;

/// The values of one attribute, for any of the vertices or edges in any order.
#[derive(Default)]
pub struct RawColumn {
    text: String,
    /// Each value's vertex or edge, and where it ends in `text`.
    ends: Vec<(u32, u32)>,
    /// The value of those that have none.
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
    /// The size of all that was given, which a short file can make large by giving one value to many.
    pub(super) bytes: u64,
    pub(super) has_too_many: bool,
}

impl VertexAttributes {
    fn column(&mut self, name: &str) -> Option<&mut RawColumn> {
        if !self.index.contains_key(name) && self.columns.len() < MAX_ATTRIBUTES {
            self.index.insert(name.to_owned(), self.columns.len());
            self.columns.push((name.to_owned(), RawColumn::default()));
        }
        let place = self.index.get(name);
        self.has_too_many |= place.is_none();
        Some(&mut self.columns[*place?].1)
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

/// The attributes of the items at `kept`, of the `count` that the file lists, as far as the limits allow.
pub(super) fn gather(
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
        .filter(|(_, it)| !it.ends.is_empty() || !it.default.is_empty())
    {
        let size = column.text.len() as u64 + column.default.len() as u64 * count as u64;
        if cells + count > MAX_CELLS || bytes + size > MAX_BYTES as u64 {
            left_out.push(name);
            continue;
        }
        cells = cells + count;
        bytes = bytes + size;
        let values = column.values(count);
        attributes.push(Attribute::new(name, kept.iter().map(|&item| values[item])));
    }
    if !left_out.is_empty() {
        log.doubt(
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
