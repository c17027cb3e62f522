//! Edges that make a disconnected graph connected.

use crate::graph::{Edge, Problem, UnionFind, VertexId};
use crate::oracle::{Subgraph, route_distances};

/// One edge fewer than there are components, placed so that they join centre to centre where they may, or at
/// the least cost where lengths or costs count.
/// `None` if the pairs that may be added cannot connect the graph.
pub fn joining_edges(problem: &Problem, components: &[Vec<VertexId>]) -> Option<Vec<Edge>> {
    let whole = Subgraph::of(problem.graph());
    let mut centres = centres(&whole, components);
    let mut group: Vec<usize> = vec![0; whole.vertex_count()];
    for (number, members) in components.iter().enumerate() {
        members
            .iter()
            .for_each(|member| group[member.index()] = number);
    }
    if problem.max_cost().is_some() || problem.candidates().depend_on_length() {
        return cheapest_joining(problem, &group, components.len());
    }
    let hub = problem.sources().single().unwrap_or(centres[0]);
    centres[group[hub.index()]] = hub;
    let depth = distances_from(&whole, &centres);
    let star = centres
        .iter()
        .filter_map(|&centre| problem.candidate(hub, centre));
    let mut offers: Vec<Edge> = star.chain(problem.candidates().listed()).collect();
    let cost =
        |edge: &Edge| depth[edge.u.index()] + edge.probability.length() + depth[edge.v.index()];
    offers.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
    // Kruskal's algorithm over the components.
    let mut joined = UnionFind::new(components.len());
    offers.retain(|edge| joined.union(group[edge.u.index()], group[edge.v.index()]));
    (offers.len() + 1 == components.len()).then_some(offers)
}

/// The cheapest edges that join the `count` components, given each vertex's `group`, by Borůvka's algorithm.
fn cheapest_joining(problem: &Problem, group: &[usize], count: usize) -> Option<Vec<Edge>> {
    let mut joined = UnionFind::new(count);
    let mut edges = Vec::new();
    while edges.len() + 1 < count {
        let leaders: Vec<usize> = group.iter().map(|&group| joined.find(group)).collect();
        let mut cheapest: Vec<Option<(f64, Edge)>> = vec![None; count];
        // The first component is the largest, and the others' edges are enough to join it too.
        for vertex in problem
            .graph()
            .vertex_ids()
            .filter(|vertex| leaders[vertex.index()] != 0)
        {
            let own = leaders[vertex.index()];
            let Some(offer) = problem
                .offers_at(vertex, 1, |other| leaders[other.index()] != own)
                .into_iter()
                .next()
            else {
                continue;
            };
            let cost = offer.cost.unwrap_or(f64::INFINITY);
            cheapest[own] = cheapest[own]
                .filter(|best| best.0 <= cost)
                .or(Some((cost, offer.edge)));
        }
        let before = edges.len();
        let offers = cheapest.into_iter().flatten().map(|(_, edge)| edge);
        edges.extend(
            offers.filter(|edge| joined.union(group[edge.u.index()], group[edge.v.index()])),
        );
        if edges.len() == before {
            return None;
        }
    }
    Some(edges)
}

/// Each vertex's distance from the one of `origins` in its component.
fn distances_from(whole: &Subgraph, origins: &[VertexId]) -> Vec<f64> {
    route_distances(
        whole,
        &origins
            .iter()
            .map(|origin| (origin.index(), 0.0))
            .collect::<Vec<_>>(),
    )
}

/// For each component, the vertex that is nearest to a few of its outlying ones.
fn centres(whole: &Subgraph, components: &[Vec<VertexId>]) -> Vec<VertexId> {
    let lowest = |key: &dyn Fn(usize) -> f64| -> Vec<VertexId> {
        let of = |members: &Vec<VertexId>| {
            members
                .iter()
                .copied()
                .min_by(|a, b| key(a.index()).total_cmp(&key(b.index())))
        };
        components.iter().filter_map(of).collect()
    };
    let mut centres = lowest(&|vertex| -(whole.adjacency.degree(vertex) as f64));
    let mut worst = vec![0.0f64; whole.vertex_count()];
    for _ in 0..4 {
        let from_centres = distances_from(whole, &centres);
        let from_outliers = distances_from(whole, &lowest(&|vertex| -from_centres[vertex]));
        worst
            .iter_mut()
            .zip(from_outliers)
            .for_each(|(worst, distance)| *worst = worst.max(distance));
        centres = lowest(&|vertex| worst[vertex]);
    }
    centres
}
