//! Lists of nodes and of edges, as networkx, d3, Cytoscape, graphology and vis.js write them.

use std::borrow::Cow;
use std::collections::HashSet;

use super::value::{Object, Value};
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::Choice;
use crate::formats::lexical::cell::{clean, number};
use crate::formats::lexical::lines::Lines;
use crate::formats::lexical::quoting::excerpt;
use crate::formats::lexical::vocabulary::find_ends;
use crate::formats::limits::check_vertices;
use crate::formats::raw_graph::{RawGraph, VertexDescription};

/// An entry of a list, with its key where the list is an object.
pub type Item<'a> = (Option<Cow<'a, str>>, Value<'a>);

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
            .asked_ends
            .clone()
            .unwrap_or(("source".to_owned(), "target".to_owned()));
        Self {
            raw,
            lines: Lines::new(text),
            listed: Vec::new(),
            end_keys: [source.into(), target.into()],
        }
    }

    /// Reads both lists, and gives the number of the first edge.
    pub fn read(&mut self, nodes: &[Item<'a>], edges: &[Item<'a>]) -> Result<u32> {
        check_vertices(nodes.len() as u64)?;
        self.raw.declares = true;
        let mut names = HashSet::new();
        let mut are_whole = !edges.is_empty() && !nodes.is_empty();
        // The first edges show how the nodes are named. All are needed only if these leave it open.
        for (index, &(_, edge)) in edges.iter().enumerate() {
            if index >= 1000 && !are_whole {
                break;
            }
            for end in self.edge_entry(edge)?.ends {
                let name = end_name(end)?.unwrap_or_default();
                are_whole &= !end.0.starts_with('"') && name.parse::<usize>().is_ok();
                names.insert(name);
            }
        }
        let past_end = names
            .iter()
            .filter_map(|name| name.parse::<usize>().ok())
            .max()
            .filter(|&place| are_whole && place >= nodes.len());
        let id_key = id_key(nodes, &names, are_whole, past_end.is_none())?;
        for (place, node) in nodes.iter().enumerate() {
            self.node(place, node, id_key)?;
        }
        let has_no_ids = id_key.is_none()
            && nodes
                .iter()
                .all(|(key, node)| key.is_none() && node.is_object());
        // R counts from 1, so that no edge names 0 and one names the last node by its number.
        if has_no_ids && past_end == Some(nodes.len()) && !names.contains("0") {
            self.raw.log.doubt(
                None,
                "The edges give positions in the list of nodes, counted from 1 as in R.",
            );
            let first = self.raw.edge_count() as u32;
            return edges
                .iter()
                .try_for_each(|&(_, edge)| self.edge(edge, Some(1)))
                .map(|()| first);
        }
        if let Some(place) = past_end
            .filter(|_| has_no_ids || names.iter().all(|name| self.raw.find(name).is_none()))
        {
            let last = nodes.len() - 1;
            return Err(FormatError::new(format!(
                "an edge names position {place} in the list of nodes, which runs from 0 to {last}"
            )));
        }
        let by_position = are_whole
            && past_end.is_none()
            && names.iter().any(|name| self.raw.find(name).is_none());
        if by_position {
            let text =
                "The edges give positions in the list of nodes, counted from 0, and not their ids.";
            if names.iter().any(|name| self.raw.find(name).is_some()) {
                self.raw.log.doubt(None, text)
            } else {
                self.raw.log.tell(text)
            }
        }
        let first = self.raw.edge_count() as u32;
        edges
            .iter()
            .try_for_each(|&(_, edge)| self.edge(edge, by_position.then_some(0)))
            .map(|()| first)
    }

    fn node(&mut self, place: usize, (key, node): &Item<'a>, id_key: Option<&str>) -> Result<()> {
        let line = self.lines.of(node.0);
        let (own_id, members) = match node.items()?[..] {
            [id, members] if members.is_object() => (id.id(), members.object()?),
            _ if node.is_object() => (
                id_key
                    .map(|key| Ok(node.object()?.flattened()?.get(key)))
                    .transpose()?
                    .flatten()
                    .and_then(Value::id),
                node.object()?,
            ),
            _ => (node.id(), Object::default()),
        };
        let id = match key.clone().or(own_id) {
            Some(id) => id,
            None if id_key.is_none() => place.to_string().into(),
            None => {
                return Err(FormatError::at(
                    line,
                    format!(
                        "node {} of the list has no {}",
                        place + 1,
                        id_key.unwrap_or_default()
                    ),
                ));
            }
        };
        let vertex = self.raw.declare(&id, line)?;
        self.listed.push(vertex);
        self.describe(vertex, members, id_key.filter(|_| key.is_none()))
    }

    /// `id_key` is the member that gave the vertex its id.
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
            description.place_upright(number(x.0), number(y.0));
        }
        let is_used = |name: &str| {
            id_key.is_some_and(|key| name.eq_ignore_ascii_case(key))
                || name == "pos" && members.get("pos").is_some_and(Value::is_array)
        };
        members
            .attributes()
            .filter(|(name, _)| !is_used(name))
            .for_each(|(name, value)| description.offer(name, &value));
        self.raw.describe(vertex, description);
        Ok(())
    }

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
            && self.raw.asked_ends.is_none()
            && let Some(((u, v), _)) = find_ends(members.0.iter().map(|(name, _)| name.as_ref()))
        {
            self.end_keys = [u, v].map(|end| members.0[end].0.clone());
        }
        match ends(&self.end_keys) {
            Some((u, v)) => Ok(EdgeEntry {
                ends: [u, v],
                members,
                keys: self.end_keys.clone(),
            }),
            None => Err(self.no_end(edge)),
        }
    }

    fn no_end(&mut self, edge: Value<'a>) -> FormatError {
        let shown = excerpt(
            &edge
                .0
                .split_whitespace()
                .take(60)
                .collect::<Vec<_>>()
                .join(" "),
            80,
        );
        FormatError::at(
            self.lines.of(edge.0),
            format!("an edge needs a source and a target, and this is {shown}"),
        )
        .choose(Choice::Ends)
    }

    /// With `first_position`, the ends are positions in the list of nodes, counted from there.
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
                .filter(|name| !clean(name).is_empty() || self.raw.find(name).is_some());
            let name = name.ok_or_else(|| self.no_end(value))?;
            let placed = name
                .parse::<usize>()
                .ok()
                .and_then(|place| self.listed.get(place.checked_sub(first_position?)?));
            *vertex = placed.map_or_else(|| self.raw.vertex(&name), |&vertex| Ok(vertex))?;
        }
        let edge = self.raw.edge(vertices[0], vertices[1], line)?;
        let attributes = members
            .attributes()
            .filter(|(name, _)| !keys.iter().any(|key| key.eq_ignore_ascii_case(name)));
        attributes.for_each(|(name, text)| self.raw.fields.set(edge, name, &text));
        Ok(())
    }
}

