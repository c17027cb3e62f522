//! The JSON schema of a saved project, and its conversion to and from [`Project`].
//!
//! Saved files and links depend on these types. A key may be added if an older reader can ignore
//! it; any other change needs a new version. Version 2 is version 1 with the key `planning`, which
//! changes every figure. A document without it is still written as version 1, so that older
//! releases open it.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::work::{Answer, Challenge, Project, Search};
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::quoting::quoted;
use crate::formats::limits::{check_edges, check_vertices};
use crate::graph::{
    Attribute, Coordinates, Edge, Faults, GraphData, Link, Probability, Problem, Settings, Vertex,
    VertexId,
};

/// The newest version.
pub(super) const VERSION: u64 = 2;

/// The document as it is stored. A list with an entry for each vertex or edge is left out when all
/// its entries are the default.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Document {
    /// The version of the document.
    reachlab: u64,
    #[serde(skip_serializing_if = "is_default")]
    title: String,
    ids: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    labels: Vec<Option<String>>,
    #[serde(skip_serializing_if = "is_default")]
    plane: Vec<Option<[f64; 2]>>,
    /// Latitude, then longitude.
    #[serde(skip_serializing_if = "is_default")]
    globe: Vec<Option<[f64; 2]>>,
    #[serde(skip_serializing_if = "is_default")]
    positions: Vec<[f32; 2]>,
    #[serde(skip_serializing_if = "is_default")]
    layout: Option<String>,
    edges: Pairs,
    #[serde(skip_serializing_if = "is_default")]
    vertex_attributes: Vec<StoredAttribute>,
    #[serde(skip_serializing_if = "is_default")]
    edge_attributes: Vec<StoredAttribute>,
    #[serde(skip_serializing_if = "is_default")]
    alpha: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    new_alpha: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    sources: Vec<u32>,
    budget: u32,
    #[serde(skip_serializing_if = "is_default")]
    candidates: Pairs,
    #[serde(skip_serializing_if = "is_default")]
    only_candidates: bool,
    #[serde(skip_serializing_if = "is_default")]
    candidate_attributes: Vec<StoredAttribute>,
    #[serde(skip_serializing_if = "is_default")]
    planning: StoredPlanning,
    algorithm: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    as_proved: bool,
    epsilon: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pinned: Vec<[u32; 2]>,
    method: Option<String>,
    effort: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    worlds: Option<u32>,
    seed: u64,
    #[serde(skip_serializing_if = "is_default")]
    plan: Pairs,
    #[serde(skip_serializing_if = "is_default")]
    challenge: Option<StoredChallenge>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct StoredPlanning {
    #[serde(skip_serializing_if = "is_default")]
    any_source: bool,
    #[serde(skip_serializing_if = "is_default")]
    length: Option<String>,
    /// Faults a year for each 1,000 km, then the hours to repair one.
    #[serde(skip_serializing_if = "is_default")]
    faults: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "is_default")]
    spend: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    max_length: Option<f64>,
}

/// An attribute's name and its values in order. An empty text means no value, and the list may stop
/// early.
type StoredAttribute = (String, Vec<String>);

fn store_attributes(attributes: &[Attribute]) -> Vec<StoredAttribute> {
    attributes
        .iter()
        .map(|attribute| {
            (
                attribute.name.clone(),
                attribute.values().map(str::to_owned).collect(),
            )
        })
        .collect()
}

fn restore_attributes(stored: &[StoredAttribute], count: usize) -> Result<Vec<Attribute>> {
    if let Some((name, _)) = stored.iter().find(|(_, values)| values.len() > count) {
        return Err(damaged(format!(
            "the attribute {} has too many values",
            quoted(name)
        )));
    }
    Ok(stored
        .iter()
        .map(|(name, values)| Attribute::new(name, values.iter().map(String::as_str)))
        .collect())
}

