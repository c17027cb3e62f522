//! Edges as springs and vertices as charges, with far charges taken in groups (Barnes and Hut).

use super::{Point, between, shift};
use crate::graph::Adjacency;

/// How hard vertices push, against the pull of an edge of length 1.
const CHARGE: f32 = 0.35;

/// A group of vertices. Groups are listed in depth-first order, and `after` skips a group's parts.
struct Group {
    centre: Point,
    size: f32,
    width_squared: f32,
    after: usize,
}

/// Lists the groups of `points`, halving each along its longer side.
fn group(points: &mut [Point], groups: &mut Vec<Group>) {
    let (low, high) = super::frame::bounds(points);
    let (span, width) = between(low, high);
    let index = groups.len();
    let centre = super::frame::centre(points);
    groups.push(Group { centre, size: points.len() as f32, width_squared: width * width, after: 0 });
    if points.len() > 1 {
        let (axis, middle) = (usize::from(span[1] > span[0]), points.len() / 2);
        points.select_nth_unstable_by(middle, |a, b| a[axis].total_cmp(&b[axis]));
        let (first, second) = points.split_at_mut(middle);
        group(first, groups);
        group(second, groups);
    }
    groups[index].after = groups.len();
}

/// The push on a vertex at `point`. It falls with the square of the distance, which keeps the rim from being crushed.
fn push(point: Point, groups: &[Group]) -> Point {
    let (mut force, mut index) = ([0.0; 2], 0);
    while let Some(group) = groups.get(index) {
        let step = [point[0] - group.centre[0], point[1] - group.centre[1]];
        let squared = step[0] * step[0] + step[1] * step[1];
        if group.width_squared > 1.5 * squared {
            index += 1;
            continue;
        }
        let softened = squared + 1e-4;
        shift(&mut force, step, CHARGE * group.size / (softened * softened.sqrt()));
        index = group.after;
    }
    force
}

/// Lets the forces act on `points`, which should be untangled already.
pub fn settle(points: &mut [Point], adjacency: &Adjacency) {
    let rounds = (500_000 / points.len()).clamp(24, 240);
    let mut groups = Vec::with_capacity(2 * points.len());
    for round in 0..rounds {
        groups.clear();
        group(&mut points.to_vec(), &mut groups);
        let left = 1.0 - round as f32 / rounds as f32;
        let stride = 0.002 + 0.6 * left * left;
        for vertex in 0..points.len() {
            let mut force = push(points[vertex], &groups);
            for (neighbour, _) in adjacency.arcs(vertex) {
                let (step, length) = between(points[vertex], points[neighbour]);
                // Edges between hubs pull less, so that a dense core opens up.
                let slack = adjacency.degree(vertex).min(adjacency.degree(neighbour)) as f32;
                shift(&mut force, step, length / slack);
            }
            let strength = between([0.0; 2], force).1.max(1e-9);
            shift(&mut points[vertex], force, (stride / strength).min(0.5));
        }
    }
}
