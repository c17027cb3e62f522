//! Random graphs, in time close to linear in their size. Each is made connected, since the reach is 0 otherwise.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use rand::Rng;

use super::builder::{GraphBuilder, MAX_VERTICES, Point};
use super::parameters::Values;
use super::{GenerateError, Generated, Generator, Parameter, Shelf};
use crate::graph::{GraphData, UnionFind};
use crate::random::below;

const VERTICES: Parameter = Parameter::count("vertices", "Vertices", (3, MAX_VERTICES), "60");

pub(super) static ERDOS_RENYI: Generator = Generator {
    id: "erdos-renyi",
    name: "Erdős–Rényi",
    summary: "Every pair is joined with the same chance; each stray piece is then tied on by one edge.",
    shelf: Shelf::Random,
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
    shelf: Shelf::Random,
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
    shelf: Shelf::Random,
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
    summary: "Radios scattered on a field hear those nearby; stray groups get the shortest link that ties them on.",
    shelf: Shelf::Random,
    credit: None,
    parameters: &[
        VERTICES,
        Parameter::real("degree", "Mean degree", (1.0, 50.0), "5"),
    ],
    build: geometric,
};

fn erdos_renyi(values: &Values<'_>) -> Result<Generated, GenerateError> {
    let count = values.count(0);
    let degree = values.real(1);
    let mut random = values.random();
    let mut builder = GraphBuilder::sized(count as u64, (count as f64 * degree / 2.0) as u64)?;
    builder.network = GraphData::numbered(count, []);
    let ln_miss = libm::log1p(-(degree / (count - 1) as f64).min(1.0));
    for vertex in 1..count {
        // The gaps between one vertex's earlier neighbours are geometric.
        let mut earlier = -1.0;
        loop {
            earlier += 1.0 + libm::floor(libm::log1p(-random.random::<f64>()) / ln_miss);
            if earlier >= vertex as f64 {
                break;
            }
            builder.join(earlier as usize, vertex);
        }
    }
    let components = builder.network.components();
    for stray in &components[1..] {
        builder.join(
            components[0][below(&mut random, components[0].len())].index(),
            stray[0].index(),
        );
    }
    Ok(builder.finish(0.6, 5))
}

fn small_world(values: &Values<'_>) -> Result<Generated, GenerateError> {
    let count = values.count(0);
    let rewiring = values.real(2);
    let mut random = values.random();
    let side = values.count(1).min((count - 1) / 2);
    let mut builder = GraphBuilder::sized(count as u64, (count * side) as u64)?;
    builder.circle(count);
    let key = |u: usize, v: usize| (u.min(v), u.max(v));
    let lattice =
        |from| (from..=side).flat_map(move |gap| (0..count).map(move |u| (u, (u + gap) % count)));
    let mut pairs: BTreeSet<(usize, usize)> = lattice(1).map(|(u, v)| key(u, v)).collect();
    // The ring itself stays, and keeps the graph connected.
    for (u, v) in lattice(2) {
        let other = below(&mut random, count);
        if random.random::<f64>() < rewiring && other != u && pairs.insert(key(u, other)) {
            pairs.remove(&key(u, v));
        }
    }
    pairs.into_iter().for_each(|(u, v)| builder.join(u, v));
    Ok(builder.finish(0.5, 4))
}

fn preferential(values: &Values<'_>) -> Result<Generated, GenerateError> {
    let count = values.count(0);
    let each = values.count(1);
    let mut random = values.random();
    let mut builder = GraphBuilder::sized(count as u64, (count * each) as u64)?;
    builder.network = GraphData::numbered(count, []);
    let mut ends: Vec<usize> = Vec::new();
    for newcomer in 1..count {
        let mut chosen: BTreeSet<usize> = if newcomer <= each {
            (0..newcomer).collect()
        } else {
            BTreeSet::new()
        };
        while chosen.len() < each.min(newcomer) {
            chosen.insert(ends[below(&mut random, ends.len())]);
        }
        for known in chosen {
            builder.join(known, newcomer);
            ends.extend([known, newcomer]);
        }
    }
    Ok(builder.finish(0.5, 5))
}

fn geometric(values: &Values<'_>) -> Result<Generated, GenerateError> {
    let count = values.count(0);
    let degree = values.real(1);
    let mut random = values.random();
    let mut builder = GraphBuilder::sized(count as u64, (count as f64 * degree / 2.0) as u64)?;
    // One point to a unit of area, so a disc whose area is the degree holds that many.
    let side = (count as f64).sqrt();
    let points: Vec<Point> = (0..count)
        .map(|_| (side * random.random::<f64>(), side * random.random::<f64>()))
        .collect();
    for &point in &points {
        builder.vertex(point);
    }
    let mut joined = UnionFind::new(count);
    let mut pieces = count;
    let range = (degree / PI).sqrt();
    let mut radius = range;
    while pieces > 1 {
        // Past the range, this is Kruskal's algorithm on ever longer links.
        for (length, u, v) in near_pairs(&points, side, radius) {
            let were_apart = joined.union(u, v);
            if were_apart || (radius == range && length <= range) {
                builder.join(u, v);
            }
            pieces -= usize::from(were_apart);
        }
        radius *= 1.5;
    }
    Ok(builder.finish(0.7, 4))
}

/// The pairs of points within `radius` of each other, nearest first.
fn near_pairs(points: &[Point], side: f64, radius: f64) -> Vec<(f64, usize, usize)> {
    let width = (side / radius) as usize + 3;
    let mut cells: Vec<Vec<usize>> = vec![Vec::new(); width * width];
    let mut pairs = Vec::new();
    for (v, &(x, y)) in points.iter().enumerate() {
        let cell = ((y / radius) as usize + 1) * width + (x / radius) as usize + 1;
        for row in [cell - width, cell, cell + width] {
            let earlier = cells[row - 1..=row + 1].iter().flatten();
            let measured = earlier.map(|&u| (libm::hypot(points[u].0 - x, points[u].1 - y), u, v));
            pairs.extend(measured.filter(|&(length, ..)| length <= radius));
        }
        cells[cell].push(v);
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    pairs
}
