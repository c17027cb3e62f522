//! Finds the rows of an edge table that are not edges, as in a table of all pairs with 0 for "no
//! tie".

use std::cell::OnceCell;
use std::collections::HashSet;
use std::hash::Hash;

use super::RawGraph;
use super::fields::{EdgeField, EdgeValue};
use super::weight_choice::could_be_probability;
use super::weight_notes::sentence_subject;
use crate::formats::lexical::vocabulary::{
    Meaning, may_mark_presence, meaning, mentions_failure, mentions_traffic, name_key,
};
use crate::formats::options::{ImportOptions, Mapping};
use crate::text::counted;

impl RawGraph {
    /// A table with a row for every pair is a matrix written out, in which a weight of 0 means no
    /// edge. This removes those zeros from the weight, and returns their edges.
    pub(super) fn drop_zero_entries(
        &mut self,
        fields: &mut [EdgeField],
        options: &ImportOptions,
    ) -> Vec<u32> {
        // As a chance of failure, 0 is a perfectly reliable edge.
        if !self.is_edge_table || options.mapping == Some(Mapping::Failure) {
            return Vec::new();
        }
        let is_weight = |field: &&mut EdgeField| match &options.weight {
            Some(name) => {
                name_key(name) == name_key(&field.name)
                    && (options.mapping.is_some() || !mentions_failure(name))
            }
            None => {
                could_be_probability(&field.name)
                    && meaning(&field.name) != Meaning::Failure
                    && !field.entries.is_empty()
            }
        };
        let Some(field) = fields.iter_mut().find(is_weight) else {
            return Vec::new();
        };
        let zeros = field.entries.iter().filter(|entry| entry.value == 0.0);
        let absent: Vec<u32> = zeros.map(|entry| entry.edge).collect();
        if absent.is_empty() || absent.len() == field.entries.len() || !self.lists_every_pair() {
            return Vec::new();
        }
        field.entries.retain(|entry| entry.value != 0.0);
        self.allows_both_directions = true;
        let rows = counted(absent.len(), "row");
        let subject = sentence_subject(field);
        self.log.note_doubt(
            None,
            format!(
                "{subject} is 0 in {rows}. The table lists every pair, \
            as a matrix does, so those rows are not edges."
            ),
        );
        absent
    }

    /// Warns if a column other than the weight may mark rows as absent. Those rows are still read
    /// as edges.
    pub(super) fn doubt_absent_edges(&mut self, fields: &[EdgeField]) {
        // A table whose zeros were dropped is read as a matrix already.
        if !self.is_edge_table || self.allows_both_directions {
            return;
        }
        let edge_count = self.edges.len();
        let lists_every_pair = OnceCell::new();
        let is_zero_on_non_loop = |entry: &&EdgeValue| {
            let edge = self.edges[entry.edge as usize];
            entry.value == 0.0 && edge.u != edge.v
        };
        let could_mark_presence = |field: &EdgeField| {
            let is_flag = field.is_boolean(edge_count) && may_mark_presence(&field.name);
            let could_be_matrix_entry =
                meaning(&field.name) == Meaning::Unknown || mentions_traffic(&field.name);
            is_flag
                || (could_be_matrix_entry
                    && *lists_every_pair.get_or_init(|| self.lists_every_pair()))
        };
        let marker = fields.iter().find_map(|field| {
            let zeros =
                field.false_count + field.entries.iter().filter(is_zero_on_non_loop).count();
            (zeros > 0 && zeros < edge_count && could_mark_presence(field))
                .then_some((field, zeros))
        });
        if let Some((field, zeros)) = marker {
            let subject = sentence_subject(field);
            let rows = counted(zeros, "row");
            self.log.note_doubt(
                None,
                format!(
                    "{subject} is 0 or false in {rows}. Every row is \
                read as an edge, so remove those that are not edges."
                ),
            );
        }
    }

    /// Whether the edges pair every first end with every second end, or form a complete graph.
    fn lists_every_pair(&self) -> bool {
        let ends = || self.edges.iter().map(|edge| (edge.u, edge.v));
        let rows = count_distinct(ends().map(|(u, _)| u));
        let columns = count_distinct(ends().map(|(_, v)| v));
        if rows.min(columns) >= 2 && rows * columns > 4 && count_distinct(ends()) == rows * columns
        {
            return true;
        }
        // A triangle is complete by chance, so it does not count.
        let vertex_count = self.vertices.len() as u64;
        let unordered_pairs = ends()
            .filter(|(u, v)| u != v)
            .map(|(u, v)| (u.min(v), u.max(v)));
        self.edges.len() > 3
            && count_distinct(unordered_pairs) == vertex_count * (vertex_count - 1) / 2
    }
}

fn count_distinct<T: Eq + Hash>(items: impl Iterator<Item = T>) -> u64 {
    items.collect::<HashSet<T>>().len() as u64
}
