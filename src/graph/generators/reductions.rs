//! The paper's two reductions from Set Cover.

use super::builder::GraphBuilder;
use super::parameters::{Values, groups};
use super::{GenerateError, Generated, Generator, Parameter, Range, Shelf};
use crate::graph::{Coordinates, VertexId};

const MAX_SETS: usize = 16;
const MAX_ELEMENTS: usize = 64;
/// The vertices of a row stand this far apart, in edges, where the row has room. Their discs then do not touch.
const ROW_GAP: f64 = 0.4;

const PARAMETERS: &[Parameter] = &[
    Parameter {
        id: "sets",
        label: "Sets",
        range: Range::Groups,
        default: "a b c; b c d e; d e f",
    },
    Parameter::count("length", "Edges in each path (even)", (2, 100), "4"),
];

pub(super) static SET_COVER: Generator = Generator {
    id: "set-cover",
    name: "Set Cover",
    summary: "Why the problem is hard: edges from the pivot p to the sets of a cover bring every pair close.",
    shelf: Shelf::Paper,
    credit: None,
    parameters: PARAMETERS,
    build: |values| reduce(values, false),
};

pub(super) static SET_COVER_SOURCE: Generator = Generator {
    id: "set-cover-source",
    name: "Set Cover, one source",
    summary: "The same hardness with one source p, which must choose the sets that cover every element.",
    shelf: Shelf::Paper,
    credit: None,
    parameters: PARAMETERS,
    build: |values| reduce(values, true),
};

/// A problem of Set Cover, whose elements are those that its sets name.
#[derive(Clone, Debug, PartialEq)]
pub struct SetCover {
    pub elements: Vec<String>,
    /// One bit for each element.
    sets: Vec<u64>,
}

impl SetCover {
    /// Reads `a b c; c d`, `{a, b, c} {c, d}` or one set a line.
    pub fn parse(text: &str) -> Result<Self, GenerateError> {
        let bad = |reason: String| {
            Err(GenerateError::BadValue {
                parameter: "sets",
                reason,
            })
        };
        let groups = groups(text);
        if !(1..=MAX_SETS).contains(&groups.len()) {
            return bad(format!(
                "must list 1 to {MAX_SETS} sets, such as \"a b c; c d\", not {}",
                groups.len()
            ));
        }
        let mut cover = Self {
            elements: Vec::new(),
            sets: vec![0; groups.len()],
        };
        for (set, name) in groups
            .iter()
            .enumerate()
            .flat_map(|(set, names)| names.iter().map(move |name| (set, name)))
        {
            let element = cover
                .elements
                .iter()
                .position(|known| known == name)
                .unwrap_or_else(|| {
                    cover.elements.push((*name).to_owned());
                    cover.elements.len() - 1
                });
            if element == MAX_ELEMENTS {
                return bad(format!("may name at most {MAX_ELEMENTS} elements"));
            }
            cover.sets[set] |= 1 << element;
        }
        Ok(cover)
    }

    pub(crate) fn set_count(&self) -> usize {
        self.sets.len()
    }

    /// The positions in [`SetCover::elements`] of the members of `set`.
    pub(crate) fn members(&self, set: usize) -> impl Iterator<Item = usize> + '_ {
        (0..self.elements.len()).filter(move |&element| self.sets[set] >> element & 1 == 1)
    }

    /// The fewest sets that cover every element, by trying every choice.
    pub fn smallest_cover(&self) -> Vec<usize> {
        let chosen = |choice: u32| (0..self.sets.len()).filter(move |&set| choice >> set & 1 == 1);
        let covered = |choice: u32| {
            chosen(choice)
                .fold(0, |union, set| union | self.sets[set])
                .count_ones() as usize
        };
        let covers =
            (0..1 << self.sets.len()).filter(|&choice| covered(choice) == self.elements.len());
        covers
            .min_by_key(|choice| choice.count_ones())
            .map_or_else(Vec::new, |choice| chosen(choice).collect())
    }
}

