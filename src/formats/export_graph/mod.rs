//! A project's graph with its plan laid over it, as the writers see it.

pub mod attributes;

use std::borrow::Cow;

use self::attributes::ExportAttribute;
use super::lexical::cell::{is_missing, parse_number};
use super::lexical::vocabulary::{Meaning, is_in_list, is_unnamed, meaning, name_key};
use super::project::Project;
use super::raw_graph::{Role, VertexDescription};
use crate::graph::{Attribute, Coordinates, Problem, Vertex};

pub struct ExportGraph<'a> {
    project: &'a Project,
    /// The attributes of the existing edges, followed by those of the added edges.
    edge_attributes: Cow<'a, [Attribute]>,
    /// Whether every edge must state its probability, so that a reader does not take an attribute
    /// for it.
    states_probabilities: bool,
    /// Whether every vertex must state its label, so that a reader does not take an attribute for
    /// it.
    states_labels: bool,
    /// Whether the network is a map whose file had x and y as well. Those are written back in place
    /// of our own layout.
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
    /// The chance that it works, or `None` if nothing has set one.
    pub probability: Option<f64>,
    /// Its number of tries, if there are several and `probability` does not already include them.
    pub tries: Option<u32>,
    pub is_added: bool,
    /// Its index among the edges' attributes.
    pub row: usize,
}

impl ExportVertex<'_> {
    /// Its coordinates, each with its name.
    pub fn coordinates(&self) -> impl Iterator<Item = (&'static str, f64)> + use<> {
        let named = |names: [&'static str; 2], pair: Option<[f64; 2]>| {
            names.into_iter().zip(pair.into_iter().flatten())
        };
        named(["x", "y"], self.point).chain(named(["latitude", "longitude"], self.degrees))
    }
}

