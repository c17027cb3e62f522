//! The report's list of what its figures rest on.

use quick_xml::escape::escape;

use crate::formats::Project;
use crate::graph::Problem;
use crate::job::sentences;
use crate::text::{amount, counted};

const MAX_NAMED_SOURCES: usize = 12;

/// The assumptions as an HTML description list.
pub fn list(project: &Project, problem: &Problem) -> String {
    let vertices = counted(problem.graph().vertex_count(), "vertex");
    let edges = counted(project.network.links.len(), "edge");
    let search = &project.search;
    let settings = format!(
        "Algorithm {}, {} effort, seed {}.",
        search.algorithm, search.effort, search.seed
    );
    let figures =
        "Exact where they say so. A range is a 95% interval, and only known digits are given.";
    let facts = [
        ("Graph", format!("{vertices} and {edges}.")),
        ("Edges", existing_edges(project)),
        ("Sources", sources(project, problem)),
        ("Budget", budget(project, problem)),
        ("Settings", settings),
        ("Figures", figures.to_owned()),
    ];
    let facts = facts.map(|(term, fact)| format!("<dt>{term}</dt><dd>{}</dd>\n", escape(fact)));
    format!("<dl>\n{}</dl>\n", facts.concat())
}

/// How often the existing edges work, and where those probabilities come from.
fn existing_edges(project: &Project) -> String {
    let settings = &project.settings;
    let links = &project.network.links;
    let default_count = links
        .iter()
        .filter(|link| settings.alpha.or(link.probability).is_none())
        .count();
    let origin = match settings.faults {
        Some(faults) => format!(
            " That follows from their lengths, at {} faults a year for each 1,000 km and {} hours \
             a repair.",
            faults.per_1000km, faults.repair_hours
        ),
        None if default_count == 0 => String::new(),
        None if default_count == links.len() => {
            " That is the default, since the file gives none.".to_owned()
        }
        None => {
            let edges = counted(default_count, "edge");
            format!(" The default is used for {edges}, where the file gives none.")
        }
    };
    let probabilities = sentences::edge_probabilities(project);
    format!("{probabilities}, in both directions and independently of each other.{origin}")
}

fn sources(project: &Project, problem: &Problem) -> String {
    let sources = &project.settings.sources;
    if sources.is_empty() {
        return "Every vertex.".to_owned();
    }
    let named = sources.iter().take(MAX_NAMED_SOURCES);
    let mut text = Vec::from_iter(named.map(|&it| problem.graph().name(it))).join(", ");
    if sources.len() > MAX_NAMED_SOURCES {
        let others = counted(sources.len() - MAX_NAMED_SOURCES, "other");
        text += &format!(" and {others}");
    }
    text += ".";
    if project.settings.merges_sources() {
        text += " Any one of them will do.";
    }
    text
}

/// How large a plan may be, and which edges it may have.
fn budget(project: &Project, problem: &Problem) -> String {
    let settings = &project.settings;
    let pairs = if settings.only_candidates {
        "among the listed pairs"
    } else if !problem.is_restricted() {
        "between any two vertices"
    } else if settings.spend.is_some() {
        "among the pairs whose cost is known"
    } else {
        "among the pairs whose length is known"
    };
    let mut text = format!("A plan of {}, {pairs}", settings.written_budget());
    if let Some(km) = settings.max_length {
        text += &format!(", none longer than {} km", amount(km));
    }
    if let Some(range) = problem.candidates().range() {
        text += &format!(", with probability {}", sentences::probability_range(range));
    }
    text + "."
}