/// The pivot comes first, then the sets, then the elements, then the insides of the paths.
fn reduce(values: &Values<'_>, single_source: bool) -> Result<Generated, GenerateError> {
    let cover = SetCover::parse(values.text(0))?;
    let length = values.count(1);
    if length % 2 == 1 {
        return Err(GenerateError::BadValue {
            parameter: "length",
            reason: format!("must be even, not {length}"),
        });
    }
    let height = length as f64;
    let width = (2.6 * height).max(cover.elements.len() as f64);
    let across = |index: usize, count: usize| width * ((index as f64 + 0.5) / count as f64 - 0.5);
    let mut builder = GraphBuilder::default();
    let pivot = builder.named("p", (0.0, -height));
    let sets: Vec<usize> = (0..cover.set_count())
        .map(|set| {
            builder.named(
                format!("S{}", set + 1),
                (across(set, cover.set_count()), 0.0),
            )
        })
        .collect();
    for (element, name) in cover.elements.iter().enumerate() {
        // An element may be called "p" or "S1", so its name is its label and not its id.
        let vertex = builder.named(
            format!("e{}", element + 1),
            (across(element, cover.elements.len()), height),
        );
        builder.network.vertices[vertex].label = Some(name.clone());
    }
    let mut path = |from: usize, to: usize, bend: f64| {
        let stem = format!(
            "{}-{}",
            builder.network.vertices[from].id, builder.network.vertices[to].id
        );
        builder.path((from, to), length, bend, |step| format!("{stem}.{step}"));
        // A path that passes over a set is moved aside, or its middle would look like a junction with that set's path to p.
        for vertex in builder
            .network
            .vertices
            .iter_mut()
            .rev()
            .take(if bend > 0.0 { length - 1 } else { 0 })
        {
            if let Some(Coordinates::Plane { x, .. }) = &mut vertex.coordinates {
                *x += width / (4 * sets.len()) as f64;
            }
        }
    };
    for (index, &set) in sets.iter().enumerate() {
        path(pivot, set, 0.0);
        cover
            .members(index)
            .for_each(|element| path(set, 1 + sets.len() + element, 0.0));
        if !single_source {
            let rise = |other: usize| 0.45 * height * (other - set - 1) as f64 / sets.len() as f64;
            sets[index + 1..]
                .iter()
                .for_each(|&other| path(set, other, rise(other)));
        }
    }
    for step in 1..length {
        let is_in_row = |y: f64| (y - step as f64).abs() < 0.5;
        let row = builder.network.vertices.iter_mut().filter_map(|vertex| {
            match &mut vertex.coordinates {
                Some(Coordinates::Plane { x, y }) if is_in_row(*y) => Some(x),
                _ => None,
            }
        });
        move_apart(row.collect(), width);
    }
    let smallest = cover.smallest_cover();
    let mut reduced = builder
        .finish(0.5, smallest.len())
        .solved_by(smallest.iter().map(|&set| (pivot, sets[set])));
    if single_source {
        reduced.settings.sources = vec![VertexId::new(pivot)];
    }
    Ok(reduced)
}

/// Parts the vertices of a row of this `width`, given by their places along it, where paths cross on them.
fn move_apart(mut row: Vec<&mut f64>, width: f64) {
    row.sort_by(|a, b| a.total_cmp(b));
    let gap = ROW_GAP.min(width / row.len() as f64);
    // Pushing only to the right keeps the gaps, as does pushing only to the left, and so does their mean.
    let mut right: Vec<f64> = row.iter().map(|x| **x).collect();
    let mut left = right.clone();
    for (up, down) in (1..row.len()).zip((1..row.len()).rev()) {
        right[up] = right[up].max(right[up - 1] + gap);
        left[down - 1] = left[down - 1].min(left[down] - gap);
    }
    row.into_iter()
        .zip(left.into_iter().zip(right))
        .for_each(|(x, (left, right))| *x = (left + right) / 2.0);
}
