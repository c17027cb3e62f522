//! The usual shapes.

use std::f64::consts::TAU;

use super::builder::{GraphBuilder, MAX_VERTICES, ORIGIN, Point, on_circle};
use super::{Category, GenerateError, Generator, Parameter};

pub(super) static PATH: Generator = Generator {
    id: "path",
    name: "Path",
    summary: "One chain: every edge between two vertices has to work.",
    category: Category::Regular,
    credit: None,
    parameters: &[Parameter::count(
        "vertices",
        "Vertices",
        (1, MAX_VERTICES),
        "12",
    )],
    build: |values| {
        let count = values.count("vertices");
        let mut builder = GraphBuilder::default();
        // The path is drawn on an arc, so that an added edge does not hide behind it.
        let arc_turns = 0.6;
        let radius = count as f64 / (arc_turns * TAU);
        for index in 0..count {
            let turns = arc_turns * ((index as f64 + 0.5) / count as f64 - 0.5);
            builder.add_vertex(on_circle(ORIGIN, radius, turns));
        }
        for index in 1..count {
            builder.join(index - 1, index);
        }
        Ok(builder.finish(0.7, 2))
    },
};

pub(super) static CYCLE: Generator = Generator {
    id: "cycle",
    name: "Cycle",
    summary: "A ring: two ways round between any two vertices.",
    category: Category::Regular,
    credit: None,
    parameters: &[Parameter::count(
        "vertices",
        "Vertices",
        (3, MAX_VERTICES),
        "16",
    )],
    build: |values| Ok(cycle(values.count("vertices")).finish(0.7, 2)),
};

pub(super) static STAR: Generator = Generator {
    id: "star",
    name: "Star",
    summary: "One hub, and leaves that each hang by a single edge.",
    category: Category::Regular,
    credit: None,
    parameters: &[Parameter::count(
        "leaves",
        "Leaves",
        (1, MAX_VERTICES - 1),
        "8",
    )],
    build: |values| Ok(tree(values.count("leaves"), 1)?.finish(0.5, 4)),
};

pub(super) static TREE: Generator = Generator {
    id: "tree",
    name: "Tree",
    summary: "A full tree: one path between any two vertices, and many equally bad leaves.",
    category: Category::Regular,
    credit: None,
    parameters: &[
        Parameter::count("children", "Children of each vertex", (2, 20), "2"),
        Parameter::count("depth", "Depth", (1, 16), "4"),
    ],
    build: |values| Ok(tree(values.count("children"), values.count("depth"))?.finish(0.7, 4)),
};

pub(super) static GRID: Generator = Generator {
    id: "grid",
    name: "Grid",
    summary: "A square lattice, whose corners are its weak spots.",
    category: Category::Regular,
    credit: None,
    parameters: &[
        Parameter::count("rows", "Rows", (1, 1000), "6"),
        Parameter::count("columns", "Columns", (1, 1000), "6"),
    ],
    build: |values| Ok(grid(values.count("rows"), values.count("columns"))?.finish(0.55, 2)),
};

pub(super) static LADDER: Generator = Generator {
    id: "ladder",
    name: "Ladder",
    summary: "Two paths joined by rungs: long, narrow, and exact at any length.",
    category: Category::Regular,
    credit: None,
    parameters: &[Parameter::count(
        "rungs",
        "Rungs",
        (1, MAX_VERTICES / 2),
        "10",
    )],
    build: |values| Ok(grid(2, values.count("rungs"))?.finish(0.7, 2)),
};

pub(super) static BARBELL: Generator = Generator {
    id: "barbell",
    name: "Barbell",
    summary: "Two tight groups, and a thin path between them.",
    category: Category::Regular,
    credit: None,
    parameters: &[
        Parameter::count("size", "Vertices in each clique", (2, 1000), "6"),
        Parameter::count("length", "Edges in the path", (1, 100_000), "4"),
    ],
    build: |values| {
        let size = values.count("size");
        let length = values.count("length");
        let mut builder = GraphBuilder::default();
        let offset = clique_radius(size) + length as f64 / 2.0;
        // The first vertices of the two cliques face each other, and the path joins them.
        let left_end = add_clique(&mut builder, size, (-offset, 0.0), 0.25);
        let right_end = add_clique(&mut builder, size, (offset, 0.0), 0.75);
        let id_at = |step: usize| (2 * size + step - 1).to_string();
        builder.add_path((left_end, right_end), length, 0.0, id_at);
        Ok(builder.finish(0.6, 2))
    },
};

