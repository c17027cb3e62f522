//! Points, which describe the vertices.

use std::borrow::Cow;
use std::collections::HashMap;

use super::features::{Feature, Place, Position, place};
use crate::formats::import::report::Occurrences;
use crate::formats::lexical::vocabulary::{among, is_vertex_noun, key};
use crate::formats::raw_graph::{RawGraph, VertexDescription};
use crate::formats::syntaxes::json::value::Value;
use crate::graph::Coordinates;

/// Properties past this many are not tried as the id.
const MAX_KEYS: usize = 40;

type Point<'a> = Feature<'a, Position>;

/// A point's property `key`, or with `None` the id of the feature.
fn id<'a>(point: &Point<'a>, key: Option<&str>) -> Option<Cow<'a, str>> {
    key.map_or(point.id, |key| point.properties.get(key))
        .and_then(Value::id)
}

/// Gives each point's properties and position to the vertex that it names, or else to the one at its place.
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
    // One key serves all points: that whose ids agree best with the places, and else the id that names most vertices.
    let merit = |name: Option<&str>| {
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
            .map(key)
            .is_none_or(|key| is_vertex_noun(&key) || among(&key, "osmid code"));
        let is_refuted = found()
            .filter(|(_, point)| at_place(point).is_some())
            .count()
            > 2 * agreements;
        (matches > 0 && !is_refuted && (is_id || agreements * 2 > matches))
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
        .filter(|_| !raw.has_made_up_ids)
        .filter_map(|name| Some((merit(name)?, name)));
    let best = ranked
        .min_by_key(|(merit, _)| std::cmp::Reverse(*merit))
        .map(|(_, name)| name);
    let mut strays = Occurrences::default();
    for point in points {
        let Some(vertex) = best.map_or_else(|| at_place(point), |name| raw.find(&id(point, name)?))
        else {
            strays.add(point.line);
            continue;
        };
        let mut description = VertexDescription::default();
        point
            .properties
            .attributes()
            .for_each(|(name, value)| description.offer(name, &value));
        description.place(Some(point.geometry[0]), Some(point.geometry[1]));
        raw.describe(vertex, description);
    }
    if let Some(points) = strays.phrase("point") {
        raw.log
            .doubt(None, format!("Skipped {points} at which no edge ends."));
    }
}
