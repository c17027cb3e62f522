//! Picks a vertex's label and coordinates out of its attributes.

use crate::formats::lexical::cell::{UNCALCULATED, number, trim};
use crate::formats::lexical::vocabulary::{among, key};
use crate::graph::{Coordinates, Vertex};

/// The attributes that can be a label, the best first.
const LABELS: [&str; 7] = [
    "label",
    "name",
    "nodelabel",
    "displayname",
    "sharedname",
    "title",
    "text",
];

/// What an attribute is to a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// With its place in [`LABELS`].
    Label(usize),
    X,
    Y,
    Latitude,
    Longitude,
}

#[derive(Clone, Default)]
pub struct VertexDescription {
    label: Option<(usize, String)>,
    plane: [Option<f64>; 2],
    globe: [Option<f64>; 2],
    /// Every name and value that was offered.
    pub(super) attributes: Vec<(String, String)>,
}

impl VertexDescription {
    /// The role of the attribute with this name, if it has one.
    pub fn role(name: &str) -> Option<Role> {
        let key = key(name);
        let axes = [
            ("x posx xpos xcoord positionx", Role::X),
            ("y posy ypos ycoord positiony", Role::Y),
            ("lat latitude", Role::Latitude),
            ("lon lng long longitude", Role::Longitude),
        ];
        let axis = || {
            axes.iter()
                .find(|(words, _)| among(&key, words))
                .map(|&(_, role)| role)
        };
        LABELS
            .iter()
            .position(|&label| label == key)
            .map(Role::Label)
            .or_else(axis)
    }

    pub fn offer(&mut self, name: &str, value: &str) {
        self.offer_as(Self::role(name), name, value);
    }

    /// Like [`Self::offer`], where the role of the name is known already.
    pub fn offer_as(&mut self, role: Option<Role>, name: &str, value: &str) {
        if value == UNCALCULATED {
            return;
        }
        if let Some(role) = role {
            self.take(role, value);
        }
        self.attributes.push((name.to_owned(), value.to_owned()));
    }

    pub fn take(&mut self, role: Role, value: &str) {
        match role {
            Role::Label(rank) => {
                if !trim(value).is_empty()
                    && self.label.as_ref().is_none_or(|(best, _)| rank < *best)
                {
                    self.label = Some((rank, value.to_owned()));
                }
            }
            Role::X => self.plane[0] = number(trim(value)),
            Role::Y => self.plane[1] = number(trim(value)),
            Role::Latitude => {
                self.globe[0] = number(trim(value)).filter(|degrees| degrees.abs() <= 90.0)
            }
            Role::Longitude => {
                self.globe[1] = number(trim(value)).filter(|degrees| degrees.abs() <= 360.0)
            }
        }
    }

    pub fn label(&mut self, value: &str) {
        self.take(Role::Label(0), value);
    }

    /// A position with y growing downwards.
    pub fn place(&mut self, x: Option<f64>, y: Option<f64>) {
        self.plane = [x, y];
    }

    /// A position with y growing upwards.
    pub fn place_upright(&mut self, x: Option<f64>, y: Option<f64>) {
        self.place(x, y.map(|y| 0.0 - y));
    }

    pub fn is_placed(&self) -> bool {
        self.plane[0].is_some()
    }

    pub fn has_degrees(&self) -> bool {
        self.globe.iter().all(Option::is_some)
    }

    pub fn into_label(self) -> Option<String> {
        self.label.map(|(_, label)| label)
    }

    /// These traits, with `defaults` for those that are missing.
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