/// Pairs of vertex indices, stored by column, which compresses better than by row.
#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Pairs {
    u: Vec<u32>,
    v: Vec<u32>,
    #[serde(skip_serializing_if = "is_default")]
    p: Vec<Option<f64>>,
    #[serde(skip_serializing_if = "is_default")]
    tries: Vec<u32>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct StoredChallenge {
    prompt: String,
    #[serde(skip_serializing_if = "is_default")]
    hides_best: bool,
    #[serde(skip_serializing_if = "is_default")]
    puzzle: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    student: String,
    #[serde(skip_serializing_if = "is_default")]
    answer: Option<Vec<[u32; 2]>>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The entries, or an empty list if all of them are `default`.
fn empty_if_all<T: PartialEq>(default: T, entries: impl Iterator<Item = T>) -> Vec<T> {
    let entries: Vec<T> = entries.collect();
    if entries.iter().all(|entry| *entry == default) {
        Vec::new()
    } else {
        entries
    }
}

fn stored_index(vertex: VertexId) -> u32 {
    vertex.index() as u32
}

fn store_pairs(pairs: &[(VertexId, VertexId)]) -> Vec<[u32; 2]> {
    pairs
        .iter()
        .map(|&(u, v)| [stored_index(u), stored_index(v)])
        .collect()
}

impl Pairs {
    fn new(links: impl Iterator<Item = Link> + Clone) -> Self {
        Self {
            u: links.clone().map(|link| stored_index(link.u)).collect(),
            v: links.clone().map(|link| stored_index(link.v)).collect(),
            p: empty_if_all(
                None,
                links
                    .clone()
                    .map(|link| link.probability.map(Probability::get)),
            ),
            tries: empty_if_all(1, links.map(|link| link.tries)),
        }
    }

    /// Checks the pairs and turns them into links. `name` is what errors call them.
    fn links(&self, name: &str, vertex_count: usize) -> Result<Vec<Link>> {
        let count = self.u.len();
        check_edges(count as u64)?;
        if self.v.len() != count || self.tries.contains(&0) {
            return Err(damaged(format!("its {name} do not add up")));
        }
        check_lengths(name, count, &[self.p.len(), self.tries.len()])?;
        let link = |index: usize| {
            Ok(Link {
                u: restore_vertex(self.u[index], vertex_count)?,
                v: restore_vertex(self.v[index], vertex_count)?,
                probability: restore_probability(self.p.get(index).copied().flatten())?,
                tries: self.tries.get(index).copied().unwrap_or(1),
            })
        };
        (0..count).map(link).collect()
    }
}

impl StoredChallenge {
    fn new(challenge: &Challenge) -> Self {
        let answer = challenge.answer.as_ref();
        Self {
            prompt: challenge.prompt.clone(),
            hides_best: challenge.hides_best,
            puzzle: challenge.puzzle.clone(),
            student: answer
                .map(|answer| answer.student.clone())
                .unwrap_or_default(),
            answer: answer.map(|answer| store_pairs(&answer.edges)),
        }
    }

    fn restore(self, vertex_count: usize) -> Result<Challenge> {
        let answer = match self.answer {
            Some(edges) => Some(Answer {
                student: self.student,
                edges: restore_pairs(&edges, vertex_count)?,
            }),
            None => None,
        };
        Ok(Challenge {
            prompt: self.prompt,
            hides_best: self.hides_best,
            puzzle: self.puzzle,
            answer,
        })
    }
}

impl From<&Project> for Document {
    fn from(project: &Project) -> Self {
        let Project {
            network,
            settings,
            search,
            ..
        } = project;
        let coordinates = || network.vertices.iter().map(|vertex| vertex.coordinates);
        let plane = coordinates().map(|place| match place {
            Some(Coordinates::Plane { x, y }) => Some([x, y]),
            _ => None,
        });
        let globe = coordinates().map(|place| match place {
            Some(Coordinates::Globe {
                latitude,
                longitude,
            }) => Some([latitude, longitude]),
            _ => None,
        });
        // A layout that is stale or has diverged must not make the rest unreadable.
        let has_valid_layout = project.positions.len() == network.vertices.len()
            && project
                .positions
                .as_flattened()
                .iter()
                .all(|value| value.is_finite());
        let planned = |edge: &Edge| Link {
            probability: Some(edge.probability),
            ..Link::new(edge.u, edge.v)
        };
        let planning = StoredPlanning {
            any_source: settings.any_source,
            length: settings.length_column.clone(),
            faults: settings
                .faults
                .map(|faults| [faults.per_1000km, faults.repair_hours]),
            spend: settings.spend,
            max_length: settings.max_length,
        };
        Self {
            reachlab: if is_default(&planning) { 1 } else { VERSION },
            planning,
            candidate_attributes: store_attributes(&settings.candidate_attributes),
            title: project.title.clone(),
            ids: network
                .vertices
                .iter()
                .map(|vertex| vertex.id.clone())
                .collect(),
            labels: empty_if_all(
                None,
                network.vertices.iter().map(|vertex| vertex.label.clone()),
            ),
            plane: empty_if_all(None, plane),
            globe: empty_if_all(None, globe),
            positions: if has_valid_layout {
                project.positions.clone()
            } else {
                Vec::new()
            },
            layout: project.layout.clone(),
            edges: Pairs::new(network.links.iter().copied()),
            vertex_attributes: store_attributes(&network.vertex_attributes),
            edge_attributes: store_attributes(&network.link_attributes),
            alpha: settings.alpha.map(Probability::get),
            new_alpha: settings.new_alpha.map(Probability::get),
            sources: settings.sources.iter().copied().map(stored_index).collect(),
            budget: u32::try_from(settings.budget).unwrap_or(u32::MAX),
            candidates: Pairs::new(settings.candidates.iter().copied()),
            only_candidates: settings.only_candidates,
            algorithm: Some(search.algorithm.clone()),
            as_proved: search.as_proved,
            epsilon: Some(search.epsilon),
            pinned: store_pairs(&search.pinned),
            method: Some(search.method.clone()),
            effort: Some(search.effort.clone()),
            worlds: search.worlds,
            seed: search.seed,
            plan: Pairs::new(project.plan.iter().map(planned)),
            challenge: project.challenge.as_ref().map(StoredChallenge::new),
        }
    }
}

pub(super) fn damaged(reason: impl std::fmt::Display) -> FormatError {
    FormatError::new(format!("the project is damaged: {reason}"))
}

/// Checks that each list is either left out or has `count` entries.
fn check_lengths(name: &str, count: usize, lengths: &[usize]) -> Result<()> {
    if lengths.iter().all(|&length| length == 0 || length == count) {
        return Ok(());
    }
    Err(damaged(format!(
        "the lists that describe its {name} differ in length"
    )))
}

fn restore_vertex(index: u32, count: usize) -> Result<VertexId> {
    if (index as usize) < count {
        return Ok(VertexId::new(index as usize));
    }
    Err(damaged(format!(
        "it names vertex number {index}, and has {count} vertices"
    )))
}

fn restore_pairs(stored: &[[u32; 2]], count: usize) -> Result<Vec<(VertexId, VertexId)>> {
    let pair = |&[u, v]: &[u32; 2]| {
        if u == v {
            Err(damaged("it joins a vertex to itself"))
        } else {
            Ok((restore_vertex(u, count)?, restore_vertex(v, count)?))
        }
    };
    stored.iter().map(pair).collect()
}

fn restore_probability(value: Option<f64>) -> Result<Option<Probability>> {
    value.map(Probability::new).transpose().map_err(damaged)
}

/// The stored word, or `default` if there is none. It must be one of `known`.
fn checked_option(word: Option<String>, default: String, known: [&str; 3]) -> Result<String> {
    let word = word.unwrap_or(default);
    if known.contains(&word.as_str()) {
        Ok(word)
    } else {
        Err(damaged(format!("{} is not a known option", quoted(&word))))
    }
}

impl Document {
    fn vertices(&self) -> Result<Vec<Vertex>> {
        check_vertices(self.ids.len() as u64)?;
        let lengths = [
            self.labels.len(),
            self.plane.len(),
            self.globe.len(),
            self.positions.len(),
        ];
        check_lengths("vertices", self.ids.len(), &lengths)?;
        if !self
            .positions
            .as_flattened()
            .iter()
            .all(|value| value.is_finite())
        {
            return Err(damaged("a position is out of range"));
        }
        let mut seen = HashSet::new();
        if let Some(id) = self.ids.iter().find(|&id| !seen.insert(id)) {
            return Err(damaged(format!("two vertices have the id {}", quoted(id))));
        }
        let restore = |(index, id): (usize, &String)| {
            let plane = self
                .plane
                .get(index)
                .copied()
                .flatten()
                .map(|[x, y]| Coordinates::Plane { x, y });
            let globe = self.globe.get(index).copied().flatten();
            let globe = globe.map(|[latitude, longitude]| Coordinates::Globe {
                latitude,
                longitude,
            });
            Vertex {
                id: id.clone(),
                label: self.labels.get(index).cloned().flatten(),
                coordinates: globe.or(plane),
            }
        };
        Ok(self.ids.iter().enumerate().map(restore).collect())
    }
}

impl TryFrom<Document> for Project {
    type Error = FormatError;

    fn try_from(document: Document) -> Result<Self> {
        let count = document.ids.len();
        let network = GraphData {
            vertices: document.vertices()?,
            links: document.edges.links("edges", count)?,
            vertex_attributes: restore_attributes(&document.vertex_attributes, count)?,
            link_attributes: restore_attributes(&document.edge_attributes, document.edges.u.len())?,
        };

        let settings = restore_settings(&document)?;

        let planned = |link: Link| {
            let probability = link
                .probability
                .ok_or_else(|| damaged("an added edge has no probability"))?;
            Ok(Edge::new(link.u, link.v, probability))
        };
        let plan = document
            .plan
            .links("added edges", count)?
            .into_iter()
            .map(planned)
            .collect::<Result<Vec<_>>>()?;
        // An empty project is valid, though it makes no `Problem`. Any other must make one.
        if count > 0 {
            check_problem(&network, &settings, &plan)?;
        }

        let search = restore_search(&document)?;
        let challenge = document
            .challenge
            .map(|stored| stored.restore(count))
            .transpose()?;
        let Document {
            title,
            positions,
            layout,
            ..
        } = document;
        Ok(Self {
            title,
            network,
            positions,
            layout,
            settings,
            search,
            plan,
            challenge,
        })
    }
}

/// Checks that the project makes a `Problem`, to which the plan can be added.
fn check_problem(network: &GraphData, settings: &Settings, plan: &[Edge]) -> Result<()> {
    // The planning settings are left out of this check. An edit can leave an edge without a
    // length, and the user must still be able to open the project and fix that.
    let without_planning = Settings {
        any_source: false,
        length_column: None,
        faults: None,
        spend: None,
        max_length: None,
        ..settings.clone()
    };
    Problem::new(network, &without_planning)
        .and_then(|problem| problem.graph().check_new(plan))
        .map_err(damaged)?;
    Ok(())
}

fn restore_search(document: &Document) -> Result<Search> {
    let count = document.ids.len();
    let defaults = Search::default();
    Ok(Search {
        algorithm: document.algorithm.clone().unwrap_or(defaults.algorithm),
        as_proved: document.as_proved,
        epsilon: document.epsilon.unwrap_or(defaults.epsilon),
        pinned: restore_pairs(&document.pinned, count)?,
        method: checked_option(
            document.method.clone(),
            defaults.method,
            ["auto", "exact", "sampled"],
        )?,
        effort: checked_option(
            document.effort.clone(),
            defaults.effort,
            ["quick", "standard", "thorough"],
        )?,
        worlds: document.worlds,
        seed: document.seed,
    })
}

fn restore_settings(document: &Document) -> Result<Settings> {
    let count = document.ids.len();
    Ok(Settings {
        alpha: restore_probability(document.alpha)?,
        new_alpha: restore_probability(document.new_alpha)?,
        sources: document
            .sources
            .iter()
            .map(|&source| restore_vertex(source, count))
            .collect::<Result<_>>()?,
        budget: document.budget as usize,
        candidates: document.candidates.links("candidates", count)?,
        only_candidates: document.only_candidates,
        candidate_attributes: restore_attributes(
            &document.candidate_attributes,
            document.candidates.u.len(),
        )?,
        any_source: document.planning.any_source,
        length_column: document.planning.length.clone(),
        faults: document
            .planning
            .faults
            .map(|[per_1000km, repair_hours]| Faults {
                per_1000km,
                repair_hours,
            }),
        spend: document.planning.spend,
        max_length: document.planning.max_length,
    })
}
