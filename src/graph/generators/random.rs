//! Random graphs, in time close to linear in their size. Each is made connected, since the reach is
//! 0 otherwise.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use rand::Rng;

use super::builder::{GraphBuilder, MAX_VERTICES, Point};
use super::parameters::Values;
use super::{Category, GenerateError, Generated, Generator, Parameter};
use crate::graph::{GraphData, UnionFind};
use crate::random::random_index;

const VERTICES: Parameter = Parameter::count("vertices", "Vertices", (3, MAX_VERTICES), "60");

pub(super) static ERDOS_RENYI: Generator = Generator {
    id: "erdos-renyi",
    name: "Erdős–Rényi",
    summary: "Every pair is joined with the same chance; each stray piece is then tied on by one \
              edge.",
    category: Category::Random,
    credit: None,
    parameters: &[
        VERTICES,
        Parameter::real("degree", "Mean degree", (0.5, 100.0), "3"),
    ],
    build: erdos_renyi,
};

pub(super) static SMALL_WORLD: Generator = Generator {
    id: "small-world",
    name: "Small world",
    summary: "A ring of near neighbours, some of whose longer edges are moved to make shortcuts.",
    category: Category::Random,
    credit: None,
    parameters: &[
        VERTICES,
        Parameter::count("neighbours", "Neighbours on each side", (2, 20), "2"),
        Parameter::real("rewiring", "Chance of a shortcut", (0.0, 1.0), "0.1"),
    ],
    build: small_world,
};

pub(super) static PREFERENTIAL: Generator = Generator {
    id: "preferential",
    name: "Preferential attachment",
    summary: "Newcomers join the well connected: a few hubs and a wide fringe.",
    category: Category::Random,
    credit: None,
    parameters: &[
        VERTICES,
        Parameter::count("edges", "Edges of each newcomer", (1, 20), "2"),
    ],
    build: preferential,
};

pub(super) static GEOMETRIC: Generator = Generator {
    id: "geometric",
    name: "Geometric",
    summary: "Radios scattered on a field hear those nearby; stray groups get the shortest link \
              that ties them on.",
    category: Category::Random,
    credit: None,
    parameters: &[
        VERTICES,
        Parameter::real("degree", "Mean degree", (1.0, 50.0), "5"),
    ],
    build: geometric,
};

/// G(n, p), drawn by skipping over the pairs that are not joined.
fn erdos_renyi(values: &Values<'_>) -> Result<Generated, GenerateError> {
    let count = values.count("vertices");
    let degree = values.real("degree");
    let mut rng = values.rng();
    let mut builder = GraphBuilder::for_size(count as u64, (count as f64 * degree / 2.0) as u64)?;
    builder.network = GraphData::numbered(count, []);

    // The gaps between a vertex's lower neighbours have a geometric distribution.
    let edge_probability = (degree / (count - 1) as f64).min(1.0);
    let ln_no_edge = libm::log1p(-edge_probability);
    for vertex in 1..count {
        let mut neighbour = -1.0;
        loop {
            let skipped = libm::floor(libm::log1p(-rng.random::<f64>()) / ln_no_edge);
            neighbour += 1.0 + skipped;
            if neighbour >= vertex as f64 {
                break;
            }
            builder.join(neighbour as usize, vertex);
        }
    }

    // Each other component is joined to a random vertex of the largest.
    let components = builder.network.components();
    let largest = &components[0];
    for component in &components[1..] {
        let anchor = largest[random_index(&mut rng, largest.len())];
        builder.join(anchor.index(), component[0].index());
    }
    Ok(builder.finish(0.6, 5))
}

