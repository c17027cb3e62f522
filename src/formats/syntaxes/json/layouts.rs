//! Detects how a graph is laid out in plain JSON, and reads the less usual layouts.
//! [`node_link`](super::node_link) reads the usual one.

use std::collections::HashMap;

use super::node_link::{Item, Reader, items};
use super::value::{Object, Value};
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::grid::Grid;
use crate::formats::lexical::cell::parse_number;
use crate::formats::lexical::quoting::quoted_list;
use crate::formats::lexical::vocabulary::find_ends;
use crate::formats::options::ImportOptions;
use crate::formats::raw_graph::{RawGraph, VertexDescription};
use crate::formats::table::{self};

pub const FORMAT: Format = Format::new("json", "JSON", &["json", "cyjs", "jsonl", "ndjson"]);

const NODE_KEYS: [&str; 3] = ["nodes", "vertices", "node"];
const EDGE_KEYS: [&str; 6] = [
    "links",
    "edges",
    "arcs",
    "relationships",
    "connections",
    "edge",
];

/// Refuses the JSON of other programs that would be misread as a graph.
fn refuse_unsupported(root: &Object<'_>) -> Result<()> {
    let has_value = |key: &str, text: &str| root.get(key).is_some_and(|value| value.text() == text);
    if has_value("_class", "pandapowerNet") {
        return Err(FormatError::new(
            "this is a pandapower network, which is not read; save it as a MATPOWER case (.m), or \
             its lines and transformers as CSV",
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
        .get_any(&["osm3s", "generator"])
        .is_some_and(|value| value.is_object() || value.text().contains("Overpass"))
        && root.get("elements").is_some_and(Value::is_array)
    {
        return Err(FormatError::new(
            "this is OpenStreetMap's JSON, which is not read; save the ways as GeoJSON",
        ));
    }
    if has_value("type", "Topology") {
        return Err(FormatError::new(
            "this is TopoJSON, which is not read; save the lines as GeoJSON",
        ));
    }
    Ok(())
}

pub fn read<'a>(text: &'a str, values: &[Value<'a>], raw: &mut RawGraph) -> Result<()> {
    if let [root] = values {
        refuse_unsupported(&root.object()?)?;
    }
    let mut reader = Reader::new(text, raw);
    let is_read = match *values {
        [root] if root.is_object() => {
            read_graph_object(root, 0, &mut reader)?
                || read_keyed_object(&root.object()?, &mut reader)?
        }
        [root] => read_list(&root.items()?, &mut reader)?,
        _ => read_list(values, &mut reader)?,
    };
    let message = "no graph was found in the JSON: it needs a list under \"edges\" or \"links\", \
        or \"elements\"";
    if is_read {
        Ok(())
    } else {
        Err(FormatError::new(message))
    }
}

/// Reads the graph that `value` is, or that lies a few levels inside it. Like the other readers
/// here, it returns whether it found a graph.
fn read_graph_object<'a>(
    value: Value<'a>,
    depth: usize,
    reader: &mut Reader<'a, '_>,
) -> Result<bool> {
    let object = value.object()?;
    // All the lists under any of `keys`, joined, or `None` if there is none.
    let lists = |keys: &[&str]| -> Result<Option<Vec<Item<'a>>>> {
        let mut joined: Option<Vec<_>> = None;
        for list in keys.iter().filter_map(|key| object.get(key)) {
            if list.is_nested() {
                joined.get_or_insert_default().extend(items(list)?);
            }
        }
        Ok(joined)
    };
    if let Some(whole) = object.get("fullGraph") {
        return read_gephi_lite(&object, whole, reader);
    }
    if let Some(elements) = object
        .get("elements")
        .filter(|elements| elements.is_array())
    {
        return read_list(&elements.items()?, reader);
    }
    let nodes = lists(&NODE_KEYS)?;
    let edges = lists(&EDGE_KEYS)?;
    if nodes.is_none() && edges.is_none() {
        return read_nested_graph(value, depth, reader);
    }

    let kind = object
        .get("options")
        .map(Value::object)
        .transpose()?
        .and_then(|options| options.get("type"));
    reader.raw.is_directed = object
        .get("directed")
        .is_some_and(|value| value.0 == "true")
        || kind.is_some_and(|value| value.text() == "directed");
    let adjacency = object.get("adjacency").map(Value::items).transpose()?;
    // Nodes without edges are an error, except in Cytoscape's `elements`, which leaves out an empty
    // list.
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

    // networkx's adjacency layout has a list of neighbours for each node in turn.
    for (vertex, neighbours) in reader
        .listed
        .clone()
        .into_iter()
        .zip(adjacency.unwrap_or_default())
    {
        add_neighbours(vertex, neighbours, reader)?;
    }
    Ok(true)
}

/// Reads the first graph among the members or items of `value`.
fn read_nested_graph<'a>(
    value: Value<'a>,
    depth: usize,
    reader: &mut Reader<'a, '_>,
) -> Result<bool> {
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
        if read_graph_object(candidate, depth + 1, reader)? {
            if value.is_array() && inner.next().is_some() {
                reader
                    .raw
                    .log
                    .note_doubt(None, "Read the first graph and skipped the rest.");
            }
            return Ok(true);
        }
    }
    Ok(false)
}

