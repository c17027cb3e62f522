//! Finds how a graph is laid out in plain JSON. [`node_link`](super::node_link) reads the usual layout.

use std::collections::HashMap;

use super::SYNTAX;
use super::node_link::{Item, Reader, items};
use super::value::{Object, Value};
use crate::formats::ImportOptions;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::number;
use crate::formats::lexical::quoting::quoted_list;
use crate::formats::lexical::vocabulary::find_ends;
use crate::formats::raw_graph::{RawGraph, VertexDescription};
use crate::formats::table::{self, Grid};

const NODE_KEYS: [&str; 3] = ["nodes", "vertices", "node"];
const EDGE_KEYS: [&str; 6] = [
    "links",
    "edges",
    "arcs",
    "relationships",
    "connections",
    "edge",
];

/// Refuses what other programs keep in JSON, and would be misread.
fn refuse_foreign(root: &Object<'_>) -> Result<()> {
    let is = |key: &str, text: &str| root.get(key).is_some_and(|value| value.text() == text);
    if is("_class", "pandapowerNet") {
        return Err(FormatError::new(
            "this is a pandapower network, which is not read; save it as a MATPOWER case (.m), or its lines and transformers as CSV",
        ));
    }
    if root
        .get("geometryType")
        .is_some_and(|kind| kind.text().starts_with("esri"))
    {
        return Err(FormatError::new(
            "this is Esri's JSON, which is not read; save the lines as GeoJSON",
        ));
    }
    if root
        .any(&["osm3s", "generator"])
        .is_some_and(|it| it.is_object() || it.text().contains("Overpass"))
        && root.get("elements").is_some_and(Value::is_array)
    {
        return Err(FormatError::new(
            "this is OpenStreetMap's JSON, which is not read; save the ways as GeoJSON",
        ));
    }
    if is("type", "Topology") {
        return Err(FormatError::new(
            "this is TopoJSON, which is not read; save the lines as GeoJSON",
        ));
    }
    Ok(())
}

pub fn read<'a>(text: &'a str, values: &[Value<'a>], raw: &mut RawGraph) -> Result<()> {
    if let [root] = values {
        refuse_foreign(&root.object()?)?;
    }
    let mut reader = Reader::new(text, raw);
    let is_read = match *values {
        [root] if root.is_object() => {
            graph(root, 0, &mut reader)? || by_key(&root.object()?, &mut reader)?
        }
        [root] => list(&root.items()?, &mut reader)?,
        _ => list(values, &mut reader)?,
    };
    let message = "no graph was found in the JSON: it needs a list under \"edges\" or \"links\", or \"elements\"";
    if is_read {
        Ok(())
    } else {
        Err(FormatError::new(message))
    }
}

/// Reads the graph that `value` is, or that lies a few levels inside it.
fn graph<'a>(value: Value<'a>, depth: usize, reader: &mut Reader<'a, '_>) -> Result<bool> {
    let object = value.object()?;
    let lists = |keys: &[&str]| -> Result<Option<Vec<Item<'a>>>> {
        let found = keys
            .iter()
            .filter_map(|key| object.get(key))
            .filter(|list| list.is_nested());
        Ok(found
            .map(items)
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .reduce(|a, b| [a, b].concat()))
    };
    if let Some(whole) = object.get("fullGraph") {
        return gephi_lite(&object, whole, reader);
    }
    if let Some(elements) = object
        .get("elements")
        .filter(|elements| elements.is_array())
    {
        return list(&elements.items()?, reader);
    }
    let nodes = lists(&NODE_KEYS)?;
    let edges = lists(&EDGE_KEYS)?;
    if nodes.is_none() && edges.is_none() {
        let inner = items(value)?
            .into_iter()
            .map(|(_, inner)| inner)
            .filter(|inner| inner.is_nested() && depth < 3);
        let mut inner = inner.take(30).filter(|inner| {
            NODE_KEYS
                .iter()
                .chain(&EDGE_KEYS)
                .any(|key| inner.0.contains(&format!("\"{key}\"")))
        });
        while let Some(candidate) = inner.next() {
            if graph(candidate, depth + 1, reader)? {
                if value.is_array() && inner.next().is_some() {
                    reader
                        .raw
                        .log
                        .doubt(None, "Read the first graph and skipped the rest.");
                }
                return Ok(true);
            }
        }
        return Ok(false);
    }
    let kind = object
        .get("options")
        .map(Value::object)
        .transpose()?
        .and_then(|options| options.get("type"));
    reader.raw.directed = object.get("directed").is_some_and(|it| it.0 == "true")
        || kind.is_some_and(|it| it.text() == "directed");
    let adjacency = object.get("adjacency").map(Value::items).transpose()?;
    // Cytoscape leaves out an empty list.
    if edges.is_none() && adjacency.is_none() && (depth == 0 || object.0.len() > 1) {
        let others = object.0.iter().filter(|(key, list)| {
            list.is_array() && !NODE_KEYS.contains(&key.to_lowercase().as_str())
        });
        let keys = quoted_list(others.map(|(key, _)| key));
        let rest = if keys.is_empty() {
            keys
        } else {
            format!("; the other lists are {keys}")
        };
        return Err(FormatError::new(format!(
            "the JSON has nodes, but no list under \"edges\" or \"links\"{rest}"
        )));
    }
    reader.read(&nodes.unwrap_or_default(), &edges.unwrap_or_default())?;
    for (vertex, neighbours) in reader
        .listed
        .clone()
        .into_iter()
        .zip(adjacency.unwrap_or_default())
    {
        join_all(vertex, neighbours, reader)?;
    }
    Ok(true)
}

