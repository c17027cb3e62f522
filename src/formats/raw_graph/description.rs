//! Picks a vertex's label and coordinates out of its attributes.

use crate::formats::lexical::cell::{UNCALCULATED, parse_number, trim};
use crate::formats::lexical::vocabulary::{is_in_list, name_key};
use crate::graph::{Coordinates, Vertex};

/// The attributes that can be a label, with the most preferred first.
const LABELS: [&str; 7] = [
    "label",
    "name",
    "nodelabel",
    "displayname",
    "sharedname",
    "title",
    "text",
];

/// The special meaning that an attribute's name can have for a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A label, with its rank in [`LABELS`]. A lower rank is preferred.
    Label(usize),
    X,
    Y,
    Latitude,
    Longitude,
}

/// What a file says about one vertex. A reader fills it, and passes it to `RawGraph::describe`.
#[derive(Clone, Default)]
pub struct VertexDescription {
    /// The best label so far, with its rank.
    label: Option<(usize, String)>,
    /// x and y.
    plane: [Option<f64>; 2],
    /// Latitude and longitude, in degrees.
    globe: [Option<f64>; 2],
    /// The name and value of every attribute that was added.
    pub(super) attributes: Vec<(String, String)>,
}

impl VertexDescription {
    /// The role of the attribute with this name, if it has one.
    pub fn role(name: &str) -> Option<Role> {
        let key = name_key(name);
        let axis_names = [
            ("x posx xpos xcoord positionx", Role::X),
            ("y posy ypos ycoord positiony", Role::Y),
            ("lat latitude", Role::Latitude),
            ("lon lng long longitude", Role::Longitude),
        ];
        let axis = || {
            axis_names
                .iter()
                .find(|(words, _)| is_in_list(&key, words))
                .map(|&(_, role)| role)
        };
        LABELS
            .iter()
            .position(|&label| label == key)
            .map(Role::Label)
            .or_else(axis)
    }

    /// Adds an attribute. If its name has a role, it also sets the label or a coordinate.
    pub fn add_attribute(&mut self, name: &str, value: &str) {
        self.add_attribute_with_role(Self::role(name), name, value);
    }

    /// Like [`Self::add_attribute`], where the role of the name is known already.
    pub fn add_attribute_with_role(&mut self, role: Option<Role>, name: &str, value: &str) {
        if value == UNCALCULATED {
            return;
        }
        if let Some(role) = role {
            self.set_by_role(role, value);
        }
        self.attributes.push((name.to_owned(), value.to_owned()));
    }

    /// Sets the label or a coordinate, without keeping an attribute.
    pub fn set_by_role(&mut self, role: Role, value: &str) {
        match role {
            Role::Label(rank) => {
                if !trim(value).is_empty()
                    && self.label.as_ref().is_none_or(|(best, _)| rank < *best)
                {
                    self.label = Some((rank, value.to_owned()));
                }
            }
            Role::X => self.plane[0] = parse_number(trim(value)),
            Role::Y => self.plane[1] = parse_number(trim(value)),
            Role::Latitude => {
                self.globe[0] = parse_number(trim(value)).filter(|degrees| degrees.abs() <= 90.0)
            }
            Role::Longitude => {
                self.globe[1] = parse_number(trim(value)).filter(|degrees| degrees.abs() <= 360.0)
            }
        }
    }

    pub fn set_label(&mut self, value: &str) {
        self.set_by_role(Role::Label(0), value);
    }

    /// Sets the position, where y grows downwards.
    pub fn set_position(&mut self, x: Option<f64>, y: Option<f64>) {
        self.plane = [x, y];
    }

    /// Sets the position, where y grows upwards.
    pub fn set_position_y_up(&mut self, x: Option<f64>, y: Option<f64>) {
        // Unlike `-y`, this never gives a negative zero.
        self.set_position(x, y.map(|y| 0.0 - y));
    }

    pub fn has_position(&self) -> bool {
        self.plane[0].is_some()
    }

    pub fn has_degrees(&self) -> bool {
        self.globe.iter().all(Option::is_some)
    }

    pub fn into_label(self) -> Option<String> {
        self.label.map(|(_, label)| label)
    }

    /// This description, with the label and coordinates of `defaults` where it has none.
    pub fn or(self, defaults: &Self) -> Self {
        let either = |own: [Option<f64>; 2], other: [Option<f64>; 2]| {
            [own[0].or(other[0]), own[1].or(other[1])]
        };
        let label = self.label.or_else(|| defaults.label.clone());
        Self {
            label,
            plane: either(self.plane, defaults.plane),
            globe: either(self.globe, defaults.globe),
            attributes: self.attributes,
        }
    }

    /// Gives `vertex` the label and coordinates. Degrees win over a position in the plane.
    pub(super) fn apply(self, vertex: &mut Vertex) {
        if let Some((_, label)) = self.label {
            vertex.label = (label != vertex.id).then_some(label);
        }
        if let [Some(latitude), Some(longitude)] = self.globe {
            vertex.coordinates = Some(Coordinates::Globe {
                latitude,
                longitude,
            });
        } else if let [Some(x), Some(y)] = self
            .plane
            .map(|axis| axis.filter(|value| value.is_finite()))
        {
            vertex.coordinates = Some(Coordinates::Plane { x, y });
        }
    }
}
