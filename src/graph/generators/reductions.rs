//! The paper's two reductions from Set Cover.

use super::builder::GraphBuilder;
use super::parameters::{Values, split_into_groups};
use super::{Category, GenerateError, Generated, Generator, Parameter, Range};
use crate::graph::{Coordinates, Vertex, VertexId};

const MAX_SETS: usize = 16;
const MAX_ELEMENTS: usize = 64;
/// The vertices of a row are drawn this far apart where there is room, so that their discs do not
/// touch. An edge is about 1 long.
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
    summary: "Why the problem is hard: edges from the pivot p to the sets of a cover bring every \
              pair close.",
    category: Category::Paper,
    credit: None,
    parameters: PARAMETERS,
    build: |values| reduce(values, Variant::AllPairs),
};

pub(super) static SET_COVER_SOURCE: Generator = Generator {
    id: "set-cover-source",
    name: "Set Cover, one source",
    summary: "The same hardness with one source p, which must choose the sets that cover every \
              element.",
    category: Category::Paper,
    credit: None,
    parameters: PARAMETERS,
    build: |values| reduce(values, Variant::SingleSource),
};

/// An instance of Set Cover, whose elements are those that its sets name.
#[derive(Clone, Debug, PartialEq)]
pub struct SetCover {
    pub elements: Vec<String>,
    /// Each set as a bit mask, with one bit for each element.
    sets: Vec<u64>,
}