/// Gephi Lite keeps attributes and positions apart from the graph, by key.
fn gephi_lite<'a>(
    dataset: &Object<'a>,
    whole: Value<'a>,
    reader: &mut Reader<'a, '_>,
) -> Result<bool> {
    let part = |object: &Object<'a>, key: &str| {
        object
            .get(key)
            .map(items)
            .transpose()
            .map(Option::unwrap_or_default)
    };
    let whole = whole.object()?;
    let edges = part(&whole, "edges")?;
    let first = reader.read(&part(&whole, "nodes")?, &edges)?;
    for (key, data) in part(dataset, "nodeData")? {
        if let Some(vertex) = reader.raw.find(&key.unwrap_or_default()) {
            reader.describe(vertex, data.object()?, None)?;
        }
    }
    for (key, place) in [
        part(dataset, "nodeRenderingData")?,
        part(dataset, "layout")?,
    ]
    .concat()
    {
        if let Some(vertex) = reader.raw.find(&key.unwrap_or_default()) {
            let place = place.object()?;
            let mut description = VertexDescription::default();
            let [x, y] = ["x", "y"].map(|axis| number(place.get(axis)?.0));
            description.place_upright(x, y);
            description.label(&place.get("label").map(Value::text).unwrap_or_default());
            reader.raw.describe(vertex, description);
        }
    }
    let mut data: HashMap<_, _> = part(dataset, "edgeData")?.into_iter().collect();
    for (edge, (_, value)) in (first..).zip(edges) {
        if let Some(members) = data.remove(&value.object()?.get("key").and_then(Value::id)) {
            members
                .object()?
                .attributes()
                .for_each(|(name, text)| reader.raw.fields.set(edge, name, &text));
        }
    }
    Ok(true)
}

/// A bare list: of rows, of edges, or of Cytoscape's nodes and edges together.
fn list<'a>(values: &[Value<'a>], reader: &mut Reader<'a, '_>) -> Result<bool> {
    if values.iter().all(|value| value.is_array()) && !values.is_empty() {
        let mut grid = Grid::new(false);
        for row in values {
            let cell = |cell: Value<'a>| cell.id().unwrap_or_else(|| cell.text());
            row.items()?
                .into_iter()
                .try_for_each(|item| grid.push_cell(&cell(item)))?;
            grid.end_row(reader.lines.of(row.0), false)?;
        }
        return rows(&grid, reader);
    }
    if let [only] = *values
        && graph(only, 1, reader)?
    {
        return Ok(true);
    }
    let mut nodes = Vec::new();
    let mut edges = Vec::new();
    for &value in values {
        let members = value.object()?.flattened()?;
        let group = members
            .any(&["group", "type"])
            .map(Value::text)
            .unwrap_or_default();
        let has_end = members.any(&["source", "target", "from", "to"]).is_some();
        let has_ends = || find_ends(members.0.iter().map(|(name, _)| name.as_ref())).is_some();
        let is_node = matches!(&*group, "nodes" | "node")
            || !has_end && members.get("id").is_some() && !has_ends();
        if is_node {
            nodes.push((None, value))
        } else {
            edges.push((None, value))
        }
    }
    if edges.is_empty() {
        return Ok(false);
    }
    reader.read(&nodes, &edges).map(|_| true)
}

