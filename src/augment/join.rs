//! Edges that make a disconnected graph connected.

use crate::graph::{Edge, Problem, UnionFind, VertexId};
use crate::oracle::{Subgraph, route_distances};

/// How many outlying vertices of a component are used to find its centre.
const OUTLIERS: usize = 4;

/// A spanning tree of the `components`, the largest of which comes first. Its edges join centre to
/// centre where they may, or cost the least where lengths or costs count.
///
/// Gives `None` if the pairs that may be added cannot connect the graph.
pub fn joining_edges(problem: &Problem, components: &[Vec<VertexId>]) -> Option<Vec<Edge>> {
    let mut component_of = vec![0; problem.graph().vertex_count()];
    for (number, members) in components.iter().enumerate() {
        for member in members {
            component_of[member.index()] = number;
        }
    }
    if problem.max_cost().is_some() || problem.candidates().depend_on_length() {
        cheapest_joining(problem, &component_of, components.len())
    } else {
        central_joining(problem, &component_of, components)
    }
}

/// The joining edges that lie nearest to the components' centres, by Kruskal's algorithm. The choice
/// is among a star on the centres and the listed candidates.
fn central_joining(
    problem: &Problem,
    component_of: &[usize],
    components: &[Vec<VertexId>],
) -> Option<Vec<Edge>> {
    let graph = Subgraph::of(problem.graph());
    let mut centres = centres(&graph, components);
    let hub = problem.sources().single().unwrap_or(centres[0]);
    centres[component_of[hub.index()]] = hub;

    let from_centre = distances_from(&graph, &centres);
    let centre_to_centre = |edge: &Edge| {
        from_centre[edge.u.index()] + edge.probability.distance() + from_centre[edge.v.index()]
    };
    let star = centres
        .iter()
        .filter_map(|&centre| problem.candidate(hub, centre));
    let mut edges: Vec<Edge> = star.chain(problem.candidates().listed()).collect();
    edges.sort_by(|a, b| centre_to_centre(a).total_cmp(&centre_to_centre(b)));
    let mut joined = UnionFind::new(components.len());
    edges.retain(|edge| joined.union(component_of[edge.u.index()], component_of[edge.v.index()]));
    (edges.len() + 1 == components.len()).then_some(edges)
}

/// The cheapest joining edges, by Borůvka's algorithm: in each round, every group of components that
/// are already joined takes its cheapest edge to another group.
fn cheapest_joining(
    problem: &Problem,
    component_of: &[usize],
    component_count: usize,
) -> Option<Vec<Edge>> {
    let mut joined = UnionFind::new(component_count);
    let mut edges = Vec::new();
    while edges.len() + 1 < component_count {
        let group_of: Vec<usize> = component_of
            .iter()
            .map(|&component| joined.find(component))
            .collect();
        let mut cheapest: Vec<Option<(f64, Edge)>> = vec![None; component_count];
        // Group 0 holds the largest component. It is skipped, since the others' edges join it too.
        for vertex in problem
            .graph()
            .vertex_ids()
            .filter(|vertex| group_of[vertex.index()] != 0)
        {
            let group = group_of[vertex.index()];
            let offers = problem.offers_at(vertex, 1, |other| group_of[other.index()] != group);
            let Some(offer) = offers.first() else {
                continue;
            };
            let cost = offer.cost.unwrap_or(f64::INFINITY);
            if cheapest[group].is_none_or(|(least_cost, _)| cost < least_cost) {
                cheapest[group] = Some((cost, offer.edge));
            }
        }
        let old_count = edges.len();
        for (_, edge) in cheapest.into_iter().flatten() {
            if joined.union(component_of[edge.u.index()], component_of[edge.v.index()]) {
                edges.push(edge);
            }
        }
        if edges.len() == old_count {
            return None;
        }
    }
    Some(edges)
}

/// Each vertex's distance, by its best single route, from the one of `origins` in its component.
fn distances_from(graph: &Subgraph, origins: &[VertexId]) -> Vec<f64> {
    let origins: Vec<(usize, f64)> = origins.iter().map(|origin| (origin.index(), 0.0)).collect();
    route_distances(graph, &origins)
}

/// An approximate centre of each component. Starting from the vertex of highest degree, it finds the
/// vertex farthest from the centre, and moves the centre to be nearest to all such outliers so far.
fn centres(graph: &Subgraph, components: &[Vec<VertexId>]) -> Vec<VertexId> {
    let least_in_each = |key: &dyn Fn(usize) -> f64| -> Vec<VertexId> {
        let by_key = |a: &VertexId, b: &VertexId| key(a.index()).total_cmp(&key(b.index()));
        components
            .iter()
            .filter_map(|members| members.iter().copied().min_by(by_key))
            .collect()
    };
    let mut centres = least_in_each(&|vertex| -(graph.adjacency.degree(vertex) as f64));
    let mut to_farthest_outlier = vec![0.0f64; graph.vertex_count()];
    for _ in 0..OUTLIERS {
        let from_centre = distances_from(graph, &centres);
        let outliers = least_in_each(&|vertex| -from_centre[vertex]);
        for (farthest, distance) in to_farthest_outlier
            .iter_mut()
            .zip(distances_from(graph, &outliers))
        {
            *farthest = farthest.max(distance);
        }
        centres = least_in_each(&|vertex| to_farthest_outlier[vertex]);
    }
    centres
}