/// d3 replaces each end with its whole node once a simulation has run.
fn end_name(end: Value<'_>) -> Result<Option<Cow<'_, str>>> {
    Ok(if end.is_object() {
        end.object()?.any(&["id", "key", "index", "name"])
    } else {
        Some(end)
    }
    .and_then(Value::id))
}

/// The key under which the nodes have what the edges call them. `None` leaves their positions.
fn id_key(
    nodes: &[Item<'_>],
    names: &HashSet<Cow<'_, str>>,
    are_whole: bool,
    could_be_positions: bool,
) -> Result<Option<&'static str>> {
    const IDS: [&str; 7] = ["id", "key", "_id", "@id", "node_id", "nodeId", "node"];
    let mut present: Vec<(&str, usize)> = Vec::new();
    let members = nodes
        .iter()
        .take(1000)
        .map(|(_, node)| node.object()?.flattened())
        .collect::<Result<Vec<_>>>()?;
    for key in IDS.into_iter().chain(["name", "label"]) {
        let ids: Vec<Cow<'_, str>> = members
            .iter()
            .filter_map(|node| node.get(key)?.id())
            .collect();
        let is_unique = || ids.iter().collect::<HashSet<_>>().len() == members.len();
        let matches = ids.iter().filter(|&id| names.contains(id)).count();
        if !ids.is_empty()
            && (IDS.contains(&key)
                || if are_whole {
                    !could_be_positions && matches > 0
                } else {
                    matches > 0 || is_unique()
                })
        {
            present.push((key, matches));
        }
    }
    let best = present.iter().min_by_key(|(key, matches)| {
        (
            !IDS.contains(key) && *matches == 0,
            std::cmp::Reverse(*matches),
        )
    });
    Ok(best.map(|&(key, _)| key))
}