/// Reads a dataset of Gephi Lite, which keeps attributes and positions apart from the graph, by
/// key.
fn read_gephi_lite<'a>(
    dataset: &Object<'a>,
    full_graph: Value<'a>,
    reader: &mut Reader<'a, '_>,
) -> Result<bool> {
    let entries = |object: &Object<'a>, key: &str| {
        object
            .get(key)
            .map(items)
            .transpose()
            .map(Option::unwrap_or_default)
    };
    let full_graph = full_graph.object()?;
    let edges = entries(&full_graph, "edges")?;
    let first_edge = reader.read(&entries(&full_graph, "nodes")?, &edges)?;
    for (key, data) in entries(dataset, "nodeData")? {
        if let Some(vertex) = reader.raw.find(&key.unwrap_or_default()) {
            reader.describe(vertex, data.object()?, None)?;
        }
    }
    for (key, rendering) in [
        entries(dataset, "nodeRenderingData")?,
        entries(dataset, "layout")?,
    ]
    .concat()
    {
        if let Some(vertex) = reader.raw.find(&key.unwrap_or_default()) {
            let rendering = rendering.object()?;
            let mut description = VertexDescription::default();
            let [x, y] = ["x", "y"].map(|axis| parse_number(rendering.get(axis)?.0));
            description.set_position_y_up(x, y);
            description.set_label(&rendering.get("label").map(Value::text).unwrap_or_default());
            reader.raw.describe(vertex, description);
        }
    }
    let mut data: HashMap<_, _> = entries(dataset, "edgeData")?.into_iter().collect();
    for (edge, (_, value)) in (first_edge..).zip(edges) {
        if let Some(members) = data.remove(&value.object()?.get("key").and_then(Value::id)) {
            for (name, text) in members.object()?.attributes() {
                reader.raw.edge_fields.set(edge, name, &text);
            }
        }
    }
    Ok(true)
}

