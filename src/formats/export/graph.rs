//! A project's augmented graph as the writers see it.

use std::borrow::Cow;

use super::attributes::ExportAttribute;
use crate::formats::Project;
use crate::formats::lexical::cell::{is_missing, number};
use crate::formats::lexical::vocabulary::{Meaning, among, is_unnamed, key, meaning};
use crate::formats::raw_graph::{Role, VertexDescription};
use crate::graph::{Attribute, Coordinates, Link, Probability, Problem};

pub struct ExportGraph<'a> {
    project: &'a Project,
    /// The links' attributes, with the added edges' after them.
    edge_attributes: Cow<'a, [Attribute]>,
    /// Whether every edge must state its probability, lest a reader take an attribute for it.
    states_probabilities: bool,
    /// Whether every vertex must state its label, lest a reader take an attribute for it.
    states_labels: bool,
    /// Whether the network is a map whose file had x and y as well. They are written back in place of the drawing.
    has_own_drawing: bool,
}

pub struct ExportVertex<'a> {
    pub id: &'a str,
    pub label: Option<&'a str>,
    /// Where it is drawn, with y growing downwards.
    pub point: Option<[f64; 2]>,
    /// Latitude and longitude.
    pub degrees: Option<[f64; 2]>,
}

pub struct ExportEdge {
    pub ends: [usize; 2],
    /// The chance that it works, unless nothing has set one.
    pub probability: Option<f64>,
    /// Its tries, where there are several and no probability holds them.
    pub tries: Option<u32>,
    pub is_added: bool,
    /// Its position among the edges' attributes.
    pub row: usize,
}

impl ExportVertex<'_> {
    /// Its coordinates by name.
    pub fn numbers(&self) -> impl Iterator<Item = (&'static str, f64)> + use<> {
        let named = |names: [&'static str; 2], pair: Option<[f64; 2]>| {
            names.into_iter().zip(pair.into_iter().flatten())
        };
        named(["x", "y"], self.point).chain(named(["latitude", "longitude"], self.degrees))
    }
}

impl ExportEdge {
    /// Names and values, spelled as JSON and XML Schema agree.
    pub fn attributes(&self) -> impl Iterator<Item = (&'static str, String)> + use<> {
        let probability = self
            .probability
            .map(|probability| ("probability", format!("{probability:?}")));
        let tries = self.tries.map(|tries| ("tries", tries.to_string()));
        [
            probability,
            tries,
            Some(("added", self.is_added.to_string())),
        ]
        .into_iter()
        .flatten()
    }
}

impl<'a> ExportGraph<'a> {
    pub fn new(project: &'a Project) -> Self {
        let network = &project.network;
        let roles: Vec<Role> = network
            .vertex_attributes
            .iter()
            .filter_map(|it| VertexDescription::role(&it.name))
            .collect();
        let mut graph = Self {
            project,
            edge_attributes: Cow::Borrowed(&network.link_attributes),
            // A plan was chosen for definite probabilities, so with one even the default is written.
            states_probabilities: !project.plan.is_empty()
                || network.link_attributes.iter().any(resembles_probabilities),
            states_labels: roles.iter().any(|role| matches!(role, Role::Label(_))),
            has_own_drawing: false,
        };
        graph.has_own_drawing =
            roles.contains(&Role::X) && roles.contains(&Role::Y) && graph.has_degrees();
        graph
    }

    /// The same, where each added edge has its length among the other edges', and in a plan by lengths or costs its cost.
    pub fn with_amounts(mut self) -> Self {
        let Project {
            network, settings, ..
        } = self.project;
        let (lengths, unit) = network.length_unit(settings.length_column.as_deref());
        let wanted = if settings.is_planning() || settings.candidates_have_costs() {
            &[unit, 1.0, 1.0][..]
        } else if network
            .link_attributes
            .iter()
            .any(|attribute| attribute.name == lengths)
        {
            &[unit]
        } else {
            return self;
        };
        for ((name, amounts), unit) in plan_amounts(self.project).into_iter().zip(wanted) {
            let cells = amounts
                .iter()
                .zip(network.links.len()..)
                .filter_map(|(amount, row)| Some((row, tidied((*amount)? / unit)?)));
            let name = if name == "km" { &lengths } else { name };
            Attribute::write(
                self.edge_attributes.to_mut(),
                name,
                &cells.collect::<Vec<_>>(),
            );
        }
        self
    }