impl ExportEdge {
    /// Its probability, tries and `added` mark as names and values, written in a form that both
    /// JSON and XML Schema accept.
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
            .filter_map(|attribute| VertexDescription::role(&attribute.name))
            .collect();
        let mut graph = Self {
            project,
            edge_attributes: Cow::Borrowed(&network.link_attributes),
            // A plan was chosen for definite probabilities, so if there is one, even the default
            // probability is written.
            states_probabilities: !project.plan.is_empty()
                || network.link_attributes.iter().any(resembles_probabilities),
            states_labels: roles.iter().any(|role| matches!(role, Role::Label(_))),
            has_own_drawing: false,
        };
        graph.has_own_drawing =
            roles.contains(&Role::X) && roles.contains(&Role::Y) && graph.has_degrees();
        graph
    }

    /// Adds the added edges' amounts to the attributes. They get a length if the file has a column
    /// of lengths, and also a cost and a running total if the plan was made by lengths or costs.
    pub fn with_amounts(mut self) -> Self {
        let Project {
            network, settings, ..
        } = self.project;
        let (length_column, km_per_unit) = network.length_unit(settings.length_column.as_deref());
        let has_costs = settings.needs_lengths_or_costs() || settings.candidates_have_costs();
        let has_lengths = network
            .link_attributes
            .iter()
            .any(|attribute| attribute.name == length_column);
        if !has_costs && !has_lengths {
            return self;
        }
        let amounts = PlanAmounts::new(self.project);
        self.write_amounts(&length_column, &amounts.km, km_per_unit);
        if has_costs {
            self.write_amounts("cost", &amounts.cost, 1.0);
            self.write_amounts("spent", &amounts.spent, 1.0);
        }
        self
    }

    /// Sets the attribute `name` of each added edge to its amount divided by `unit`.
    fn write_amounts(&mut self, name: &str, amounts: &[Option<f64>], unit: f64) {
        let first_added_row = self.project.network.links.len();
        let cells: Vec<_> = amounts
            .iter()
            .zip(first_added_row..)
            .filter_map(|(&amount, row)| Some((row, trim_digits(amount? / unit)?)))
            .collect();
        Attribute::set_amounts(self.edge_attributes.to_mut(), name, &cells);
    }

    /// The vertices' other attributes. `spell` adapts their names to the format's syntax.
    pub fn vertex_attributes(&self, spell: fn(&str) -> String) -> Vec<ExportAttribute<'a>> {
        let has_points = self.has_points();
        let has_degrees = self.has_degrees();
        let is_reserved = |name: &str| match VertexDescription::role(name) {
            Some(Role::X | Role::Y) => has_points,
            Some(Role::Latitude | Role::Longitude) => has_degrees,
            _ => is_in_list(name, "id label vertexid vertexlabel pos graphics"),
        };
        ExportAttribute::all(&self.project.network.vertex_attributes, spell, is_reserved)
    }

    /// Like [`Self::vertex_attributes`], for the edges.
    pub fn edge_attributes(&self, spell: fn(&str) -> String) -> Vec<ExportAttribute<'_>> {
        let is_reserved = |name: &str| {
            is_in_list(
                name,
                "source target probability added tries sourcelabel targetlabel",
            )
        };
        ExportAttribute::all(&self.edge_attributes, spell, is_reserved)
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
        let vertices = self.project.network.vertices.iter().enumerate();
        vertices.map(|(index, vertex)| self.export_vertex(index, vertex))
    }

    fn export_vertex(&self, index: usize, vertex: &'a Vertex) -> ExportVertex<'a> {
        let (point, degrees) = match vertex.coordinates {
            Some(Coordinates::Plane { x, y }) => (Some([x, y]), None),
            Some(Coordinates::Globe {
                latitude,
                longitude,
            }) => (None, Some([latitude, longitude])),
            None => (None, None),
        };
        // The conversion goes through text, so that 0.1 does not become 0.10000000149.
        let widen = |value: f32| value.to_string().parse().unwrap_or(f64::from(value));
        let drawn = self
            .project
            .positions
            .get(index)
            .filter(|point| point.iter().all(|value| value.is_finite()));
        let point = drawn.map(|position| position.map(widen)).or(point);
        ExportVertex {
            id: &vertex.id,
            label: self.label(index),
            point: point.filter(|_| !self.has_own_drawing),
            degrees,
        }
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
        let existing = links.enumerate().map(|(index, (link, probability))| {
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
        });
        let added = plan
            .iter()
            .zip(network.links.len()..)
            .map(|(edge, row)| ExportEdge {
                ends: edge.ends().into(),
                probability: Some(edge.probability.get()),
                tries: None,
                is_added: true,
                row,
            });
        existing.chain(added)
    }

    /// The vertices that no edge touches.
    pub fn isolated(&self) -> impl Iterator<Item = usize> + use<> {
        let mut is_touched = vec![false; self.project.network.vertices.len()];
        for end in self.edges().flat_map(|edge| edge.ends) {
            is_touched[end] = true;
        }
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

/// An entry for each added edge, which is `None` where the amount is not known.
pub struct PlanAmounts {
    pub km: Vec<Option<f64>>,
    pub cost: Vec<Option<f64>>,
    /// The cost of the plan up to and including the edge.
    pub spent: Vec<Option<f64>>,
}

impl PlanAmounts {
    pub fn new(project: &Project) -> Self {
        let Project {
            network,
            settings,
            plan,
            ..
        } = project;
        let problem = if plan.is_empty() {
            None
        } else {
            Problem::new(network, settings).ok()
        };
        let quotes = plan
            .iter()
            .map(|edge| problem.as_ref()?.offer_ignoring_limits(edge.u, edge.v));
        // Lengths are rounded so that a spreadsheet shows no long tail of digits.
        let round_to_metre = |km: f64| libm::round(1000.0 * km) / 1000.0;
        let km: Vec<Option<f64>> = quotes
            .clone()
            .map(|quote| quote?.km.map(round_to_metre))
            .collect();
        let cost: Vec<Option<f64>> = if settings.costs_are_km() {
            km.clone()
        } else {
            quotes.map(|quote| quote?.cost).collect()
        };
        let mut total = Some(0.0);
        let mut spent = Vec::new();
        for &edge_cost in &cost {
            total = total.zip(edge_cost).map(|(total, more)| total + more);
            spent.push(total.and_then(trim_digits));
        }
        Self { km, cost, spent }
    }
}

/// Rounds to 13 significant digits, which removes the tail that binary arithmetic leaves.
fn trim_digits(amount: f64) -> Option<f64> {
    format!("{amount:.12e}").parse().ok()
}

/// Whether a reader might take this attribute for the probabilities if the file stated none.
fn resembles_probabilities(attribute: &Attribute) -> bool {
    let name = attribute.name.as_str();
    let mut numbers = attribute
        .values()
        .filter(|value| !is_missing(value))
        .filter_map(parse_number);
    let is_general =
        meaning(name) == Meaning::Weight || is_unnamed(name) || name_key(name) == "label";
    // GML keeps only the letters and digits of a name, and without its signs `Prob > |t|` reads as
    // a probability.
    let is_named_as_chance =
        meaning(name).is_chance() || meaning(&name.replace('>', "_")).is_chance();
    if is_named_as_chance || name_key(name) == "combinedscore" {
        return true;
    }
    if !is_general {
        return false;
    }
    // In a list of all pairs, a weight of 0 would be read as no edge.
    let has_zero = numbers.clone().any(|value| value == 0.0);
    let is_in_unit_range = numbers.clone().all(|value| (0.0..=1.0).contains(&value));
    has_zero || (is_in_unit_range && numbers.any(|value| value < 1.0))
}
