//! Turns a raw graph into a simple undirected network.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::RawGraph;
use super::attributes::build_attributes;
use super::weights::Chance;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::normalize_name;
use crate::formats::lexical::quoting::quoted_list;
use crate::formats::options::{ImportOptions, Mapping};
use crate::formats::report::{Choice, Occurrences};
use crate::graph::{DEFAULT_ALPHA, GraphData, Link, Probability, VertexId};
use crate::text::counted;

impl RawGraph {
    /// Takes the finished network out of the raw graph, leaving the log and the list of edges.
    pub fn finish(&mut self, options: &ImportOptions) -> Result<GraphData> {
        if self.vertices.is_empty() {
            return Err(FormatError::new("the file has no vertices and no edges"));
        }
        // The index of ids is no longer needed, so free its memory.
        self.index = HashMap::new();
        self.check_attributes()?;
        let listed_count = self.vertices.len();
        let kept = self
            .merge_equivalent_ids()
            .unwrap_or_else(|| (0..listed_count).collect());
        self.report_vertices();
        let vertex_attributes =
            self.finish_vertices(listed_count, &kept, options.label.as_deref())?;

        let chances = self.chances(options)?;
        if self.is_directed && !self.edges.is_empty() {
            self.log.note("Dropped the directions of the edges.");
        }
        let (links, first_listings) = self.merge_edges(&chances, options.independent_repeats);
        let columns = std::mem::take(&mut self.edge_fields.all)
            .into_iter()
            .map(|field| (field.name, field.texts))
            .collect();
        let link_attributes =
            build_attributes(columns, self.edges.len(), &first_listings, &mut self.log);
        let network = GraphData {
            vertices: std::mem::take(&mut self.vertices),
            links,
            vertex_attributes,
            link_attributes,
        };
        self.report_network(&network, options);
        Ok(network)
    }

    /// Reports attributes that were left out, and edges that take the uniform probability.
    fn report_network(&mut self, network: &GraphData, options: &ImportOptions) {
        if self.edge_fields.has_too_many || self.vertex_attributes.has_too_many {
            self.log.note_doubt(
                None,
                "There are too many attributes to keep, so the last are left out.",
            );
        }
        if network.links.iter().any(|link| link.probability.is_none()) {
            let affected = if network.has_probabilities() {
                "Edges without a probability"
            } else if options.weight.is_some() && self.log.reading.mapping == Some(Mapping::Uniform)
            {
                "The weights are not used, so all edges"
            } else {
                &format!(
                    "The {} gives no probabilities, so all edges",
                    self.log.medium.noun()
                )
            };
            self.log.note_with_choice(
                Choice::Alpha,
                format!("{affected} work with probability {DEFAULT_ALPHA}."),
            );
        }
    }

    /// Merges each undeclared vertex into one whose id differs only in whitespace or in how an
    /// accent is stored.
    ///
    /// If any were merged, it returns the old indices of the vertices that are left.
    fn merge_equivalent_ids(&mut self) -> Option<Vec<usize>> {
        if self.has_exact_ids
            || self
                .vertices
                .iter()
                .all(|vertex| normalize_name(&vertex.id) == vertex.id)
        {
            return None;
        }
        let count = self.vertices.len();

        // Map each vertex to the first with the same normalised id, taking declared vertices first.
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|&vertex| !self.declared[vertex]);
        let mut first_by_name = HashMap::new();
        let mut representative = vec![0; count];
        for vertex in order {
            let original = *first_by_name
                .entry(normalize_name(&self.vertices[vertex].id))
                .or_insert(vertex);
            representative[vertex] = if self.declared[vertex] {
                vertex
            } else {
                original
            };
        }
        let kept: Vec<usize> = (0..count)
            .filter(|&vertex| representative[vertex] == vertex)
            .collect();
        if kept.len() == count {
            return None;
        }

