//! The vertices' labels, coordinates and other attributes, once all of them are known.

use super::attributes::gather;
use super::{RawGraph, Role, VertexDescription};
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::Choice;
use crate::formats::lexical::cell::{number, trim};
use crate::formats::lexical::quoting::{quoted, quoted_list};
use crate::formats::lexical::vocabulary::key;
use crate::graph::{Attribute, Coordinates, Vertex};

/// The widest that a town's network is, in degrees.
const TOWN_DEGREES: f64 = 3.0;
/// Drawings start near the origin, and few towns lie within this many degrees of it.
const NEAR_ORIGIN: f64 = 10.0;

/// What a format means by x and y.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Axes {
    /// A drawing, with y growing downwards.
    #[default]
    Drawing,
    /// A map in any projection or none, with y growing northwards.
    Map,
    /// Longitude and latitude, if all are in range; else a map.
    Degrees,
}

impl RawGraph {
    /// Settles the labels and coordinates, and gives the other attributes. `kept` are the places that the vertices had
    /// among the `count` that the file lists.
    pub(super) fn finish_vertices(
        &mut self,
        count: usize,
        kept: &[usize],
        label: Option<&str>,
    ) -> Result<Vec<Attribute>> {
        let columns = std::mem::take(&mut self.vertex_attributes.columns);
        let mut attributes = gather(columns, count, kept, &mut self.log);
        self.unplace_drawn_vertices();
        attributes.retain(|attribute| !repeats_vertices(attribute, &self.vertices));
        self.turn_axes();
        let names = attributes.iter().map(|attribute| attribute.name.clone());
        let is_text =
            |name: &String| matches!(VertexDescription::role(name), None | Some(Role::Label(_)));
        let labels = &mut self.log.reading.labels;
        labels.extend(
            names
                .filter(|name| is_text(name) && !labels.contains(name))
                .collect::<Vec<_>>(),
        );
        if let Some(name) = label {
            self.relabel(name, &mut attributes)?;
        }
        Ok(attributes)
    }

    /// Where a map comes with a drawing of itself, a vertex that is only in the drawing has no place on the map.
    fn unplace_drawn_vertices(&mut self) {
        let has_degrees =
            |vertex: &Vertex| matches!(vertex.coordinates, Some(Coordinates::Globe { .. }));
        if !self.has_bare_degrees && self.vertices.iter().any(has_degrees) {
            self.vertices
                .iter_mut()
                .filter(|vertex| !has_degrees(vertex))
                .for_each(|vertex| vertex.coordinates = None);
        }
    }

    fn turn_axes(&mut self) {
        let point = |vertex: &Vertex| match vertex.coordinates {
            Some(Coordinates::Plane { x, y }) => Some([x, y]),
            _ => None,
        };
        let points: Vec<[f64; 2]> = self.vertices.iter().filter_map(point).collect();
        if self.axes == Axes::Drawing || points.is_empty() {
            return;
        }
        let is_within = |[x, y]: &[f64; 2], [east, north]: [f64; 2], reach: [f64; 2]| {
            (x - east).abs() <= reach[0] && (y - north).abs() <= reach[1]
        };
        let is_town = || {
            points.iter().all(|point| {
                is_within(point, points[0], [TOWN_DEGREES; 2])
                    && !is_within(point, [0.0; 2], [NEAR_ORIGIN; 2])
            })
        };
        let are_degrees = points
            .iter()
            .all(|point| is_within(point, [0.0; 2], [180.0, 90.0]))
            && (self.axes == Axes::Degrees || is_town());
        if are_degrees && self.axes == Axes::Map {
            self.log.tell("Took x and y for longitude and latitude.");
        }
        for vertex in &mut self.vertices {
            if let Some([x, y]) = point(vertex) {
                let on_globe = Coordinates::Globe {
                    latitude: y,
                    longitude: x,
                };
                vertex.coordinates = Some(if are_degrees {
                    on_globe
                } else {
                    Coordinates::Plane { x, y: 0.0 - y }
                });
            }
        }
    }

    /// Takes the labels from the attribute `name`, and keeps the file's own as an attribute.
    fn relabel(&mut self, name: &str, attributes: &mut Vec<Attribute>) -> Result<()> {
        let exact = attributes
            .iter()
            .position(|attribute| attribute.name == name);
        let Some(chosen) = exact.or_else(|| {
            attributes
                .iter()
                .position(|attribute| key(&attribute.name) == key(name))
        }) else {
            match key(name).as_str() {
                "label" => {}
                "id" => self
                    .vertices
                    .iter_mut()
                    .for_each(|vertex| vertex.label = None),
                _ => {
                    let known = quoted_list(
                        ["id"]
                            .into_iter()
                            .chain(self.log.reading.labels.iter().map(String::as_str)),
                    );
                    let message = format!(
                        "the vertices have no attribute {}; they have {known}",
                        quoted(name)
                    );
                    return Err(FormatError::new(message).choose(Choice::Label));
                }
            }
            return Ok(());
        };
        let old = Attribute::new(
            "label",
            self.vertices
                .iter()
                .map(|vertex| vertex.label.as_deref().unwrap_or_default()),
        );
        for (index, vertex) in self.vertices.iter_mut().enumerate() {
            vertex.label = attributes[chosen]
                .get(index)
                .filter(|&label| label != vertex.id)
                .map(str::to_owned);
        }
        if !old.is_empty()
            && !attributes
                .iter()
                .any(|attribute| attribute.values().eq(old.values()))
        {
            attributes.push(old);
        }
        Ok(())
    }
}

/// Whether `attribute` says only what the vertices hold themselves: their ids, labels or coordinates.
fn repeats_vertices(attribute: &Attribute, vertices: &[Vertex]) -> bool {
    let role = VertexDescription::role(&attribute.name);
    let is_held = |(value, vertex): (&str, &Vertex)| match (role, vertex.coordinates) {
        _ if value.is_empty() => true,
        (Some(Role::Label(0)), _) => value == trim(vertex.name()),
        (Some(Role::X), Some(Coordinates::Plane { x: held, .. }))
        | (Some(Role::Y), Some(Coordinates::Plane { y: held, .. }))
        | (Some(Role::Latitude), Some(Coordinates::Globe { latitude: held, .. }))
        | (
            Some(Role::Longitude),
            Some(Coordinates::Globe {
                longitude: held, ..
            }),
        ) => number(value) == Some(held),
        _ => false,
    };
    attribute.values().zip(vertices).all(is_held)
}
