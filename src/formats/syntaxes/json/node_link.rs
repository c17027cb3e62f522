//! Lists of nodes and of edges, as networkx, d3, Cytoscape, graphology and vis.js write them.

use std::borrow::Cow;
use std::collections::HashSet;

use super::value::{Object, Value};
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::{normalize_name, parse_number};
use crate::formats::lexical::lines::Lines;
use crate::formats::lexical::quoting::excerpt;
use crate::formats::lexical::vocabulary::find_ends;
use crate::formats::limits::check_vertices;
use crate::formats::raw_graph::{RawGraph, VertexDescription};
use crate::formats::report::Choice;

/// An entry of a list, with its key if the list is written as an object.
pub type Item<'a> = (Option<Cow<'a, str>>, Value<'a>);

/// The members of an object, or the items of an array.
pub fn items(list: Value<'_>) -> Result<Vec<Item<'_>>> {
    let keyed = list
        .object()?
        .0
        .into_iter()
        .map(|(key, value)| (Some(key), value));
    Ok(keyed
        .chain(list.items()?.into_iter().map(|value| (None, value)))
        .collect())
}

/// An edge's two ends, and all its members.
struct EdgeEntry<'a> {
    ends: [Value<'a>; 2],
    members: Object<'a>,
    /// The keys of the ends.
    keys: [Cow<'a, str>; 2],
}

/// What the edges call their ends.
struct EndNames<'a> {
    names: HashSet<Cow<'a, str>>,
    /// Whether all are unquoted whole numbers, so that they could be positions in the list of
    /// nodes.
    are_integers: bool,
    /// The largest of those numbers, if it is too large to be a position counted from 0.
    too_large: Option<usize>,
}

/// How many nodes or edges are looked at to decide how the nodes are named.
const SAMPLE_SIZE: usize = 1000;

pub struct Reader<'a, 'd> {
    pub raw: &'d mut RawGraph,
    pub lines: Lines<'a>,
    /// The vertex at each position of the list of nodes.
    pub listed: Vec<u32>,
    /// The keys that the last edge had for its ends.
    end_keys: [Cow<'a, str>; 2],
}

impl<'a, 'd> Reader<'a, 'd> {
    pub fn new(text: &'a str, raw: &'d mut RawGraph) -> Self {
        let (source, target) = raw
            .chosen_ends
            .clone()
            .unwrap_or(("source".to_owned(), "target".to_owned()));
        Self {
            raw,
            lines: Lines::new(text),
            listed: Vec::new(),
            end_keys: [source.into(), target.into()],
        }
    }

    /// Reads both lists, and returns the index of the first edge.
    pub fn read(&mut self, nodes: &[Item<'a>], edges: &[Item<'a>]) -> Result<u32> {
        check_vertices(nodes.len() as u64)?;
        self.raw.expects_declarations = true;
        let ends = self.survey_ends(nodes, edges)?;
        let id_key = id_key(nodes, &ends)?;
        for (position, node) in nodes.iter().enumerate() {
            self.node(position, node, id_key)?;
        }
        let has_no_ids = id_key.is_none()
            && nodes
                .iter()
                .all(|(key, node)| key.is_none() && node.is_object());
        let first_position = self.first_position(&ends, nodes.len(), has_no_ids)?;
        let first_edge = self.raw.edge_count() as u32;
        for &(_, edge) in edges {
            self.edge(edge, first_position)?;
        }
        Ok(first_edge)
    }

    /// Collects the names of the ends. A sample is enough, unless they may be positions.
    fn survey_ends(&mut self, nodes: &[Item<'a>], edges: &[Item<'a>]) -> Result<EndNames<'a>> {
        let mut names = HashSet::new();
        let mut are_integers = !edges.is_empty() && !nodes.is_empty();
        for (index, &(_, edge)) in edges.iter().enumerate() {
            if index >= SAMPLE_SIZE && !are_integers {
                break;
            }
            for end in self.edge_entry(edge)?.ends {
                let name = end_name(end)?.unwrap_or_default();
                are_integers &= !end.is_string() && name.parse::<usize>().is_ok();
                names.insert(name);
            }
        }
        let numbers = names.iter().filter_map(|name| name.parse::<usize>().ok());
        let too_large = numbers
            .max()
            .filter(|&largest| are_integers && largest >= nodes.len());
        Ok(EndNames {
            names,
            are_integers,
            too_large,
        })
    }

    /// Decides whether the edges give positions in the list of nodes, and if so whether those count
    /// from 0 or from 1. It returns `None` if they give ids.
    fn first_position(
        &mut self,
        ends: &EndNames<'_>,
        node_count: usize,
        has_no_ids: bool,
    ) -> Result<Option<usize>> {
        let is_id = |name: &Cow<'_, str>| self.raw.find(name).is_some();
        let is_any_an_id = ends.names.iter().any(is_id);
        let are_all_ids = ends.names.iter().all(is_id);
        match ends.too_large {
            // R counts from 1, so no edge names 0, and one names the number of nodes.
            Some(largest) if has_no_ids && largest == node_count && !ends.names.contains("0") => {
                self.raw.log.note_doubt(
                    None,
                    "The edges give positions in the list of nodes, counted from 1 as in R.",
                );
                Ok(Some(1))
            }
            Some(largest) if has_no_ids || !is_any_an_id => {
                let last = node_count - 1;
                Err(FormatError::new(format!(
                    "an edge names position {largest} in the list of nodes, which runs from 0 to \
                     {last}"
                )))
            }
            None if ends.are_integers && !are_all_ids => {
                let text = "The edges give positions in the list of nodes, counted from 0, and \
                    not their ids.";
                if is_any_an_id {
                    self.raw.log.note_doubt(None, text)
                } else {
                    self.raw.log.note(text)
                }
                Ok(Some(0))
            }
            _ => Ok(None),
        }
    }

    /// Reads the node at `position`: an object, a pair `[id, {…}]`, or a bare id.
    fn node(
        &mut self,
        position: usize,
        (key, node): &Item<'a>,
        id_key: Option<&str>,
    ) -> Result<()> {
        let line = self.lines.of(node.0);
        let (own_id, members) = match node.items()?[..] {
            [id, members] if members.is_object() => (id.id(), members.object()?),
            _ if node.is_object() => {
                let id = match id_key {
                    Some(key) => node.object()?.flattened()?.get(key).and_then(Value::id),
                    None => None,
                };
                (id, node.object()?)
            }
            _ => (node.id(), Object::default()),
        };
        let id = match key.clone().or(own_id) {
            Some(id) => id,
            None if id_key.is_none() => position.to_string().into(),
            None => {
                return Err(FormatError::at(
                    line,
                    format!(
                        "node {} of the list has no {}",
                        position + 1,
                        id_key.unwrap_or_default()
                    ),
                ));
            }
        };
        let vertex = self.raw.declare(&id, line)?;
        self.listed.push(vertex);
        self.describe(vertex, members, id_key.filter(|_| key.is_none()))
    }

    /// Gives `vertex` the attributes in `members`, except `id_key`, which gave it its id.
    pub fn describe(
        &mut self,
        vertex: u32,
        members: Object<'a>,
        id_key: Option<&str>,
    ) -> Result<()> {
        let members = members.flattened()?;
        let mut description = VertexDescription::default();
        if let [x, y, ..] = members
            .get("pos")
            .map(Value::items)
            .transpose()?
            .unwrap_or_default()[..]
        {
            description.set_position_y_up(parse_number(x.0), parse_number(y.0));
        }
        let is_used = |name: &str| {
            id_key.is_some_and(|key| name.eq_ignore_ascii_case(key))
                || name == "pos" && members.get("pos").is_some_and(Value::is_array)
        };
        for (name, value) in members.attributes() {
            if !is_used(name) {
                description.add_attribute(name, &value);
            }
        }
        self.raw.describe(vertex, description);
        Ok(())
    }

    /// Finds the ends of an edge that is an array `[u, v, …]` or an object.
    fn edge_entry(&mut self, edge: Value<'a>) -> Result<EdgeEntry<'a>> {
        if let [u, v, ref rest @ ..] = edge.items()?[..] {
            let members = match rest {
                [.., last] if last.is_object() => last.object()?,
                [weight, ..] => Object(vec![("weight".into(), *weight)]),
                [] => Object::default(),
            };
            return Ok(EdgeEntry {
                ends: [u, v],
                members,
                keys: Default::default(),
            });
        }
        let members = edge.object()?.flattened()?;
        let ends = |keys: &[Cow<'_, str>; 2]| members.get(&keys[0]).zip(members.get(&keys[1]));
        if ends(&self.end_keys).is_none()
            && self.raw.chosen_ends.is_none()
            && let Some(((u, v), _)) = find_ends(members.keys())
        {
            self.end_keys = [u, v].map(|end| members.0[end].0.clone());
        }
        match ends(&self.end_keys) {
            Some((u, v)) => Ok(EdgeEntry {
                ends: [u, v],
                members,
                keys: self.end_keys.clone(),
            }),
            None => Err(self.missing_end_error(edge)),
        }
    }

    fn missing_end_error(&mut self, edge: Value<'a>) -> FormatError {
        let words: Vec<&str> = edge.0.split_whitespace().take(60).collect();
        let shown = excerpt(&words.join(" "), 80);
        FormatError::at(
            self.lines.of(edge.0),
            format!("an edge needs a source and a target, and this is {shown}"),
        )
        .with_choice(Choice::Ends)
    }

    /// Reads an edge. With `first_position`, its ends are positions in the list of nodes, counted
    /// from that number.
    fn edge(&mut self, value: Value<'a>, first_position: Option<usize>) -> Result<()> {
        let EdgeEntry {
            ends,
            members,
            keys,
        } = self.edge_entry(value)?;
        let line = self.lines.of(value.0);
        let mut vertices = [0; 2];
        for (vertex, end) in vertices.iter_mut().zip(ends) {
            let name = end_name(end)?
                .filter(|name| !normalize_name(name).is_empty() || self.raw.find(name).is_some());
            let name = name.ok_or_else(|| self.missing_end_error(value))?;
            let by_position = name
                .parse::<usize>()
                .ok()
                .and_then(|position| self.listed.get(position.checked_sub(first_position?)?));
            *vertex =
                by_position.map_or_else(|| self.raw.add_vertex(&name), |&vertex| Ok(vertex))?;
        }
        let edge = self.raw.add_edge(vertices[0], vertices[1], line)?;
        let attributes = members
            .attributes()
            .filter(|(name, _)| !keys.iter().any(|key| key.eq_ignore_ascii_case(name)));
        for (name, text) in attributes {
            self.raw.edge_fields.set(edge, name, &text);
        }
        Ok(())
    }
}

/// The id that an end gives. d3 replaces each end with its whole node once a simulation has run.
fn end_name(end: Value<'_>) -> Result<Option<Cow<'_, str>>> {
    let id = if end.is_object() {
        end.object()?.get_any(&["id", "key", "index", "name"])
    } else {
        Some(end)
    };
    Ok(id.and_then(Value::id))
}

/// The key under which the nodes have the names that the edges use. With `None`, the nodes are
/// known by their positions.
fn id_key(nodes: &[Item<'_>], ends: &EndNames<'_>) -> Result<Option<&'static str>> {
    const ID_KEYS: [&str; 7] = ["id", "key", "_id", "@id", "node_id", "nodeId", "node"];
    let mut candidates: Vec<(&str, usize)> = Vec::new();
    let members = nodes
        .iter()
        .take(SAMPLE_SIZE)
        .map(|(_, node)| node.object()?.flattened())
        .collect::<Result<Vec<_>>>()?;
    for key in ID_KEYS.into_iter().chain(["name", "label"]) {
        let ids: Vec<Cow<'_, str>> = members
            .iter()
            .filter_map(|node| node.get(key)?.id())
            .collect();
        let is_unique = || ids.iter().collect::<HashSet<_>>().len() == members.len();
        let matches = ids.iter().filter(|&id| ends.names.contains(id)).count();
        // A name or a label is the id only on evidence. If the ends could be positions, they are.
        let is_usable = if ID_KEYS.contains(&key) {
            true
        } else if ends.are_integers {
            ends.too_large.is_some() && matches > 0
        } else {
            matches > 0 || is_unique()
        };
        if !ids.is_empty() && is_usable {
            candidates.push((key, matches));
        }
    }
    let best = candidates.iter().min_by_key(|(key, matches)| {
        (
            !ID_KEYS.contains(key) && *matches == 0,
            std::cmp::Reverse(*matches),
        )
    });
    Ok(best.map(|&(key, _)| key))
}
