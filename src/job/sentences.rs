//! Sentences that both a picture's caption and the report use.

use crate::formats::Project;
use crate::graph::Problem;
use crate::text::{Notation, chance};

/// An edge's probability, written as a decimal like the setting that gives it.
pub fn probability(value: f64) -> String {
    chance(libm::log(value))
}

/// `0.4`, or `0.2 to 0.9`.
pub fn probability_range((least, most): (f64, f64)) -> String {
    let least = probability(least);
    let most = probability(most);
    if least == most {
        least
    } else {
        format!("{least} to {most}")
    }
}

/// How often the graph's own edges work, as a clause.
pub fn edge_probabilities(project: &Project) -> String {
    let unmerged = Problem::new(&project.network, &project.settings.clone().unmerged());
    let edges = unmerged.iter().flat_map(|problem| problem.graph().edges());
    let extremes = edges
        .map(|edge| (edge.probability.get(), edge.probability.get()))
        .reduce(|(least, most), (low, high)| (least.min(low), most.max(high)));
    match extremes {
        Some(range) => format!("Edges work with probability {}", probability_range(range)),
        None => "The graph has no edges of its own".to_owned(),
    }
}

/// Defines the reach for this project's sources, or the failure if that is the `notation`.
pub fn definition(project: &Project, notation: Notation) -> String {
    let (figure, pair_verb, message_verb) = match notation {
        Notation::Failure => ("failure", "is cut off", "misses"),
        _ => ("reach", "is connected", "gets to"),
    };
    let event = match project.settings.sources[..] {
        [] => format!("the worst-placed pair of vertices {pair_verb}"),
        [source] => {
            let vertex = project.network.vertices.get(source.index());
            let source = vertex.map_or("the source", |vertex| vertex.name());
            format!("a message from {source} {message_verb} the worst-placed vertex")
        }
        _ if project.settings.any_source => {
            format!("a message that all the sources send {message_verb} the worst-placed vertex")
        }
        _ => {
            format!(
                "a message from a source {message_verb} a vertex, for the worst-placed such pair"
            )
        }
    };
    format!("The {figure} is the chance that {event}.")
}