pub(super) static RING_OF_CLIQUES: Generator = Generator {
    id: "ring-of-cliques",
    name: "Ring of cliques",
    summary: "Tight groups in a circle, each joined to the next by one edge.",
    category: Category::Regular,
    credit: None,
    parameters: &[
        Parameter::count("cliques", "Cliques", (3, 50_000), "6"),
        Parameter::count("size", "Vertices in each", (2, 1000), "5"),
    ],
    build: |values| {
        let count = values.count("cliques");
        let size = values.count("size");
        let vertices = count as u64 * size as u64;
        let edges = vertices * (size as u64 - 1) / 2 + count as u64;
        let mut builder = GraphBuilder::for_size(vertices, edges)?;
        let radius = (2.0 * clique_radius(size) + 1.5) * count as f64 / TAU + clique_radius(size);
        for index in 0..count {
            let turns = index as f64 / count as f64;
            let centre = on_circle(ORIGIN, radius, turns);
            // A clique's first two vertices face inwards. Its first is joined to the second of
            // the next clique.
            let facing_inwards = turns + 0.5 - 0.5 / size as f64;
            let first = add_clique(&mut builder, size, centre, facing_inwards);
            builder.join(first, (first + size + 1) % (count * size));
        }
        Ok(builder.finish(0.6, 3))
    },
};

pub(super) fn cycle(count: usize) -> GraphBuilder {
    let mut builder = GraphBuilder::default();
    builder.add_circle(count);
    for index in 0..count {
        builder.join(index, (index + 1) % count);
    }
    builder
}

/// A full tree with each level on a circle.
fn tree(children: usize, depth: usize) -> Result<GraphBuilder, GenerateError> {
    let level_sizes = (0..=depth as u32).map(|level| (children as u64).saturating_pow(level));
    let count = level_sizes.fold(0, u64::saturating_add);
    let mut builder = GraphBuilder::for_size(count, count - 1)?;
    builder.add_vertex(ORIGIN);
    for level in 1..=depth {
        let width = children.pow(level as u32);
        for index in 0..width {
            let turns = (index as f64 + 0.5) / width as f64;
            let child = builder.add_vertex(on_circle(ORIGIN, level as f64, turns));
            // The vertices are numbered as in a heap.
            builder.join((child - 1) / children, child);
        }
    }
    Ok(builder)
}

fn grid(rows: usize, columns: usize) -> Result<GraphBuilder, GenerateError> {
    let mut builder = GraphBuilder::for_size((rows * columns) as u64, 2 * (rows * columns) as u64)?;
    for index in 0..rows * columns {
        let (row, column) = (index / columns, index % columns);
        let vertex = builder.add_vertex((column as f64, row as f64));
        if column > 0 {
            builder.join(vertex - 1, vertex);
        }
        if row > 0 {
            builder.join(vertex - columns, vertex);
        }
    }
    Ok(builder)
}

fn clique_radius(size: usize) -> f64 {
    0.4 + size as f64 / TAU
}

/// Adds a clique on a circle, and returns its first vertex. That lies `first_turns` of a full turn
/// clockwise from the top.
fn add_clique(builder: &mut GraphBuilder, size: usize, centre: Point, first_turns: f64) -> usize {
    let first = builder.network.vertices.len();
    for index in 0..size {
        let turns = first_turns + index as f64 / size as f64;
        let vertex = builder.add_vertex(on_circle(centre, clique_radius(size), turns));
        for earlier in first..vertex {
            builder.join(earlier, vertex);
        }
    }
    first
}
