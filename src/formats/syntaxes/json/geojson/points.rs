//! Matches GeoJSON's points to vertices, which they then describe.

use std::borrow::Cow;
use std::collections::HashMap;

use super::features::{Feature, Place, Position, place};
use crate::formats::lexical::vocabulary::{is_in_list, is_vertex_noun, name_key};
use crate::formats::raw_graph::{RawGraph, VertexDescription};
use crate::formats::report::Occurrences;
use crate::formats::syntaxes::json::value::Value;
use crate::graph::Coordinates;

/// Properties past this many are not tried as the id.
const MAX_KEYS: usize = 40;

type Point<'a> = Feature<'a, Position>;

/// A point's property `key`, or the feature's own id if `key` is `None`.
fn id<'a>(point: &Point<'a>, key: Option<&str>) -> Option<Cow<'a, str>> {
    key.map_or(point.id, |key| point.properties.get(key))
        .and_then(Value::id)
}

/// Gives each point's properties and position to the vertex that it names, or else to the one at
/// its place.
pub fn describe(points: &[Point<'_>], raw: &mut RawGraph) {
    let Some(first) = points.first() else { return };
    let located =
        (0..)
            .zip(&raw.vertices)
            .filter_map(|(index, vertex)| match vertex.coordinates? {
                Coordinates::Plane { x, y } => Some((place(&[x, y]), index)),
                Coordinates::Globe {
                    latitude,
                    longitude,
                } => Some((place(&[longitude, latitude]), index)),
            });
    let by_place: HashMap<Place, u32> = located.collect();
    let at_place = |point: &Point<'_>| by_place.get(&place(&point.geometry)).copied();
    // One key gives the ids of all points. We take the key whose ids agree best with the places,
    // and of those the one that names most vertices.
    let score = |name: Option<&str>| {
        let found = || {
            points
                .iter()
                .filter_map(|point| Some((raw.find(&id(point, name)?)?, point)))
        };
        let matches = found().count();
        let agreements = found()
            .filter(|(vertex, point)| at_place(point) == Some(*vertex))
            .count();
        let is_id = name
            .map(name_key)
            .is_none_or(|key| is_vertex_noun(&key) || is_in_list(&key, "osmid code"));
        let is_contradicted = found()
            .filter(|(_, point)| at_place(point).is_some())
            .count()
            > 2 * agreements;
        (matches > 0 && !is_contradicted && (is_id || agreements * 2 > matches))
            .then_some((agreements, matches))
    };
    let keys = first
        .properties
        .0
        .iter()
        .take(MAX_KEYS)
        .map(|(name, _)| Some(name.as_ref()))
        .chain([None]);
    let ranked = keys
        .filter(|_| !raw.has_generated_ids)
        .filter_map(|name| Some((score(name)?, name)));
    let id_key = ranked
        .min_by_key(|(score, _)| std::cmp::Reverse(*score))
        .map(|(_, name)| name);

    let mut unmatched = Occurrences::default();
    for point in points {
        let matched = match id_key {
            Some(name) => id(point, name).and_then(|id| raw.find(&id)),
            None => at_place(point),
        };
        let Some(vertex) = matched else {
            unmatched.add(point.line);
            continue;
        };
        let mut description = VertexDescription::default();
        for (name, value) in point.properties.attributes() {
            description.add_attribute(name, &value);
        }
        description.set_position(Some(point.geometry[0]), Some(point.geometry[1]));
        raw.describe(vertex, description);
    }
    if let Some(points) = unmatched.phrase("point") {
        raw.log
            .note_doubt(None, format!("Skipped {points} at which no edge ends."));
    }
}
