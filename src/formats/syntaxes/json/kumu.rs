//! Kumu's blueprints and exports: a list of elements, and a list of connections.

use std::borrow::Cow;
use std::collections::HashMap;

use super::node_link::{Reader, items};
use super::value::Value;
use super::{has_root, parse_with};
use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::number;
use crate::formats::raw_graph::{RawGraph, VertexDescription};
use crate::formats::syntaxes::syntax::Syntax;
use crate::text::counted;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("kumu", "Kumu", &["kumu"]),
    sniff,
    read: |text, raw| parse_with(text, raw, read),
    write: None,
};

const LISTS: [&str; 2] = ["elements", "connections"];

fn sniff(text: &str) -> bool {
    has_root(text, &LISTS, |root| {
        LISTS
            .iter()
            .all(|key| root.get(key).is_some_and(Value::is_array))
    })
}

fn read<'a>(text: &'a str, values: &[Value<'a>], raw: &mut RawGraph) -> Result<()> {
    let root = values
        .first()
        .map(|root| root.object())
        .transpose()?
        .unwrap_or_default();
    let list =
        |key| {
            items(root.get(key).ok_or_else(|| {
                FormatError::new(format!("a Kumu file needs a list under \"{key}\""))
            })?)
        };
    let mut elements = list(LISTS[0])?;
    let mut connections = list(LISTS[1])?;
    let maps = root.get("maps").map_or(Ok(Vec::new()), Value::items)?;
    let nodes = shown(&maps, LISTS[0], "element")?;
    let edges = shown(&maps, LISTS[1], "connection")?;
    if !nodes.is_empty() {
        let before = elements.len() + connections.len();
        let is_among = |shown: &Shown<'_>, item: Value<'_>| {
            item.object()
                .ok()
                .and_then(|it| it.get("_id")?.id())
                .is_none_or(|id| shown.contains_key(&*id))
        };
        elements.retain(|(_, element)| is_among(&nodes, *element));
        connections.retain(|(_, connection)| is_among(&edges, *connection));
        if let trashed @ 1.. = before - elements.len() - connections.len() {
            raw.log.tell(format!(
                "Skipped {} in Kumu's trash, on no map.",
                counted(trashed, "item")
            ));
        }
    }
    if maps.len() > 1 {
        raw.log.doubt(
            None,
            format!("The project has {} maps; all were merged.", maps.len()),
        );
    }
    // Only the elements whose labels repeat need an id. The others go by their labels.
    let has_ids = |(_, element): &(_, Value<'_>)| {
        element
            .object()
            .is_ok_and(|it| it.any(&["_id", "id"]).is_some())
    };
    if elements.iter().any(has_ids) && !elements.iter().all(has_ids) {
        for (key, element) in &mut elements {
            *key = element
                .object()?
                .flattened()?
                .any(&["_id", "id", "label"])
                .and_then(Value::id);
        }
    }
    let is_directed = |(_, connection): &(_, Value<'_>)| {
        connection.object().is_ok_and(|it| {
            it.get("direction")
                .is_some_and(|way| way.text() == "directed")
        })
    };
    raw.directed = connections.iter().any(is_directed);
    Reader::new(text, raw).read(&elements, &connections)?;
    // Each map has a drawing of its own.
    for (id, node) in nodes.iter().filter(|_| maps.len() == 1) {
        if let (Some(vertex), Some(position)) = (raw.find(id), node.object()?.get("position")) {
            let position = position.object()?;
            let mut description = VertexDescription::default();
            let [x, y] = ["x", "y"].map(|axis| number(position.get(axis)?.0));
            description.place(x, y);
            if raw.vertices[vertex as usize].coordinates.is_none() {
                raw.describe(vertex, description);
            }
        }
    }
    Ok(())
}

/// The entries of the maps, by the id of the element or the connection that each shows.
type Shown<'a> = HashMap<Cow<'a, str>, Value<'a>>;

fn shown<'a>(maps: &[Value<'a>], list: &str, key: &str) -> Result<Shown<'a>> {
    let mut shown = HashMap::new();
    for map in maps {
        for entry in map
            .object()?
            .get(list)
            .map_or(Ok(Vec::new()), Value::items)?
        {
            shown.extend(
                entry
                    .object()?
                    .get(key)
                    .and_then(Value::id)
                    .map(|id| (id, entry)),
            );
        }
    }
    Ok(shown)
}
