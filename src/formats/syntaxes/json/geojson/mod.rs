//! GeoJSON (RFC 7946). Each line is an edge, between the vertices that its properties name or else
//! between its ends.

mod ends;
mod features;
mod points;

use std::collections::{HashMap, HashSet};

use ends::EndKeys;
use features::{Features, LineFeature, Place, Position, place};

use super::lenient;
use super::parse::{first_value_passes, parse_with};
use super::value::Value;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::cell::parse_number;
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::{is_in_list, meaning, name_key};
use crate::formats::raw_graph::{Axes, LengthUnit, RawGraph, VertexDescription};
use crate::formats::report::{Choice, Occurrences};
use crate::formats::syntaxes::syntax::Syntax;
use crate::graph::great_circle_km;
use crate::text::counted;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("geojson", "GeoJSON", &["geojson", "geojsonl", "geojsons"]),
    sniff,
    read: |text, raw| parse_with(text, raw, read),
    write: None,
};

fn sniff(text: &str) -> bool {
    const TYPES: &str = "FeatureCollection Feature GeometryCollection Point MultiPoint LineString \
        MultiLineString Polygon MultiPolygon";
    let is_geojson_object = |root: Value<'_>| {
        let first = root
            .items()
            .ok()
            .and_then(|list| list.first().copied())
            .unwrap_or(root);
        let Ok(object) = first.object() else {
            return false;
        };
        let content_keys = [
            "features",
            "geometry",
            "properties",
            "geometries",
            "coordinates",
        ];
        let has_type = object
            .get("type")
            .is_some_and(|kind| is_in_list(&kind.text(), TYPES));
        has_type && object.get_any(&content_keys).is_some()
    };
    lenient::skip_comments(text).starts_with(['{', '['])
        && ["coordinates", "Feature"]
            .iter()
            .any(|word| text.contains(word))
        && first_value_passes(text, &["type"], is_geojson_object)
}

/// Whether a text could hold edges: it has lines, or features without coordinates.
pub fn has_lines(text: &str) -> bool {
    text.contains("LineString\"") || !text.contains("coordinates")
}

pub fn has_points(text: &str) -> bool {
    text.contains("Point\"")
}

/// Describes the vertices of `raw` by the points in `text`, as a vertex table does.
pub fn read_points(text: &str, raw: &mut RawGraph) -> Result<()> {
    parse_with(text, raw, |text, values, raw| {
        let features = Features::new(text, values)?;
        if features.points.is_empty() {
            return Err(FormatError::new(
                "the GeoJSON has no points, and only points describe vertices",
            ));
        }
        points::describe(&features.points, raw);
        raw.axes = if features.are_degrees() {
            Axes::Degrees
        } else {
            Axes::Map
        };
        Ok(())
    })
}

fn read<'a>(text: &'a str, values: &[Value<'a>], raw: &mut RawGraph) -> Result<()> {
    let features = Features::new(text, values)?;
    let keys = ends::find_keys(&features, raw)?;
    let are_degrees = features.are_degrees();
    raw.axes = if are_degrees {
        Axes::Degrees
    } else {
        Axes::Map
    };
    let mut builder = EdgeBuilder { raw, are_degrees };
    match &keys {
        Some(keys) => builder.join_by_name(&features, keys)?,
        None => builder.join_by_place(&features.lines)?,
    }
    if raw.vertices.is_empty() {
        return Err(FormatError::new(
            "the GeoJSON has no lines, and only lines are read as edges",
        ));
    }
    if let Some(unsupported) = features.unsupported.phrase("feature") {
        raw.log.note(format!(
            "Skipped {unsupported} with neither a line nor a point."
        ));
    }
    let mut without_geometry = Occurrences::default();
    let is_edge = |feature: &LineFeature<'_>| {
        keys.as_ref()
            .is_some_and(|keys| ends::names(feature, keys).is_some())
    };
    for feature in &features.unlocated {
        if !is_edge(feature) {
            without_geometry.add(feature.line);
        }
    }
    if let Some(features) = without_geometry.phrase("feature") {
        raw.log
            .note_doubt(None, format!("Skipped {features} with no geometry."));
    }
    points::describe(&features.points, raw);
    Ok(())
}