    /// The vertices' other attributes, with their names put as `spell` has them.
    pub fn vertex_attributes(&self, spell: fn(&str) -> String) -> Vec<ExportAttribute<'a>> {
        let has_points = self.has_points();
        let has_degrees = self.has_degrees();
        let is_reserved = |key: &str| match VertexDescription::role(key) {
            Some(Role::X | Role::Y) => has_points,
            Some(Role::Latitude | Role::Longitude) => has_degrees,
            _ => among(key, "id label vertexid vertexlabel pos graphics"),
        };
        ExportAttribute::all(&self.project.network.vertex_attributes, spell, &is_reserved)
    }

    /// The same for the edges.
    pub fn edge_attributes(&self, spell: fn(&str) -> String) -> Vec<ExportAttribute<'_>> {
        let is_reserved = |key: &str| {
            among(
                key,
                "source target probability added tries sourcelabel targetlabel",
            )
        };
        ExportAttribute::all(&self.edge_attributes, spell, &is_reserved)
    }

    pub fn id(&self, vertex: usize) -> &'a str {
        &self.project.network.vertices[vertex].id
    }

    pub fn label(&self, vertex: usize) -> Option<&'a str> {
        self.project.network.vertices[vertex]
            .label
            .as_deref()
            .or(self.states_labels.then(|| self.id(vertex)))
    }

    pub fn vertices(&self) -> impl Iterator<Item = ExportVertex<'a>> {
        self.project
            .network
            .vertices
            .iter()
            .enumerate()
            .map(|(index, vertex)| {
                let (point, degrees) = match vertex.coordinates {
                    Some(Coordinates::Plane { x, y }) => (Some([x, y]), None),
                    Some(Coordinates::Globe {
                        latitude,
                        longitude,
                    }) => (None, Some([latitude, longitude])),
                    None => (None, None),
                };
                // By way of text, so that 0.1 does not become 0.10000000149.
                let widen = |value: f32| value.to_string().parse().unwrap_or(f64::from(value));
                let drawn = self
                    .project
                    .positions
                    .get(index)
                    .filter(|point| point.iter().all(|value| value.is_finite()));
                ExportVertex {
                    id: &vertex.id,
                    label: self.label(index),
                    point: drawn
                        .map(|it| it.map(widen))
                        .or(point)
                        .filter(|_| !self.has_own_drawing),
                    degrees,
                }
            })
    }

    /// The graph's edges, then the plan's.
    pub fn edges(&self) -> impl Iterator<Item = ExportEdge> {
        let Project {
            network,
            settings,
            plan,
            ..
        } = self.project;
        let links = network.links.iter().zip(network.probabilities(settings));
        let own = links.enumerate().map(
            |(index, (link, probability)): (usize, (&Link, Probability))| {
                let is_set = settings.alpha.or(link.probability).is_some()
                    || settings.faults.is_some()
                    || self.states_probabilities;
                ExportEdge {
                    ends: [link.u.index(), link.v.index()],
                    probability: is_set.then_some(probability.get()),
                    tries: (!is_set && link.tries > 1).then_some(link.tries),
                    is_added: false,
                    row: index,
                }
            },
        );
        own.chain(
            plan.iter()
                .zip(network.links.len()..)
                .map(|(edge, row)| ExportEdge {
                    ends: edge.ends().into(),
                    probability: Some(edge.probability.get()),
                    tries: None,
                    is_added: true,
                    row,
                }),
        )
    }

    /// The vertices that no edge touches.
    pub fn isolated(&self) -> impl Iterator<Item = usize> + use<> {
        let mut is_touched = vec![false; self.project.network.vertices.len()];
        self.edges()
            .flat_map(|edge| edge.ends)
            .for_each(|end| is_touched[end] = true);
        (0..is_touched.len()).filter(move |&vertex| !is_touched[vertex])
    }

    pub fn has_labels(&self) -> bool {
        self.states_labels
            || self
                .project
                .network
                .vertices
                .iter()
                .any(|vertex| vertex.label.is_some())
    }

    pub fn has_points(&self) -> bool {
        self.vertices().any(|vertex| vertex.point.is_some())
    }

    pub fn has_degrees(&self) -> bool {
        self.project
            .network
            .vertices
            .iter()
            .any(|vertex| matches!(vertex.coordinates, Some(Coordinates::Globe { .. })))
    }

    pub fn has_tries(&self) -> bool {
        self.edges().any(|edge| edge.tries.is_some())
    }
}

/// For each added edge, its length in km, its cost, and the cost of the plan up to it. Without lengths or costs, none.
pub fn plan_amounts(
    Project {
        network,
        settings,
        plan,
        ..
    }: &Project,
) -> [(&'static str, Vec<Option<f64>>); 3] {
    let problem = (!plan.is_empty())
        .then(|| Problem::new(network, settings).ok())
        .flatten();
    let offers = plan
        .iter()
        .map(|edge| problem.as_ref()?.quote(edge.u, edge.v));
    // To the metre, so that a spreadsheet shows no tail of digits.
    let km = |km: f64| libm::round(1000.0 * km) / 1000.0;
    let lengths: Vec<Option<f64>> = offers.clone().map(|offer| offer?.km.map(km)).collect();
    let costs = if settings.costs_are_km() {
        lengths.clone()
    } else {
        offers.map(|offer| offer?.cost).collect()
    };
    let mut sum = Some(0.0);
    let add = |cost: &Option<f64>| {
        sum = sum.zip(*cost).map(|(sum, cost)| sum + cost);
        sum.and_then(tidied)
    };
    let spent = costs.iter().map(add).collect();
    [("km", lengths), ("cost", costs), ("spent", spent)]
}

/// Without the tail of digits that binary arithmetic leaves.
fn tidied(amount: f64) -> Option<f64> {
    format!("{amount:.12e}").parse().ok()
}

/// Whether a reader might take this attribute for the probabilities, were there none.
fn resembles_probabilities(attribute: &Attribute) -> bool {
    let name = attribute.name.as_str();
    let mut numbers = attribute
        .values()
        .filter(|value| !is_missing(value))
        .filter_map(number);
    let is_general = meaning(name) == Meaning::Weight || is_unnamed(name) || key(name) == "label";
    // GML keeps only the letters and digits of a name, and `Prob > |t|` without its signs is a probability.
    meaning(name).min(meaning(&name.replace('>', "_"))) <= Meaning::Failure
        || key(name) == "combinedscore"
        // In a list of all pairs, a weight of 0 would be no edge.
        || is_general && numbers.clone().any(|value| value == 0.0)
        || is_general && numbers.clone().all(|value| (0.0..=1.0).contains(&value)) && numbers.any(|value| value < 1.0)
}
