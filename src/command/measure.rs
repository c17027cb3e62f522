//! `info`, `proximity` and `reach`: the commands that add no edges.

use serde_json::{Map, Value, json};

use super::console::{Failure, Style, log, log_notes, print, print_json};
use super::flags::MEASURING;
use super::json;
use super::sentences::{self, described};
use super::setup::{Loaded, ProblemArguments};
use super::spelling::with_flags;
use super::table::{row, table};
use crate::api::Problem;
use crate::graph::VertexId;
use crate::text::{Notation, counted};

pub fn info(arguments: &ProblemArguments<MEASURING>, style: Style) -> Result<(), Failure> {
    let Loaded {
        problem, report, ..
    } = arguments.load_quietly()?;
    let network = problem.network();
    let format = report.format.id();
    let vertices = network.vertices.len();
    let edges = network.links.len();
    let components = network.components().len();
    if style == Style::Json {
        let notes = report.notes.iter().map(|note| with_flags(&note.text));
        return print_json(&json!({
            "vertices": vertices,
            "edges": edges,
            "components": components,
            "format": format,
            "notes": Value::from_iter(notes),
            "doubtful": report.is_doubtful(),
        }));
    }
    let mut rows = vec![
        row!["Format", format],
        row!["Vertices", vertices],
        row!["Edges", edges],
        row!["Components", components],
    ];
    for note in &report.notes {
        let label = if note.doubtful { "Check" } else { "Note" };
        rows.push(row![label, with_flags(&note.text)]);
    }
    print(&table(rows))
}

/// The problem for measuring a graph as it stands, with a note if a project's plan is left out.
fn load_without_plan(arguments: &ProblemArguments<MEASURING>) -> Result<Problem, Failure> {
    let problem = arguments.load()?.problem;
    if !problem.saved.plan.is_empty() {
        let edges = counted(problem.saved.plan.len(), "edge");
        let advice = "`convert` writes the graph with it";
        log(
            "note",
            &format!("The project's plan of {edges} is left out; {advice}."),
        );
    }
    Ok(problem)
}

pub fn proximity(
    arguments: &ProblemArguments<MEASURING>,
    u: &str,
    v: Option<&str>,
    style: Style,
) -> Result<(), Failure> {
    let problem = load_without_plan(arguments)?;
    match v {
        Some(v) => proximity_of_pair(&problem, u, v, style),
        None => proximity_to_each(&problem, u, style),
    }
}

fn proximity_of_pair(problem: &Problem, u: &str, v: &str, style: Style) -> Result<(), Failure> {
    let estimate = problem.proximity(u, v)?.0;
    if style == Style::Json {
        return print_json(&json!({"proximity": json::estimate(&estimate)}));
    }
    let notation = sentences::notation([&estimate]);
    let u = problem.name(problem.find(u)?);
    let v = problem.name(problem.find(v)?);
    let figure = described(&estimate, notation);
    match notation {
        Notation::Failure => print(&format!("Failure between {u} and {v}: {figure}")),
        _ => print(&format!("Proximity of {u} and {v}: {figure}")),
    }
}

fn proximity_to_each(problem: &Problem, source: &str, style: Style) -> Result<(), Failure> {
    let estimates = problem.proximities(source)?.into_iter().map(|it| it.0);
    let mut entries = Vec::from_iter((0..).map(VertexId::new).zip(estimates));
    if style == Style::Json {
        let mut by_id = Map::new();
        for (vertex, estimate) in &entries {
            by_id.insert(problem.id(*vertex).to_owned(), json::estimate(estimate));
        }
        return print_json(&json!({"proximities": by_id}));
    }

    // The lowest proximity that is not 0 decides the notation.
    entries.sort_by(|(_, a), (_, b)| a.log10().total_cmp(&b.log10()));
    let mut lowest_first = entries.iter().map(|(_, estimate)| estimate);
    let notation = sentences::notation(lowest_first.find(|it| it.ln().is_finite()));
    let source = problem.name(problem.find(source)?);
    let heading = match notation {
        Notation::Failure => format!("Failure to {source}, highest first"),
        _ => format!("Proximity to {source}, lowest first"),
    };
    let mut rows = vec![row!["Vertex", heading]];
    for (vertex, estimate) in entries {
        rows.push(row![problem.name(vertex), estimate.written_as(notation)]);
    }
    print(&table(rows))
}

pub fn reach(arguments: &ProblemArguments<MEASURING>, style: Style) -> Result<(), Failure> {
    let problem = load_without_plan(arguments)?;
    let reach = problem.reach()?;
    let estimate = &reach.core.estimate;
    let mut notes = Vec::new();
    if !estimate.ln().is_finite() {
        let components = problem.solver.problem()?.graph().components().len();
        notes.extend((components > 1).then(|| disconnected_note(components)));
    }
    log_notes(&notes);
    if style == Style::Json {
        return print_json(&json!({
            "reach": json::estimate(estimate),
            "worst_pair": reach.worst_pair(),
            "notes": notes,
        }));
    }
    let notation = sentences::notation([estimate]);
    let pair = sentences::worst_pair(&problem, reach.core.worst_pair);
    print(&table([
        row![notation.heading(), described(estimate, notation)],
        row!["Worst pair", pair],
    ]))
}

fn disconnected_note(components: usize) -> String {
    let joining_edges = components - 1;
    format!(
        "The graph has {components} components, so its reach is exactly 0. Measure the largest \
         with --largest-component, or join them with `improve -k {joining_edges}` or more."
    )
}
