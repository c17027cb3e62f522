//! Kumu's blueprints and exports: a list of elements, and a list of connections.

use std::borrow::Cow;
use std::collections::HashMap;

use super::node_link::{Item, Reader, items};
use super::parse::{parse_with, root_object_passes};
use super::value::Value;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::cell::parse_number;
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
    root_object_passes(text, &LISTS, |root| {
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
    let list = |key| match root.get(key) {
        Some(list) => items(list),
        None => Err(FormatError::new(format!(
            "a Kumu file needs a list under \"{key}\""
        ))),
    };
    let mut elements = list(LISTS[0])?;
    let mut connections = list(LISTS[1])?;
    let maps = root.get("maps").map_or(Ok(Vec::new()), Value::items)?;
    let placed_elements = map_entries(&maps, LISTS[0], "element")?;
    let placed_connections = map_entries(&maps, LISTS[1], "connection")?;

    // An export also holds the trash, which is whatever no map shows.
    if !placed_elements.is_empty() {
        let before = elements.len() + connections.len();
        let is_on_a_map = |map_entries: &MapEntries<'_>, item: Value<'_>| {
            item.object()
                .ok()
                .and_then(|object| object.get("_id")?.id())
                .is_none_or(|id| map_entries.contains_key(&*id))
        };
        elements.retain(|(_, element)| is_on_a_map(&placed_elements, *element));
        connections.retain(|(_, connection)| is_on_a_map(&placed_connections, *connection));
        if let trashed @ 1.. = before - elements.len() - connections.len() {
            raw.log.note(format!(
                "Skipped {} in Kumu's trash, on no map.",
                counted(trashed, "item")
            ));
        }
    }
    if maps.len() > 1 {
        raw.log.note_doubt(
            None,
            format!("The project has {} maps; all were merged.", maps.len()),
        );
    }
    key_by_id_or_label(&mut elements)?;
    let is_directed = |(_, connection): &(_, Value<'_>)| {
        connection.object().is_ok_and(|object| {
            object
                .get("direction")
                .is_some_and(|way| way.text() == "directed")
        })
    };
    raw.is_directed = connections.iter().any(is_directed);
    Reader::new(text, raw).read(&elements, &connections)?;
    // Each map has a drawing of its own, so positions are kept only if there is one map.
    for (id, node) in placed_elements.iter().filter(|_| maps.len() == 1) {
        if let (Some(vertex), Some(position)) = (raw.find(id), node.object()?.get("position")) {
            let position = position.object()?;
            let mut description = VertexDescription::default();
            let [x, y] = ["x", "y"].map(|axis| parse_number(position.get(axis)?.0));
            description.set_position(x, y);
            if raw.vertices[vertex as usize].coordinates.is_none() {
                raw.describe(vertex, description);
            }
        }
    }
    Ok(())
}

/// In a blueprint, only the elements whose labels repeat need an id. If some have one, this gives
/// each element its id or else its label for a key.
fn key_by_id_or_label(elements: &mut [Item<'_>]) -> Result<()> {
    let has_ids = |(_, element): &(_, Value<'_>)| {
        element
            .object()
            .is_ok_and(|object| object.get_any(&["_id", "id"]).is_some())
    };
    if elements.iter().any(has_ids) && !elements.iter().all(has_ids) {
        for (key, element) in elements {
            *key = element
                .object()?
                .flattened()?
                .get_any(&["_id", "id", "label"])
                .and_then(Value::id);
        }
    }
    Ok(())
}

/// The entries of the maps, by the id of the element or the connection that each shows.
type MapEntries<'a> = HashMap<Cow<'a, str>, Value<'a>>;

fn map_entries<'a>(maps: &[Value<'a>], list: &str, key: &str) -> Result<MapEntries<'a>> {
    let mut entries = HashMap::new();
    for map in maps {
        for entry in map
            .object()?
            .get(list)
            .map_or(Ok(Vec::new()), Value::items)?
        {
            if let Some(id) = entry.object()?.get(key).and_then(Value::id) {
                entries.insert(id, entry);
            }
        }
    }
    Ok(entries)
}
