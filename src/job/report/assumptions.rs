//! What a report's figures rest on.

use quick_xml::escape::escape;

use crate::formats::Project;
use crate::graph::Problem;
use crate::text::{Notation, amount, chance, counted};

/// How many sources are named.
const NAMED: usize = 12;

/// An edge's probability, as a decimal like the setting.
pub fn probability(value: f64) -> String {
    chance(libm::log(value))
}

/// `0.4`, or `0.2 to 0.9`.
fn range((least, most): (f64, f64)) -> String {
    let [least, most] = [least, most].map(probability);
    if least == most {
        least
    } else {
        format!("{least} to {most}")
    }
}

/// How often the graph's own edges work, as a clause.
pub fn edges_work(project: &Project) -> String {
    let problem = Problem::new(&project.network, &project.settings.clone().unmerged());
    let all = || {
        problem
            .iter()
            .flat_map(|problem| problem.graph().edges())
            .map(|edge| edge.probability.get())
    };
    match all().reduce(f64::min).zip(all().reduce(f64::max)) {
        Some(ends) => format!("Edges work with probability {}", range(ends)),
        None => "The graph has no edges of its own".to_owned(),
    }
}

/// What the reach is, or the failure.
pub fn meaning(project: &Project, notation: Notation) -> String {
    let (name, is, gets) = if notation == Notation::Failure {
        ("failure", "is cut off", "misses")
    } else {
        ("reach", "is connected", "gets to")
    };
    let event = match project.settings.sources[..] {
        [] => format!("the worst-placed pair of vertices {is}"),
        [source] => {
            let source = project
                .network
                .vertices
                .get(source.index())
                .map_or("the source", |vertex| vertex.name());
            format!("a message from {source} {gets} the worst-placed vertex")
        }
        _ if project.settings.any_source => {
            format!("a message that all the sources send {gets} the worst-placed vertex")
        }
        _ => format!("a message from a source {gets} a vertex, for the worst-placed such pair"),
    };
    format!("The {name} is the chance that {event}.")
}

pub fn list(project: &Project, problem: &Problem) -> String {
    let graph = problem.graph();
    let search = &project.search;
    let links = &project.network.links;
    let assumed = links
        .iter()
        .filter(|link| project.settings.alpha.or(link.probability).is_none())
        .count();
    let faults = project.settings.faults.map(|faults| {
        let [rate, hours] = [faults.per_1000km, faults.repair_hours];
        format!(
            " That follows from their lengths, at {rate} faults a year for each 1,000 km and {hours} hours a repair."
        )
    });
    let origin = match assumed {
        _ if faults.is_some() => faults.unwrap_or_default(),
        0 => String::new(),
        _ if assumed == links.len() => {
            " That is the default, since the file gives none.".to_owned()
        }
        _ => format!(
            " The file gives none for {}, which have the default.",
            counted(assumed, "edge")
        ),
    };
    let sources = match &project.settings.sources[..] {
        [] => "Every vertex.".to_owned(),
        listed => {
            let names: Vec<&str> = listed
                .iter()
                .take(NAMED)
                .map(|&source| graph.name(source))
                .collect();
            let more = (listed.len() > NAMED)
                .then(|| format!(" and {}", counted(listed.len() - NAMED, "other")));
            let any = if project.settings.merges_sources() {
                " Any one of them will do."
            } else {
                ""
            };
            format!("{}{}.{any}", names.join(", "), more.unwrap_or_default())
        }
    };
    let pairs = if project.settings.only_candidates {
        "among the listed pairs"
    } else {
        "between any two vertices"
    };
    let allowed = project.settings.max_length.map_or(pairs.to_owned(), |km| {
        format!("{pairs}, none longer than {} km", amount(km))
    });
    let new = problem
        .candidates()
        .range()
        .map(|ends| format!(", with probability {}", range(ends)));
    let facts = [
        (
            "Graph",
            format!(
                "{} and {}.",
                counted(graph.vertex_count(), "vertex"),
                counted(links.len(), "edge")
            ),
        ),
        (
            "Edges",
            format!(
                "{}, in both directions and independently of each other.{origin}",
                edges_work(project)
            ),
        ),
        ("Sources", sources),
        (
            "Budget",
            format!(
                "A plan of {}, {allowed}{}.",
                project.settings.written_budget(),
                new.unwrap_or_default()
            ),
        ),
        (
            "Settings",
            format!(
                "Method {}, {} effort, seed {}.",
                search.algorithm, search.effort, search.seed
            ),
        ),
        (
            "Figures",
            "Exact where they say so. A range is a 95% interval, and only known digits are given."
                .to_owned(),
        ),
    ];
    let facts = facts.map(|(term, fact)| format!("<dt>{term}</dt><dd>{}</dd>\n", escape(fact)));
    format!("<dl>\n{}</dl>\n", facts.concat())
}