/// The Watts–Strogatz model, except that the ring's own edges stay and keep the graph connected.
fn small_world(values: &Values<'_>) -> Result<Generated, GenerateError> {
    let count = values.count("vertices");
    let rewiring_probability = values.real("rewiring");
    let longest_span = values.count("neighbours").min((count - 1) / 2);
    let mut rng = values.rng();
    let mut builder = GraphBuilder::for_size(count as u64, (count * longest_span) as u64)?;
    builder.add_circle(count);

    let ordered = |u: usize, v: usize| (u.min(v), u.max(v));
    let edges_of_span = |span: usize| (0..count).map(move |u| (u, (u + span) % count));
    let lattice = (1..=longest_span).flat_map(edges_of_span);
    let mut edges: BTreeSet<(usize, usize)> = lattice.map(|(u, v)| ordered(u, v)).collect();
    for (u, v) in (2..=longest_span).flat_map(edges_of_span) {
        let new_end = random_index(&mut rng, count);
        let is_rewired = rng.random::<f64>() < rewiring_probability;
        if is_rewired && new_end != u && edges.insert(ordered(u, new_end)) {
            edges.remove(&ordered(u, v));
        }
    }
    for (u, v) in edges {
        builder.join(u, v);
    }
    Ok(builder.finish(0.5, 4))
}

/// The Barabási–Albert model.
fn preferential(values: &Values<'_>) -> Result<Generated, GenerateError> {
    let count = values.count("vertices");
    let edges_per_newcomer = values.count("edges");
    let mut rng = values.rng();
    let mut builder = GraphBuilder::for_size(count as u64, (count * edges_per_newcomer) as u64)?;
    builder.network = GraphData::numbered(count, []);

    // A vertex is listed once for each of its edges, so a draw picks it in proportion to its degree.
    let mut edge_ends: Vec<usize> = Vec::new();
    for newcomer in 1..count {
        let mut neighbours = BTreeSet::new();
        if newcomer <= edges_per_newcomer {
            neighbours.extend(0..newcomer);
        } else {
            while neighbours.len() < edges_per_newcomer {
                neighbours.insert(edge_ends[random_index(&mut rng, edge_ends.len())]);
            }
        }
        for neighbour in neighbours {
            builder.join(neighbour, newcomer);
            edge_ends.extend([neighbour, newcomer]);
        }
    }
    Ok(builder.finish(0.5, 5))
}

/// A random geometric graph in a square.
fn geometric(values: &Values<'_>) -> Result<Generated, GenerateError> {
    let count = values.count("vertices");
    let degree = values.real("degree");
    let mut rng = values.rng();
    let mut builder = GraphBuilder::for_size(count as u64, (count as f64 * degree / 2.0) as u64)?;

    // There is one point for each unit of area, so a disc whose area is the degree holds that many.
    let side = (count as f64).sqrt();
    let mut radius = (degree / PI).sqrt();
    let points: Vec<Point> = (0..count)
        .map(|_| (side * rng.random::<f64>(), side * rng.random::<f64>()))
        .collect();
    for &point in &points {
        builder.add_vertex(point);
    }
    let mut components = UnionFind::new(count);
    let mut component_count = count;
    for (u, v) in pairs_within(radius, &points, side) {
        builder.join(u, v);
        component_count -= usize::from(components.union(u, v));
    }

    // Kruskal's algorithm joins the components, looking at ever longer pairs.
    while component_count > 1 {
        radius *= 1.5;
        for (u, v) in pairs_within(radius, &points, side) {
            if components.union(u, v) {
                builder.join(u, v);
                component_count -= 1;
            }
        }
    }
    Ok(builder.finish(0.7, 4))
}

/// The pairs of points within `radius` of each other, nearest first, in a square of this side.
fn pairs_within(radius: f64, points: &[Point], side: f64) -> Vec<(usize, usize)> {
    // The points go into a grid of cells as wide as the radius, with a border of empty cells. A
    // point's neighbours are then in the nine cells around it.
    let columns = (side / radius) as usize + 3;
    let mut cells: Vec<Vec<usize>> = vec![Vec::new(); columns * columns];
    let mut pairs = Vec::new();
    for (v, &(x, y)) in points.iter().enumerate() {
        let cell = ((y / radius) as usize + 1) * columns + (x / radius) as usize + 1;
        for middle_cell in [cell - columns, cell, cell + columns] {
            for &u in cells[middle_cell - 1..=middle_cell + 1].iter().flatten() {
                let distance = libm::hypot(points[u].0 - x, points[u].1 - y);
                if distance <= radius {
                    pairs.push((distance, (u, v)));
                }
            }
        }
        cells[cell].push(v);
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    pairs.into_iter().map(|(_, pair)| pair).collect()
}
