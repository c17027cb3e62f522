//! Settles the vertices' labels, coordinates and other attributes, once all of them are known.

use super::attributes::build_attributes;
use super::{Axes, RawGraph, Role, VertexDescription};
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::{parse_number, trim};
use crate::formats::lexical::quoting::{quoted, quoted_list};
use crate::formats::lexical::vocabulary::name_key;
use crate::formats::report::Choice;
use crate::graph::{Attribute, Coordinates, Vertex};

/// The furthest that a town's network extends from one of its vertices, in degrees.
const MAX_TOWN_EXTENT: f64 = 3.0;
/// Drawings start near the origin, while few towns lie within this many degrees of latitude and
/// longitude 0.
const MIN_TOWN_OFFSET: f64 = 10.0;

impl RawGraph {
    /// Settles the labels and coordinates, and returns the other attributes. `kept` holds the
    /// indices that the remaining vertices had among the `count` that the file lists. `label` is
    /// the attribute that the user chose for the labels.
    pub(super) fn finish_vertices(
        &mut self,
        count: usize,
        kept: &[usize],
        label: Option<&str>,
    ) -> Result<Vec<Attribute>> {
        let columns = std::mem::take(&mut self.vertex_attributes.columns);
        let mut attributes = build_attributes(columns, count, kept, &mut self.log);
        self.drop_drawing_only_positions();
        attributes.retain(|attribute| !is_redundant(attribute, &self.vertices));
        self.interpret_axes();

        // Any attribute but a coordinate can be chosen as the label.
        let labels = &mut self.log.reading.labels;
        for attribute in &attributes {
            let role = VertexDescription::role(&attribute.name);
            if matches!(role, None | Some(Role::Label(_))) && !labels.contains(&attribute.name) {
                labels.push(attribute.name.clone());
            }
        }
        if let Some(name) = label {
            self.relabel(name, &mut attributes)?;
        }
        Ok(attributes)
    }

    /// A file may give both degrees and a drawing. A vertex that is only in the drawing then loses
    /// its position, which would be meaningless on the map.
    fn drop_drawing_only_positions(&mut self) {
        let has_degrees =
            |vertex: &Vertex| matches!(vertex.coordinates, Some(Coordinates::Globe { .. }));
        if !self.has_undrawn_degrees && self.vertices.iter().any(has_degrees) {
            self.vertices
                .iter_mut()
                .filter(|vertex| !has_degrees(vertex))
                .for_each(|vertex| vertex.coordinates = None);
        }
    }

    /// Converts x and y to degrees, or flips y, as `self.axes` requires.
    fn interpret_axes(&mut self) {
        let point = |vertex: &Vertex| match vertex.coordinates {
            Some(Coordinates::Plane { x, y }) => Some([x, y]),
            _ => None,
        };
        let points: Vec<[f64; 2]> = self.vertices.iter().filter_map(point).collect();
        if self.axes == Axes::Drawing || points.is_empty() {
            return;
        }
        let is_within = |[x, y]: &[f64; 2], centre: [f64; 2], half_size: [f64; 2]| {
            (x - centre[0]).abs() <= half_size[0] && (y - centre[1]).abs() <= half_size[1]
        };
        let are_in_range = points
            .iter()
            .all(|point| is_within(point, [0.0; 2], [180.0, 90.0]));
        // A small cluster far from the origin is a town in degrees, even if the format does not say
        // so.
        let is_town = points.iter().all(|point| {
            is_within(point, points[0], [MAX_TOWN_EXTENT; 2])
                && !is_within(point, [0.0; 2], [MIN_TOWN_OFFSET; 2])
        });
        let are_degrees = are_in_range && (self.axes == Axes::Degrees || is_town);
        if are_degrees && self.axes == Axes::Map {
            self.log.note("Took x and y for longitude and latitude.");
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

    /// Takes the labels from the attribute `name`, and keeps the file's own labels as an attribute.
    fn relabel(&mut self, name: &str, attributes: &mut Vec<Attribute>) -> Result<()> {
        let exact = attributes
            .iter()
            .position(|attribute| attribute.name == name);
        let loose = || {
            attributes
                .iter()
                .position(|attribute| name_key(&attribute.name) == name_key(name))
        };
        let Some(chosen) = exact.or_else(loose) else {
            return self.relabel_without_attribute(name);
        };
        let old_labels = Attribute::new(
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
        if !old_labels.is_empty()
            && !attributes
                .iter()
                .any(|attribute| attribute.values().eq(old_labels.values()))
        {
            attributes.push(old_labels);
        }
        Ok(())
    }
    /// Handles the two choices of label that need no attribute: `label` and `id`.
    fn relabel_without_attribute(&mut self, name: &str) -> Result<()> {
        match name_key(name).as_str() {
            "label" => {}
            "id" => {
                for vertex in &mut self.vertices {
                    vertex.label = None;
                }
            }
            _ => {
                let name = quoted(name);
                let attributes = self.log.reading.labels.iter().map(String::as_str);
                let known = quoted_list(["id"].into_iter().chain(attributes));
                let message = format!("the vertices have no attribute {name}; they have {known}");
                return Err(FormatError::new(message).with_choice(Choice::Label));
            }
        }
        Ok(())
    }
}

/// Whether `attribute` only repeats what the vertices hold themselves: their ids, labels or
/// coordinates.
fn is_redundant(attribute: &Attribute, vertices: &[Vertex]) -> bool {
    let role = VertexDescription::role(&attribute.name);
    let is_repeated = |(value, vertex): (&str, &Vertex)| match (role, vertex.coordinates) {
        _ if value.is_empty() => true,
        (Some(Role::Label(0)), _) => value == trim(vertex.name()),
        (Some(Role::X), Some(Coordinates::Plane { x: own, .. }))
        | (Some(Role::Y), Some(Coordinates::Plane { y: own, .. }))
        | (Some(Role::Latitude), Some(Coordinates::Globe { latitude: own, .. }))
        | (Some(Role::Longitude), Some(Coordinates::Globe { longitude: own, .. })) => {
            parse_number(value) == Some(own)
        }
        _ => false,
    };
    attribute.values().zip(vertices).all(is_repeated)
}
