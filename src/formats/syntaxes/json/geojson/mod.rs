//! GeoJSON (RFC 7946). Each line is an edge, between the vertices that its properties name or else between its ends.

mod ends;
mod features;
mod points;

use std::collections::{HashMap, HashSet};

use ends::Keys;
use features::{Features, LineFeature, Place, Position, place};

use super::value::Value;
use super::{has_first, lenient, parse_with};
use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::{Choice, Occurrences};
use crate::formats::lexical::cell::number;
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::{Meaning, among, key, meaning};
use crate::formats::raw_graph::{Axes, LengthUnit, RawGraph, VertexDescription};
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
    const TYPES: &str = "FeatureCollection Feature GeometryCollection Point MultiPoint LineString MultiLineString Polygon MultiPolygon";
    let is_typed = |root: Value<'_>| {
        let first = root
            .items()
            .ok()
            .and_then(|list| list.first().copied())
            .unwrap_or(root);
        first.object().is_ok_and(|it| {
            it.get("type")
                .is_some_and(|kind| among(&kind.text(), TYPES))
                && it
                    .any(&[
                        "features",
                        "geometry",
                        "properties",
                        "geometries",
                        "coordinates",
                    ])
                    .is_some()
        })
    };
    lenient::skip_comments(text).starts_with(['{', '['])
        && ["coordinates", "Feature"]
            .iter()
            .any(|word| text.contains(word))
        && has_first(text, &["type"], is_typed)
}

/// Whether a text could hold edges: lines, or features that are no points or areas.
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
    let keys = ends::keys(&features, raw)?;
    let are_degrees = features.are_degrees();
    raw.axes = if are_degrees {
        Axes::Degrees
    } else {
        Axes::Map
    };
    let mut builder = Builder { raw, are_degrees };
    match &keys {
        Some(keys) => builder.join_by_name(&features, keys)?,
        None => builder.join_by_place(&features.lines)?,
    }
    if raw.vertices.is_empty() {
        return Err(FormatError::new(
            "the GeoJSON has no lines, and only lines are read as edges",
        ));
    }
    if let Some(others) = features.others.phrase("feature") {
        raw.log
            .tell(format!("Skipped {others} with neither a line nor a point."));
    }
    let mut lost = Occurrences::default();
    let is_edge = |feature: &LineFeature<'_>| {
        keys.as_ref()
            .is_some_and(|keys| ends::names(feature, keys).is_some())
    };
    features
        .unlocated
        .iter()
        .filter(|feature| !is_edge(feature))
        .for_each(|feature| lost.add(feature.line));
    if let Some(features) = lost.phrase("feature") {
        raw.log
            .doubt(None, format!("Skipped {features} with no geometry."));
    }
    points::describe(&features.points, raw);
    Ok(())
}

struct Builder<'d> {
    raw: &'d mut RawGraph,
    are_degrees: bool,
}