fn rows(grid: &Grid, reader: &mut Reader<'_, '_>) -> Result<bool> {
    if grid.height() == 0 {
        return Ok(false);
    }
    let options = ImportOptions {
        ends: reader.raw.asked_ends.clone(),
        ..ImportOptions::default()
    };
    table::read(grid, SYNTAX.format, None, &options, reader.raw)?;
    reader.raw.log.reading.format = Some(SYNTAX.format);
    Ok(true)
}

/// An object of columns, as pandas writes, or of vertices with their neighbours.
fn by_key<'a>(root: &Object<'a>, reader: &mut Reader<'a, '_>) -> Result<bool> {
    if root.0.is_empty() || !root.0.iter().all(|(_, value)| value.is_nested()) {
        return Ok(false);
    }
    let keys = || root.0.iter().map(|(key, _)| key.as_ref());
    if root.0.len() <= 100
        && root.get("source").or(root.get("from")).is_some()
        && find_ends(keys()).is_some()
    {
        let columns = root
            .0
            .iter()
            .map(|&(_, column)| items(column))
            .collect::<Result<Vec<_>>>()?;
        if columns
            .iter()
            .all(|column| column.len() == columns[0].len())
        {
            let mut grid = Grid::new(false);
            keys().try_for_each(|key| grid.push_cell(key))?;
            grid.end_row(1, false)?;
            for index in 0..columns[0].len() {
                columns
                    .iter()
                    .try_for_each(|column| grid.push_cell(&column[index].1.text()))?;
                grid.end_row(reader.lines.of(columns[0][index].1.0), false)?;
            }
            return rows(&grid, reader);
        }
    }
    // Records under their own ids, as web services give them. Neighbours would have no text for a value.
    let first = root.0[0].1.object()?;
    if first.0.iter().any(|(_, value)| value.0.starts_with('"'))
        && (reader.raw.asked_ends.is_some()
            || find_ends(first.0.iter().map(|(name, _)| name.as_ref())).is_some())
    {
        return reader
            .read(
                &[],
                &Vec::from_iter(root.0.iter().map(|&(_, record)| (None, record))),
            )
            .map(|_| true);
    }
    let vertices = keys()
        .map(|key| reader.raw.mention(key))
        .collect::<Result<Vec<_>>>()?;
    for (&vertex, &(_, neighbours)) in vertices.iter().zip(&root.0) {
        if !neighbours
            .object()?
            .0
            .iter()
            .all(|(_, value)| value.is_object() || number(value.0).is_some())
        {
            return Ok(false);
        }
        join_all(vertex, neighbours, reader)?;
    }
    let text = "Read each key as a vertex, and its value as the neighbours.";
    if reader.raw.vertices.len() > vertices.len() {
        reader.raw.log.doubt(None, text)
    } else {
        reader.raw.log.tell(text)
    }
    Ok(reader.raw.edge_count() > 0)
}

/// Joins `vertex` to `["b", "c"]`, `[{"id": "b", …}]`, `[["b", 0.5]]`, `{"b": {…}}` or `{"b": 0.5}`.
fn join_all<'a>(vertex: u32, neighbours: Value<'a>, reader: &mut Reader<'a, '_>) -> Result<()> {
    reader.raw.mirrored = true;
    for (key, value) in items(neighbours)? {
        let members = value.object()?;
        let line = reader.lines.of(value.0);
        let is_in_list = key.is_none();
        let (id, weight) = match (key, &value.items()?[..]) {
            (Some(key), _) => (Some(key), Some(value).filter(|value| !value.is_nested())),
            (None, &[id, weight]) if id.0.starts_with('"') || weight.0.contains('.') => {
                (id.id(), Some(weight))
            }
            (None, _) => (
                members.any(&["id", "target", "to"]).unwrap_or(value).id(),
                None,
            ),
        };
        let neighbour = reader
            .raw
            .vertex(&id.ok_or_else(|| FormatError::at(line, "the neighbour has no id"))?)?;
        let edge = reader.raw.edge(vertex, neighbour, line)?;
        reader
            .raw
            .fields
            .set(edge, "weight", &weight.map(Value::text).unwrap_or_default());
        members
            .attributes()
            .filter(|(name, _)| !is_in_list || !["id", "target", "to"].contains(name))
            .for_each(|(name, text)| reader.raw.fields.set(edge, name, &text));
    }
    Ok(())
}