        // Renumber the vertices that are left.
        let mut new_index = vec![0; count];
        for (new, &old) in (0..).zip(&kept) {
            new_index[old] = new;
        }
        for edge in &mut self.edges {
            edge.u = new_index[representative[edge.u as usize]];
            edge.v = new_index[representative[edge.v as usize]];
        }
        self.vertices = kept.iter().map(|&old| self.vertices[old].clone()).collect();
        self.declared = kept.iter().map(|&old| self.declared[old]).collect();
        let ids = counted(count - kept.len(), "id");
        self.log.note(format!(
            "Merged {ids} with another that differs only in spaces or in how an accent is stored."
        ));
        Some(kept)
    }

    /// Reports vertices that were declared twice, or should have been declared and were not.
    fn report_vertices(&mut self) {
        if let Some(repeats) = self.redeclared.phrase("repeated vertex id") {
            self.log.note_doubt(None, format!("Merged {repeats}."));
        }
        let undeclared = self
            .vertices
            .iter()
            .zip(&self.declared)
            .filter(|(_, declared)| !**declared);
        let count = undeclared.clone().count();
        if self.expects_declarations && count > 0 && count < self.vertices.len() {
            let ids = quoted_list(undeclared.map(|(vertex, _)| &vertex.id));
            self.log.note_doubt(
                None,
                format!(
                    "Added {} that only the edges name: {ids}.",
                    counted(count, "vertex")
                ),
            );
        }
    }

    /// Drops loops and merges repeated edges. It returns the links, and for each the index of the
    /// first listed edge that it stands for.
    fn merge_edges(
        &mut self,
        chances: &[Option<Chance>],
        independent_repeats: bool,
    ) -> (Vec<Link>, Vec<usize>) {
        let mut links = Vec::<Link>::new();
        let mut first_listings = Vec::new();
        let mut link_by_ends: HashMap<(u32, u32), u32> = HashMap::with_capacity(self.edges.len());
        let mut loops = Occurrences::default();
        let mut repeats = Occurrences::default();
        let mut conflicts = Occurrences::default();
        for (index, (edge, &chance)) in self.edges.iter().zip(chances).enumerate() {
            let Some(Chance { probability, tries }) = chance else {
                continue;
            };
            if edge.u == edge.v {
                loops.add(edge.line);
                continue;
            }
            let [u, v] = [edge.u, edge.v].map(|end| VertexId::new(end as usize));
            let link = match link_by_ends.entry((edge.u.min(edge.v), edge.u.max(edge.v))) {
                Entry::Occupied(entry) => &mut links[*entry.get() as usize],
                Entry::Vacant(entry) => {
                    entry.insert(links.len() as u32);
                    links.push(Link {
                        u,
                        v,
                        probability,
                        tries,
                    });
                    first_listings.push(index);
                    continue;
                }
            };

            // The pair was listed before. The other half of a symmetric listing is no repeat.
            let is_reverse_listing = self.allows_both_directions && link.u == v;
            if !is_reverse_listing {
                repeats.add(edge.line);
            }
            if independent_repeats && !is_reverse_listing {
                add_tries(link, probability, tries);
            } else if link.probability.is_none() && probability.is_some() {
                link.probability = probability;
            } else if !independent_repeats
                && (probability.is_some_and(|_| probability != link.probability)
                    || tries != link.tries)
            {
                conflicts.add(edge.line);
            }
        }

        if let Some(loops) = loops.phrase_for(self.log.medium, "loop") {
            self.log.note(format!("Dropped {loops}."));
        }
        self.log.reading.repeats = repeats.count;
        match repeats.phrase_for(self.log.medium, "repeated edge") {
            Some(repeats) if independent_repeats => self
                .log
                .note(format!("Counted {repeats} as independent links.")),
            Some(repeats) => self.log.note_with_choice(
                Choice::Repeats,
                format!("Merged {repeats}, so that each is kept once."),
            ),
            None => {}
        }
        if let Some(conflicts) = conflicts.phrase_for(self.log.medium, "repeat") {
            self.log.note_doubt(
                Choice::Repeats,
                format!("Found {conflicts} with another value; the first value is kept."),
            );
        }
        (links, first_listings)
    }
}

/// Adds independent tries to `link`. Tries of unequal probability are replaced by as many equal
/// tries with the same chance that all fail. Their number then still counts if the user sets one
/// probability for all edges.
fn add_tries(link: &mut Link, probability: Option<Probability>, tries: u32) {
    let total = link.tries.saturating_add(tries);
    if probability != link.probability {
        let ln_failure = |probability: Option<Probability>, tries: u32| {
            f64::from(tries) * libm::log1p(-probability.unwrap_or(DEFAULT_ALPHA).get())
        };
        let mean_ln_failure = (ln_failure(link.probability, link.tries)
            + ln_failure(probability, tries))
            / f64::from(total);
        link.probability = Probability::new(-libm::expm1(mean_ln_failure))
            .ok()
            .or(link.probability);
    }
    link.tries = total;
}