impl Builder<'_> {
    fn join_by_name(&mut self, features: &Features<'_>, keys: &Keys) -> Result<()> {
        self.raw.log.offer(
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
            let ends = [self.raw.vertex(&u)?, self.raw.vertex(&v)?];
            self.edge(ends, feature, keys, self.length_of(feature), 1.0)?;
        }
        for (name, position) in ends::positions(&features.lines, keys) {
            self.raw
                .find(&name)
                .into_iter()
                .for_each(|vertex| self.locate(vertex, position));
        }
        Ok(())
    }

    fn join_by_place(&mut self, lines: &[LineFeature<'_>]) -> Result<()> {
        self.raw.has_made_up_ids = true;
        let mut vertices: HashMap<Place, u32> = HashMap::new();
        for tip in lines
            .iter()
            .flat_map(|feature| &feature.geometry)
            .flat_map(|path| [path[0], path[path.len() - 1]])
        {
            if !vertices.contains_key(&place(&tip)) {
                let vertex = self.raw.vertex(&(vertices.len() + 1).to_string())?;
                vertices.insert(place(&tip), vertex);
                self.locate(vertex, tip);
            }
        }
        let mut passers = HashMap::new();
        let mut crossings = HashSet::new();
        let mut cut = Occurrences::default();
        let mut are_weights_cut = false;
        for (number, feature) in lines.iter().enumerate() {
            let mut pieces = Vec::new();
            for (part, path) in feature.geometry.iter().enumerate() {
                let mut start = 0;
                for (index, position) in path.iter().enumerate().skip(1) {
                    let Some(&vertex) = vertices.get(&place(position)) else {
                        if *passers.entry(place(position)).or_insert((number, part))
                            != (number, part)
                        {
                            crossings.insert(place(position));
                        }
                        continue;
                    };
                    let from = vertices[&place(&path[start])];
                    if from != vertex || index > start + 1 {
                        pieces.push(([from, vertex], self.length(&path[start..=index])));
                    }
                    start = index;
                }
            }
            if pieces.len() > 1 {
                cut.add(feature.line);
                are_weights_cut = are_weights_cut || has_weight(feature);
            }
            let whole = self.length_of(feature);
            for &(ends, length) in &pieces {
                self.edge(
                    ends,
                    feature,
                    &[],
                    length,
                    if pieces.len() > 1 {
                        length / whole
                    } else {
                        1.0
                    },
                )?;
            }
        }
        self.report_places(cut, are_weights_cut, crossings.len());
        Ok(())
    }

    fn report_places(&mut self, cut: Occurrences, are_weights_cut: bool, crossings: usize) {
        let parts = self.raw.component_sizes().len();
        let log = &mut self.raw.log;
        log.offer(
            Choice::Ends,
            "Lines are joined where one ends on a position of another, and those places are numbered from 1.",
        );
        if let Some(features) = cut.phrase("feature") {
            let text = format!(
                "Read {features} as several edges, each with its share of the length and all the other properties."
            );
            if are_weights_cut {
                log.doubt(
                    None,
                    format!("{text} A probability then holds for each piece, not for the whole."),
                );
            } else {
                log.tell(text);
            }
        }
        if crossings > 0 {
            log.doubt(
                None,
                format!(
                    "Lines pass through {} together without ending there, and are not joined.",
                    counted(crossings, "place")
                ),
            );
        }
        if parts > 1 {
            log.doubt(
                None,
                format!(
                    "The lines fall into {parts} parts. If they should meet, snap them together in a GIS program first."
                ),
            );
        }
    }

    fn locate(&mut self, vertex: u32, [x, y]: Position) {
        let mut description = VertexDescription::default();
        description.place(Some(x), Some(y));
        self.raw.describe(vertex, description);
    }

    /// In kilometres, or in the unit of the projection.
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

    /// Lists an edge that is `share` of the feature, with its properties but for `keys`.
    ///
    /// Its length is the `measured` one, unless they state one.
    fn edge(
        &mut self,
        [u, v]: [u32; 2],
        feature: &LineFeature<'_>,
        keys: &[String],
        measured: f64,
        share: f64,
    ) -> Result<()> {
        let edge = self.raw.edge(u, v, feature.line)?;
        let mut has_length = false;
        let rounded = |length: f64| ((length * 1e4).round() / 1e4).to_string();
        // OSMnx gives lengths in metres.
        let is_osmnx = keys == ["u", "v"] && feature.properties.any(&["key", "osmid"]).is_some();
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
            has_length |= name.len() < 12 && among(&key(name), "km lengthkm lengthm");
            match (share < 1.0 && is_length(name))
                .then(|| number(&value))
                .flatten()
            {
                Some(whole) => self.raw.fields.set(edge, name, &rounded(whole * share)),
                None => self.raw.fields.set(edge, name, &value),
            }
        }
        if let (Some(id), None) = (feature.id, feature.properties.get("id")) {
            self.raw.fields.set(edge, "id", &id.text());
        }
        if self.are_degrees && !has_length && !feature.geometry.is_empty() {
            self.raw
                .fields
                .set_length(edge, &rounded(measured), Some(LengthUnit::Kilometre));
        }
        self.raw.check_attributes()
    }
}

fn is_length(name: &str) -> bool {
    among(
        &key(name),
        "km miles len length lengthkm lengthm lengthft lengthmi shapeleng shapelength distance",
    )
}

fn has_weight(feature: &LineFeature<'_>) -> bool {
    feature
        .properties
        .attributes()
        .any(|(name, value)| number(&value).is_some() && meaning(name) <= Meaning::Weight)
}