/// Reads a bare list: of rows, of edges, or of Cytoscape's nodes and edges together.
fn read_list<'a>(values: &[Value<'a>], reader: &mut Reader<'a, '_>) -> Result<bool> {
    if values.iter().all(|value| value.is_array()) && !values.is_empty() {
        let mut grid = Grid::new();
        for row in values {
            for item in row.items()? {
                grid.push_cell(&item.id().unwrap_or_else(|| item.text()))?;
            }
            grid.end_row(reader.lines.of(row.0))?;
        }
        return read_rows(&grid, reader);
    }
    if let [only] = *values
        && read_graph_object(only, 1, reader)?
    {
        return Ok(true);
    }
    let mut nodes = Vec::new();
    let mut edges = Vec::new();
    for &value in values {
        let members = value.object()?.flattened()?;
        let group = members
            .get_any(&["group", "type"])
            .map(Value::text)
            .unwrap_or_default();
        let has_end = members
            .get_any(&["source", "target", "from", "to"])
            .is_some();
        let has_ends = || find_ends(members.keys()).is_some();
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

/// Reads rows that came from JSON as any other table.
fn read_rows(grid: &Grid, reader: &mut Reader<'_, '_>) -> Result<bool> {
    if grid.height() == 0 {
        return Ok(false);
    }
    let options = ImportOptions {
        ends: reader.raw.chosen_ends.clone(),
        ..ImportOptions::default()
    };
    table::read(grid, FORMAT, None, &options, reader.raw)?;
    reader.raw.log.reading.format = Some(FORMAT);
    Ok(true)
}

/// Reads an object of columns, of edges by id, or of vertices with their neighbours.
fn read_keyed_object<'a>(root: &Object<'a>, reader: &mut Reader<'a, '_>) -> Result<bool> {
    if root.0.is_empty() || !root.0.iter().all(|(_, value)| value.is_nested()) {
        return Ok(false);
    }
    if let Some(grid) = grid_of_columns(root, reader)? {
        return read_rows(&grid, reader);
    }

    // Web services give records under their own ids. A text among the values shows that they are
    // not neighbours with weights.
    let (_, first_value) = root.0[0];
    let first = first_value.object()?;
    let has_text = first.0.iter().any(|(_, value)| value.is_string());
    if has_text && (reader.raw.chosen_ends.is_some() || find_ends(first.keys()).is_some()) {
        let records: Vec<Item<'_>> = root.0.iter().map(|&(_, record)| (None, record)).collect();
        reader.read(&[], &records)?;
        return Ok(true);
    }

    // Otherwise each key must be a vertex, with its neighbours for a value.
    let vertices = root
        .keys()
        .map(|key| reader.raw.ensure_declared(key))
        .collect::<Result<Vec<_>>>()?;
    for (&vertex, &(_, neighbours)) in vertices.iter().zip(&root.0) {
        if !neighbours
            .object()?
            .0
            .iter()
            .all(|(_, value)| value.is_object() || parse_number(value.0).is_some())
        {
            return Ok(false);
        }
        add_neighbours(vertex, neighbours, reader)?;
    }
    let text = "Read each key as a vertex, and its value as the neighbours.";
    if reader.raw.vertices.len() > vertices.len() {
        reader.raw.log.note_doubt(None, text)
    } else {
        reader.raw.log.note(text)
    }
    Ok(reader.raw.edge_count() > 0)
}

/// The table that `root` holds, if its members are equally long columns, as pandas writes them.
fn grid_of_columns<'a>(root: &Object<'a>, reader: &mut Reader<'a, '_>) -> Result<Option<Grid>> {
    if root.0.len() > 100
        || root.get_any(&["source", "from"]).is_none()
        || find_ends(root.keys()).is_none()
    {
        return Ok(None);
    }
    let columns = root
        .0
        .iter()
        .map(|&(_, column)| items(column))
        .collect::<Result<Vec<_>>>()?;
    if columns
        .iter()
        .any(|column| column.len() != columns[0].len())
    {
        return Ok(None);
    }
    let mut grid = Grid::new();
    for key in root.keys() {
        grid.push_cell(key)?;
    }
    grid.end_row(1)?;
    for (index, (_, first_cell)) in columns[0].iter().enumerate() {
        for column in &columns {
            let (_, cell) = column[index];
            grid.push_cell(&cell.text())?;
        }
        grid.end_row(reader.lines.of(first_cell.0))?;
    }
    Ok(Some(grid))
}

/// Joins `vertex` to `["b", "c"]`, `[{"id": "b", …}]`, `[["b", 0.5]]`, `{"b": {…}}` or
/// `{"b": 0.5}`.
fn add_neighbours<'a>(
    vertex: u32,
    neighbours: Value<'a>,
    reader: &mut Reader<'a, '_>,
) -> Result<()> {
    reader.raw.allows_both_directions = true;
    for (key, value) in items(neighbours)? {
        let members = value.object()?;
        let line = reader.lines.of(value.0);
        let is_in_list = key.is_none();
        let (id, weight) = match (key, &value.items()?[..]) {
            (Some(key), _) => (Some(key), Some(value).filter(|value| !value.is_nested())),
            (None, &[id, weight]) if id.is_string() || weight.0.contains('.') => {
                (id.id(), Some(weight))
            }
            (None, _) => (
                members
                    .get_any(&["id", "target", "to"])
                    .unwrap_or(value)
                    .id(),
                None,
            ),
        };
        let id = id.ok_or_else(|| FormatError::at(line, "the neighbour has no id"))?;
        let neighbour = reader.raw.add_vertex(&id)?;
        let edge = reader.raw.add_edge(vertex, neighbour, line)?;
        reader
            .raw
            .edge_fields
            .set(edge, "weight", &weight.map(Value::text).unwrap_or_default());
        for (name, text) in members.attributes() {
            let is_neighbour_id = is_in_list && ["id", "target", "to"].contains(&name);
            if !is_neighbour_id {
                reader.raw.edge_fields.set(edge, name, &text);
            }
        }
    }
    Ok(())
}