struct EdgeBuilder<'d> {
    raw: &'d mut RawGraph,
    are_degrees: bool,
}

impl EdgeBuilder<'_> {
    /// Makes each feature one edge, between the vertices that its properties name.
    fn join_by_name(&mut self, features: &Features<'_>, keys: &EndKeys) -> Result<()> {
        self.raw.log.note_with_choice(
            Choice::Ends,
            format!(
                "Took {} and {} for the two ends of each line.",
                quoted(&keys[0]),
                quoted(&keys[1])
            ),
        );
        for feature in features.lines.iter().chain(&features.unlocated) {
            let Some([u, v]) = ends::names(feature, keys) else {
                continue;
            };
            let ends = [self.raw.add_vertex(&u)?, self.raw.add_vertex(&v)?];
            self.edge(ends, feature, keys, self.length_of(feature), 1.0)?;
        }
        for (name, position) in ends::positions(&features.lines, keys) {
            if let Some(vertex) = self.raw.find(&name) {
                self.locate(vertex, position);
            }
        }
        Ok(())
    }

    /// Makes a vertex wherever a line ends, and cuts each line at every vertex that it passes
    /// through.
    fn join_by_place(&mut self, lines: &[LineFeature<'_>]) -> Result<()> {
        self.raw.has_generated_ids = true;
        let mut vertices: HashMap<Place, u32> = HashMap::new();
        for path in lines.iter().flat_map(|feature| &feature.geometry) {
            for endpoint in [path[0], path[path.len() - 1]] {
                if !vertices.contains_key(&place(&endpoint)) {
                    let vertex = self.raw.add_vertex(&(vertices.len() + 1).to_string())?;
                    vertices.insert(place(&endpoint), vertex);
                    self.locate(vertex, endpoint);
                }
            }
        }

        let mut split_features = Occurrences::default();
        let mut is_weight_split = false;
        for feature in lines {
            let pieces = self.cut_at_vertices(feature, &vertices);
            let is_split = pieces.len() > 1;
            if is_split {
                split_features.add(feature.line);
                is_weight_split = is_weight_split || has_weight(feature);
            }
            let whole_length = self.length_of(feature);
            for (ends, length) in pieces {
                let fraction = if is_split { length / whole_length } else { 1.0 };
                self.edge(ends, feature, &[], length, fraction)?;
            }
        }
        let crossings = count_unjoined_crossings(lines, &vertices);
        self.report_places(split_features, is_weight_split, crossings);
        Ok(())
    }

    /// The pieces of `feature` from one vertex to the next, each with its ends and its length.
    fn cut_at_vertices(
        &self,
        feature: &LineFeature<'_>,
        vertices: &HashMap<Place, u32>,
    ) -> Vec<([u32; 2], f64)> {
        let mut pieces = Vec::new();
        for path in &feature.geometry {
            let mut start = 0;
            for (index, position) in path.iter().enumerate().skip(1) {
                let Some(&vertex) = vertices.get(&place(position)) else {
                    continue;
                };
                let from = vertices[&place(&path[start])];
                // A position that is merely repeated makes no loop.
                if from != vertex || index > start + 1 {
                    pieces.push(([from, vertex], self.length(&path[start..=index])));
                }
                start = index;
            }
        }
        pieces
    }

    fn report_places(
        &mut self,
        split_features: Occurrences,
        is_weight_split: bool,
        unjoined_crossings: usize,
    ) {
        let component_count = self.raw.component_sizes().len();
        let log = &mut self.raw.log;
        log.note_with_choice(
            Choice::Ends,
            "Lines are joined where one ends on a position of another, and those places are \
             numbered from 1.",
        );
        if let Some(features) = split_features.phrase("feature") {
            let text = format!(
                "Read {features} as several edges, each with its share of the length and all the \
                 other properties."
            );
            if is_weight_split {
                log.note_doubt(
                    None,
                    format!("{text} A probability then holds for each piece, not for the whole."),
                );
            } else {
                log.note(text);
            }
        }
        if unjoined_crossings > 0 {
            log.note_doubt(
                None,
                format!(
                    "Lines pass through {} together without ending there, and are not joined.",
                    counted(unjoined_crossings, "place")
                ),
            );
        }
        if component_count > 1 {
            log.note_doubt(
                None,
                format!(
                    "The lines fall into {component_count} parts. If they should meet, snap them \
                     together in a GIS program first."
                ),
            );
        }
    }

    fn locate(&mut self, vertex: u32, [x, y]: Position) {
        let mut description = VertexDescription::default();
        description.set_position(Some(x), Some(y));
        self.raw.describe(vertex, description);
    }

    /// The length of `path` in kilometres, or in the unit of the projection.
    fn length(&self, path: &[Position]) -> f64 {
        let flat = |from: Position, to: Position| libm::hypot(to[0] - from[0], to[1] - from[1]);
        let distance = if self.are_degrees {
            great_circle_km
        } else {
            flat
        };
        path.windows(2).map(|pair| distance(pair[0], pair[1])).sum()
    }

    fn length_of(&self, feature: &LineFeature<'_>) -> f64 {
        feature.geometry.iter().map(|path| self.length(path)).sum()
    }

    /// Lists an edge that is `fraction` of the feature, with all its properties except `keys`.
    ///
    /// The edge gets the `measured` length unless the properties state one.
    fn edge(
        &mut self,
        [u, v]: [u32; 2],
        feature: &LineFeature<'_>,
        keys: &[String],
        measured: f64,
        fraction: f64,
    ) -> Result<()> {
        let edge = self.raw.add_edge(u, v, feature.line)?;
        let mut has_length = false;
        let rounded = |length: f64| ((length * 1e4).round() / 1e4).to_string();
        // OSMnx gives lengths in metres.
        let is_osmnx =
            keys == ["u", "v"] && feature.properties.get_any(&["key", "osmid"]).is_some();
        for (name, value) in feature
            .properties
            .attributes()
            .filter(|(name, _)| !keys.iter().any(|key| key == name))
        {
            let name = if is_osmnx && name == "length" {
                "length_m"
            } else {
                name
            };
            has_length |= name.len() < 12 && is_in_list(&name_key(name), "km lengthkm lengthm");
            match (fraction < 1.0 && is_length(name))
                .then(|| parse_number(&value))
                .flatten()
            {
                Some(whole_length) => {
                    self.raw
                        .edge_fields
                        .set(edge, name, &rounded(whole_length * fraction))
                }
                None => self.raw.edge_fields.set(edge, name, &value),
            }
        }
        if let (Some(id), None) = (feature.id, feature.properties.get("id")) {
            self.raw.edge_fields.set(edge, "id", &id.text());
        }
        if self.are_degrees && !has_length && !feature.geometry.is_empty() {
            self.raw
                .edge_fields
                .set_length(edge, &rounded(measured), Some(LengthUnit::Kilometre));
        }
        self.raw.check_attributes()
    }
}

/// The number of places that are no vertex, and that two or more paths pass through.
fn count_unjoined_crossings(lines: &[LineFeature<'_>], vertices: &HashMap<Place, u32>) -> usize {
    let mut first_path_at = HashMap::new();
    let mut crossings = HashSet::new();
    let paths = lines.iter().flat_map(|feature| &feature.geometry);
    for (index, path) in paths.enumerate() {
        for place in path.iter().map(place) {
            if !vertices.contains_key(&place)
                && *first_path_at.entry(place).or_insert(index) != index
            {
                crossings.insert(place);
            }
        }
    }
    crossings.len()
}

fn is_length(name: &str) -> bool {
    is_in_list(
        &name_key(name),
        "km miles len length lengthkm lengthm lengthft lengthmi shapeleng shapelength distance",
    )
}

fn has_weight(feature: &LineFeature<'_>) -> bool {
    feature
        .properties
        .attributes()
        .any(|(name, value)| parse_number(&value).is_some() && meaning(name).is_chance_or_weight())
}
