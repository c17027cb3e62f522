//! Edges as springs and vertices as charges, with far charges taken in groups (Barnes and Hut).

use super::force::LEGIBLE;
use super::{Point, between, frame, shift};
use crate::graph::Adjacency;

/// How the push between two vertices falls with their distance.
#[derive(Clone, Copy, PartialEq)]
pub enum Falloff {
    /// With its square, which spaces vertices evenly.
    Steep,
    /// With its power 1.5, which sets clusters and branches apart.
    Gentle,
}

/// A group of vertices. Groups are listed in depth-first order, and `after` skips a group's parts.
struct Group {
    centre: Point,
    size: f32,
    width_squared: f32,
    after: usize,
}

/// Lists the groups of `points`, halving each along its longer side.
fn group(points: &mut [Point], groups: &mut Vec<Group>) {
    let (low, high) = frame::bounds(points);
    let (span, width) = between(low, high);
    let index = groups.len();
    groups.push(Group {
        centre: frame::centre(points),
        size: points.len() as f32,
        width_squared: width * width,
        after: 0,
    });
    if points.len() > 1 {
        let axis = usize::from(span[1] > span[0]);
        let middle = points.len() / 2;
        points.select_nth_unstable_by(middle, |a, b| a[axis].total_cmp(&b[axis]));
        let (first, second) = points.split_at_mut(middle);
        group(first, groups);
        group(second, groups);
    }
    groups[index].after = groups.len();
}

/// The push of all vertices on each.
fn pushes(points: &[Point], falloff: Falloff) -> Vec<Point> {
    let mut groups = Vec::with_capacity(2 * points.len());
    group(&mut points.to_vec(), &mut groups);
    // A small graph can afford to be exact, and shows any lopsidedness.
    let opening = if points.len() <= LEGIBLE { 0.0 } else { 1.5 };
    let push = |point: &Point| {
        let mut force = [0.0; 2];
        let mut index = 0;
        while let Some(group) = groups.get(index) {
            let step = [point[0] - group.centre[0], point[1] - group.centre[1]];
            let squared = step[0] * step[0] + step[1] * step[1];
            if group.width_squared > opening * squared {
                index += 1;
                continue;
            }
            let softened = squared + 1e-5;
            let fall = if falloff == Falloff::Steep {
                softened.sqrt()
            } else {
                softened.sqrt().sqrt()
            };
            shift(&mut force, step, group.size / (softened * fall));
            index = group.after;
        }
        force
    };
    points.iter().map(push).collect()
}

/// The pull of its edges on `vertex`.
fn pull(points: &[Point], adjacency: &Adjacency, vertex: usize) -> Point {
    let mut force = [0.0; 2];
    for (neighbour, _) in adjacency.arcs(vertex) {
        let (step, length) = between(points[vertex], points[neighbour]);
        // Edges between hubs pull less, so that a dense core opens up.
        shift(
            &mut force,
            step,
            length / adjacency.degree(vertex).min(adjacency.degree(neighbour)) as f32,
        );
    }
    force
}

/// Lets the forces act on `points`, which should be untangled already and have edges about one unit long.
pub fn settle(points: &mut [Point], adjacency: &Adjacency, falloff: Falloff, rounds: usize) {
    for round in 0..rounds {
        let pushes = pushes(points, falloff);
        // The charge is set so that the drawing as a whole neither grows nor shrinks.
        let middle = frame::centre(points);
        let outwards = |vertex: usize, force: Point| {
            let way = between(middle, points[vertex]).0;
            way[0] * force[0] + way[1] * force[1]
        };
        let pulled: f32 = (0..points.len())
            .map(|vertex| outwards(vertex, pull(points, adjacency, vertex)))
            .sum();
        let pushed: f32 = pushes
            .iter()
            .enumerate()
            .map(|(vertex, &push)| outwards(vertex, push))
            .sum();
        let charge = -pulled / pushed.max(1e-9);
        let left = 1.0 - round as f32 / rounds as f32;
        let stride = 0.005 + 0.8 * left * left;
        for (vertex, push) in pushes.into_iter().enumerate() {
            let mut force = pull(points, adjacency, vertex);
            shift(&mut force, push, charge);
            shift(
                &mut points[vertex],
                force,
                (stride / between([0.0; 2], force).1.max(1e-9)).min(0.6),
            );
        }
    }
}

/// Moves vertices off the edges that pass by them, where they would seem to be joined to the edges' ends.
pub fn clear_edges(points: &mut [Point], ends: &[(usize, usize)], gap: f32) {
    for _ in 0..12 {
        for &(u, v) in ends {
            for vertex in (0..points.len()).filter(|&vertex| vertex != u && vertex != v) {
                let (along, length) = between(points[u], points[v]);
                let off = between(points[u], points[vertex]).0;
                let share = (off[0] * along[0] + off[1] * along[1]) / (length * length);
                let aside = (off[1] * along[0] - off[0] * along[1]) / length;
                if (0.0..1.0).contains(&share) && aside.abs() < gap {
                    let way = [-along[1], along[0]]
                        .map(|part| part / length * (gap - aside.abs()).copysign(aside));
                    shift(&mut points[vertex], way, 0.25);
                    shift(&mut points[u], way, -0.1 * (1.0 - share));
                    shift(&mut points[v], way, -0.1 * share);
                }
            }
        }
    }
}
