//! From a raw graph to a simple undirected network.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::RawGraph;
use super::attributes::gather;
use super::weights::Chance;
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::{Choice, Occurrences};
use crate::formats::lexical::cell::clean;
use crate::formats::lexical::quoting::quoted_list;
use crate::formats::{ImportOptions, Mapping};
use crate::graph::{DEFAULT_ALPHA, GraphData, Link, Probability, VertexId};
use crate::text::counted;

impl RawGraph {
    /// Takes the network out, and leaves the log.
    pub fn finish(&mut self, options: &ImportOptions) -> Result<GraphData> {
        if self.vertices.is_empty() {
            return Err(FormatError::new("the file has no vertices and no edges"));
        }
        self.index = HashMap::new();
        self.check_attributes()?;
        let listed = self.vertices.len();
        let kept = self
            .merge_lookalikes()
            .unwrap_or_else(|| (0..listed).collect());
        self.report_vertices();
        let vertex_attributes = self.finish_vertices(listed, &kept, options.label.as_deref())?;
        let chances = self.chances(options)?;
        if self.directed && !self.edges.is_empty() {
            self.log.tell("Dropped the directions of the edges.");
        }
        let (links, firsts) = self.links(&chances, options.independent_repeats);
        let columns = std::mem::take(&mut self.fields.all)
            .into_iter()
            .map(|field| (field.name, field.texts))
            .collect();
        let link_attributes = gather(columns, self.edges.len(), &firsts, &mut self.log);
        let network = GraphData {
            vertices: std::mem::take(&mut self.vertices),
            links,
            vertex_attributes,
            link_attributes,
        };
        self.report_network(&network, options);
        Ok(network)
    }

    fn report_network(&mut self, network: &GraphData, options: &ImportOptions) {
        if self.fields.has_too_many || self.vertex_attributes.has_too_many {
            self.log.doubt(
                None,
                "There are too many attributes to keep, so the last are left out.",
            );
        }
        if network.links.iter().any(|link| link.probability.is_none()) {
            let which = if network.has_probabilities() {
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
            self.log.offer(
                Choice::Alpha,
                format!("{which} work with probability {DEFAULT_ALPHA}."),
            );
        }
    }

    /// Joins each undeclared vertex to one whose id differs only in blanks or in how an accent is stored.
    ///
    /// If any were joined, it gives the old places of the vertices that are left.
    fn merge_lookalikes(&mut self) -> Option<Vec<usize>> {
        if self.exact_ids
            || self
                .vertices
                .iter()
                .all(|vertex| clean(&vertex.id) == vertex.id)
        {
            return None;
        }
        let count = self.vertices.len();
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|&vertex| !self.declared[vertex]);
        let mut first = HashMap::new();
        let mut twin = vec![0; count];
        for vertex in order {
            let original = *first
                .entry(clean(&self.vertices[vertex].id))
                .or_insert(vertex);
            twin[vertex] = if self.declared[vertex] {
                vertex
            } else {
                original
            };
        }
        let kept: Vec<usize> = (0..count)
            .filter(|&vertex| twin[vertex] == vertex)
            .collect();
        if kept.len() == count {
            return None;
        }
        let mut place = vec![0; count];
        (0..).zip(&kept).for_each(|(new, &old)| place[old] = new);
        for edge in &mut self.edges {
            (edge.u, edge.v) = (place[twin[edge.u as usize]], place[twin[edge.v as usize]]);
        }
        self.vertices = kept.iter().map(|&old| self.vertices[old].clone()).collect();
        self.declared = kept.iter().map(|&old| self.declared[old]).collect();
        let ids = counted(count - kept.len(), "id");
        self.log.tell(format!(
            "Merged {ids} with another that differs only in spaces or in how an accent is stored."
        ));
        Some(kept)
    }

    fn report_vertices(&mut self) {
        if let Some(repeats) = self.redeclared.phrase("repeated vertex id") {
            self.log.doubt(None, format!("Merged {repeats}."));
        }
        let undeclared = self
            .vertices
            .iter()
            .zip(&self.declared)
            .filter(|(_, declared)| !**declared);
        let count = undeclared.clone().count();
        if self.declares && count > 0 && count < self.vertices.len() {
            let ids = quoted_list(undeclared.map(|(vertex, _)| &vertex.id));
            self.log.doubt(
                None,
                format!(
                    "Added {} that only the edges name: {ids}.",
                    counted(count, "vertex")
                ),
            );
        }
    }

    /// The links, and for each the first of the listed edges that it stands for.
    fn links(&mut self, chances: &[Option<Chance>], independent: bool) -> (Vec<Link>, Vec<usize>) {
        let mut links = Vec::<Link>::new();
        let mut firsts = Vec::new();
        let mut places: HashMap<(u32, u32), u32> = HashMap::with_capacity(self.edges.len());
        let [mut loops, mut repeats, mut conflicts] = [Occurrences::default(); 3];
        for (index, (edge, &chance)) in self.edges.iter().zip(chances).enumerate() {
            let Some((probability, tries)) = chance else {
                continue;
            };
            if edge.u == edge.v {
                loops.add(edge.line);
                continue;
            }
            let [u, v] = [edge.u, edge.v].map(|end| VertexId::new(end as usize));
            let link = match places.entry((edge.u.min(edge.v), edge.u.max(edge.v))) {
                Entry::Occupied(place) => &mut links[*place.get() as usize],
                Entry::Vacant(place) => {
                    place.insert(links.len() as u32);
                    links.push(Link {
                        u,
                        v,
                        probability,
                        tries,
                    });
                    firsts.push(index);
                    continue;
                }
            };
            let is_mirror = self.mirrored && link.u == v;
            if !is_mirror {
                repeats.add(edge.line);
            }
            if independent && !is_mirror {
                add_tries(link, probability, tries);
            } else if link.probability.is_none() && probability.is_some() {
                link.probability = probability;
            } else if !independent
                && (probability.is_some_and(|_| probability != link.probability)
                    || tries != link.tries)
            {
                conflicts.add(edge.line);
            }
        }
        if let Some(loops) = loops.phrase_for(self.log.medium, "loop") {
            self.log.tell(format!("Dropped {loops}."));
        }
        self.log.reading.repeats = repeats.count;
        match repeats.phrase_for(self.log.medium, "repeated edge") {
            Some(repeats) if independent => self
                .log
                .tell(format!("Counted {repeats} as independent links.")),
            Some(repeats) => self.log.offer(
                Choice::Repeats,
                format!("Merged {repeats}, so that each is kept once."),
            ),
            None => {}
        }
        if let Some(conflicts) = conflicts.phrase_for(self.log.medium, "repeat") {
            self.log.doubt(
                Choice::Repeats,
                format!("Found {conflicts} with another value; the first value is kept."),
            );
        }
        (links, firsts)
    }
}

/// Adds independent tries to `link`. Unequal ones become equal tries with the same joint chance, so that their number
/// still counts when the user sets one probability for all.
fn add_tries(link: &mut Link, probability: Option<Probability>, tries: u32) {
    let total = link.tries.saturating_add(tries);
    if probability != link.probability {
        let ln_failure = |probability: Option<Probability>, tries: u32| {
            f64::from(tries) * libm::log1p(-probability.unwrap_or(DEFAULT_ALPHA).get())
        };
        let mean = (ln_failure(link.probability, link.tries) + ln_failure(probability, tries))
            / f64::from(total);
        link.probability = Probability::new(-libm::expm1(mean))
            .ok()
            .or(link.probability);
    }
    link.tries = total;
}
