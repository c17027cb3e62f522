//! The usual shapes.

use std::f64::consts::TAU;

use super::builder::{GraphBuilder, MAX_VERTICES, Point, around};
use super::{GenerateError, Generator, Parameter, Shelf};

pub(super) static PATH: Generator = Generator {
    id: "path",
    name: "Path",
    summary: "One chain: every edge between two vertices has to work.",
    shelf: Shelf::Regular,
    credit: None,
    parameters: &[Parameter::count(
        "vertices",
        "Vertices",
        (1, MAX_VERTICES),
        "12",
    )],
    build: |values| {
        let count = values.count(0);
        let mut builder = GraphBuilder::default();
        // On an arc, so that an added edge does not hide behind the path.
        for index in 0..count {
            let turns = 0.6 * ((index as f64 + 0.5) / count as f64 - 0.5);
            builder.vertex(around((0.0, 0.0), count as f64 / (0.6 * TAU), turns));
        }
        (1..count).for_each(|index| builder.join(index - 1, index));
        Ok(builder.finish(0.7, 2))
    },
};

pub(super) static CYCLE: Generator = Generator {
    id: "cycle",
    name: "Cycle",
    summary: "A ring: two ways round between any two vertices.",
    shelf: Shelf::Regular,
    credit: None,
    parameters: &[Parameter::count(
        "vertices",
        "Vertices",
        (3, MAX_VERTICES),
        "16",
    )],
    build: |values| Ok(cycle(values.count(0)).finish(0.7, 2)),
};

pub(super) static STAR: Generator = Generator {
    id: "star",
    name: "Star",
    summary: "One hub, and leaves that each hang by a single edge.",
    shelf: Shelf::Regular,
    credit: None,
    parameters: &[Parameter::count(
        "leaves",
        "Leaves",
        (1, MAX_VERTICES - 1),
        "8",
    )],
    build: |values| Ok(tree(values.count(0), 1)?.finish(0.5, 4)),
};

pub(super) static TREE: Generator = Generator {
    id: "tree",
    name: "Tree",
    summary: "A full tree: one path between any two vertices, and many equally bad leaves.",
    shelf: Shelf::Regular,
    credit: None,
    parameters: &[
        Parameter::count("children", "Children of each vertex", (2, 20), "2"),
        Parameter::count("depth", "Depth", (1, 16), "4"),
    ],
    build: |values| Ok(tree(values.count(0), values.count(1))?.finish(0.7, 4)),
};

pub(super) static GRID: Generator = Generator {
    id: "grid",
    name: "Grid",
    summary: "A square lattice, whose corners are its weak spots.",
    shelf: Shelf::Regular,
    credit: None,
    parameters: &[
        Parameter::count("rows", "Rows", (1, 1000), "6"),
        Parameter::count("columns", "Columns", (1, 1000), "6"),
    ],
    build: |values| Ok(grid(values.count(0), values.count(1))?.finish(0.55, 2)),
};

pub(super) static LADDER: Generator = Generator {
    id: "ladder",
    name: "Ladder",
    summary: "Two paths joined by rungs: long, narrow, and exact at any length.",
    shelf: Shelf::Regular,
    credit: None,
    parameters: &[Parameter::count(
        "rungs",
        "Rungs",
        (1, MAX_VERTICES / 2),
        "10",
    )],
    build: |values| Ok(grid(2, values.count(0))?.finish(0.7, 2)),
};

pub(super) static BARBELL: Generator = Generator {
    id: "barbell",
    name: "Barbell",
    summary: "Two tight groups, and a thin path between them.",
    shelf: Shelf::Regular,
    credit: None,
    parameters: &[
        Parameter::count("size", "Vertices in each clique", (2, 1000), "6"),
        Parameter::count("length", "Edges in the path", (1, 100_000), "4"),
    ],
    build: |values| {
        let size = values.count(0);
        let length = values.count(1);
        let mut builder = GraphBuilder::default();
        let offset = clique_radius(size) + length as f64 / 2.0;
        let ends = (
            clique(&mut builder, size, (-offset, 0.0), 0.25),
            clique(&mut builder, size, (offset, 0.0), 0.75),
        );
        builder.path(ends, length, 0.0, |step| (2 * size + step - 1).to_string());
        Ok(builder.finish(0.6, 2))
    },
};

pub(super) static RING_OF_CLIQUES: Generator = Generator {
    id: "ring-of-cliques",
    name: "Ring of cliques",
    summary: "Tight groups in a circle, each joined to the next by one edge.",
    shelf: Shelf::Regular,
    credit: None,
    parameters: &[
        Parameter::count("cliques", "Cliques", (3, 50_000), "6"),
        Parameter::count("size", "Vertices in each", (2, 1000), "5"),
    ],
    build: |values| {
        let count = values.count(0);
        let size = values.count(1);
        let vertices = count as u64 * size as u64;
        let mut builder =
            GraphBuilder::sized(vertices, vertices * (size as u64 - 1) / 2 + count as u64)?;
        let radius = (2.0 * clique_radius(size) + 1.5) * count as f64 / TAU + clique_radius(size);
        for index in 0..count {
            let turns = index as f64 / count as f64;
            let first = clique(
                &mut builder,
                size,
                around((0.0, 0.0), radius, turns),
                turns + 0.5 - 0.5 / size as f64,
            );
            builder.join(first, (first + size + 1) % (count * size));
        }
        Ok(builder.finish(0.6, 3))
    },
};

pub(super) fn cycle(count: usize) -> GraphBuilder {
    let mut builder = GraphBuilder::default();
    builder.circle(count);
    (0..count).for_each(|index| builder.join(index, (index + 1) % count));
    builder
}

/// A full tree with each level on a circle.
fn tree(children: usize, depth: usize) -> Result<GraphBuilder, GenerateError> {
    let count = (0..=depth as u32).fold(0u64, |sum, level| {
        sum.saturating_add((children as u64).saturating_pow(level))
    });
    let mut builder = GraphBuilder::sized(count, count - 1)?;
    builder.vertex((0.0, 0.0));
    for level in 1..=depth {
        let width = children.pow(level as u32);
        for index in 0..width {
            let child = builder.vertex(around(
                (0.0, 0.0),
                level as f64,
                (index as f64 + 0.5) / width as f64,
            ));
            builder.join((child - 1) / children, child);
        }
    }
    Ok(builder)
}

fn grid(rows: usize, columns: usize) -> Result<GraphBuilder, GenerateError> {
    let mut builder = GraphBuilder::sized((rows * columns) as u64, 2 * (rows * columns) as u64)?;
    for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
        let vertex = builder.vertex((column as f64, row as f64));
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

/// Adds a clique whose first vertex, which it returns, lies `turns` round from the top.
fn clique(builder: &mut GraphBuilder, size: usize, centre: Point, turns: f64) -> usize {
    let first = builder.network.vertices.len();
    for index in 0..size {
        let vertex = builder.vertex(around(
            centre,
            clique_radius(size),
            turns + index as f64 / size as f64,
        ));
        (first..vertex).for_each(|earlier| builder.join(earlier, vertex));
    }
    first
}