impl SetCover {
    /// Reads `a b c; c d`, `{a, b, c} {c, d}` or one set a line.
    pub fn parse(text: &str) -> Result<Self, GenerateError> {
        let bad_sets = |reason: String| {
            Err(GenerateError::BadValue {
                parameter: "sets",
                reason,
            })
        };
        let groups = split_into_groups(text);
        if !(1..=MAX_SETS).contains(&groups.len()) {
            return bad_sets(format!(
                "must list 1 to {MAX_SETS} sets, such as \"a b c; c d\", not {}",
                groups.len()
            ));
        }
        let mut cover = Self {
            elements: Vec::new(),
            sets: vec![0; groups.len()],
        };
        for (set, names) in groups.iter().enumerate() {
            for &name in names {
                let known = cover.elements.iter().position(|element| element == name);
                let element = known.unwrap_or(cover.elements.len());
                if element == MAX_ELEMENTS {
                    return bad_sets(format!("may name at most {MAX_ELEMENTS} elements"));
                }
                if known.is_none() {
                    cover.elements.push(name.to_owned());
                }
                cover.sets[set] |= 1 << element;
            }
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
        // A choice is a bit mask, with one bit for each set.
        let sets_in = |choice: u32| (0..self.sets.len()).filter(move |&set| choice >> set & 1 == 1);
        let is_cover = |&choice: &u32| {
            let covered = sets_in(choice).fold(0, |union, set| union | self.sets[set]);
            covered.count_ones() as usize == self.elements.len()
        };
        (0..1 << self.sets.len())
            .filter(is_cover)
            .min_by_key(|choice| choice.count_ones())
            .map_or_else(Vec::new, |choice| sets_in(choice).collect())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Variant {
    /// Every vertex is a source, and every two sets are joined by a path.
    AllPairs,
    /// The pivot is the only source.
    SingleSource,
}

/// The graph in which paths join the pivot to each set, and each set to each of its elements.
///
/// The vertices are numbered in this order: the pivot, the sets, the elements, and the inner
/// vertices of the paths. The pivot is drawn at the top, the sets below it and the elements lowest.
fn reduce(values: &Values<'_>, variant: Variant) -> Result<Generated, GenerateError> {
    let cover = SetCover::parse(values.text("sets"))?;
    let path_length = values.count("length");
    if path_length % 2 == 1 {
        return Err(GenerateError::BadValue {
            parameter: "length",
            reason: format!("must be even, not {path_length}"),
        });
    }

    // Place the pivot, the row of sets and the row of elements.
    let height = path_length as f64;
    let width = (2.6 * height).max(cover.elements.len() as f64);
    let x_in_row = |index: usize, count: usize| width * ((index as f64 + 0.5) / count as f64 - 0.5);
    let mut builder = GraphBuilder::default();
    let pivot = builder.add_named_vertex("p", (0.0, -height));
    let mut sets = Vec::new();
    for index in 0..cover.set_count() {
        let position = (x_in_row(index, cover.set_count()), 0.0);
        sets.push(builder.add_named_vertex(format!("S{}", index + 1), position));
    }
    let mut elements = Vec::new();
    for (index, name) in cover.elements.iter().enumerate() {
        let position = (x_in_row(index, cover.elements.len()), height);
        let vertex = builder.add_named_vertex(format!("e{}", index + 1), position);
        // An element may be called "p" or "S1", so its name is its label and not its id.
        builder.network.vertices[vertex].label = Some(name.clone());
        elements.push(vertex);
    }

    // Join them by paths.
    for (index, &set) in sets.iter().enumerate() {
        add_named_path(&mut builder, (pivot, set), path_length, 0.0);
        for element in cover.members(index) {
            add_named_path(&mut builder, (set, elements[element]), path_length, 0.0);
        }
        if variant == Variant::SingleSource {
            continue;
        }
        for (sets_between, &other) in sets[index + 1..].iter().enumerate() {
            // The path arches over the sets between its ends. It is also moved to the right, or its
            // middle would look like a junction with the path from such a set to the pivot.
            let bend = 0.45 * height * sets_between as f64 / sets.len() as f64;
            let inner_vertices = add_named_path(&mut builder, (set, other), path_length, bend);
            if sets_between > 0 {
                move_right(inner_vertices, width / (4 * sets.len()) as f64);
            }
        }
    }
    // The paths to the elements cross, and may put two vertices on one spot.
    for step in 1..path_length {
        separate_row(&mut builder.network.vertices, step as f64, width);
    }

    let smallest_cover = cover.smallest_cover();
    let solution = smallest_cover.iter().map(|&set| (pivot, sets[set]));
    let mut generated = builder
        .finish(0.5, smallest_cover.len())
        .with_solution(solution);
    if variant == Variant::SingleSource {
        generated.settings.sources = vec![VertexId::new(pivot)];
    }
    Ok(generated)
}

/// Adds a path whose inner vertices are named after its ends, as in "p-S1.2", and returns them.
fn add_named_path(
    builder: &mut GraphBuilder,
    (from, to): (usize, usize),
    length: usize,
    bend: f64,
) -> &mut [Vertex] {
    let vertices = &builder.network.vertices;
    let first_inner = vertices.len();
    let stem = format!("{}-{}", vertices[from].id, vertices[to].id);
    builder.add_path((from, to), length, bend, |step| format!("{stem}.{step}"));
    &mut builder.network.vertices[first_inner..]
}

fn move_right(vertices: &mut [Vertex], distance: f64) {
    for vertex in vertices {
        if let Some(Coordinates::Plane { x, .. }) = &mut vertex.coordinates {
            *x += distance;
        }
    }
}

/// Moves the vertices at about the height `row_y` sideways, until no two are too close.
fn separate_row(vertices: &mut [Vertex], row_y: f64, row_width: f64) {
    let mut xs: Vec<&mut f64> = vertices
        .iter_mut()
        .filter_map(|vertex| match &mut vertex.coordinates {
            Some(Coordinates::Plane { x, y }) if (*y - row_y).abs() < 0.5 => Some(x),
            _ => None,
        })
        .collect();
    xs.sort_by(|a, b| a.total_cmp(b));
    let gap = ROW_GAP.min(row_width / xs.len() as f64);

    // Pushing only to the right opens every gap, and so does pushing only to the left. The mean of
    // the two also has every gap, and leans to neither side.
    let mut pushed_right: Vec<f64> = xs.iter().map(|x| **x).collect();
    let mut pushed_left = pushed_right.clone();
    for index in 1..xs.len() {
        pushed_right[index] = pushed_right[index].max(pushed_right[index - 1] + gap);
    }
    for index in (1..xs.len()).rev() {
        pushed_left[index - 1] = pushed_left[index - 1].min(pushed_left[index] - gap);
    }
    for (index, x) in xs.into_iter().enumerate() {
        *x = (pushed_left[index] + pushed_right[index]) / 2.0;
    }
}
