//! `info`, `proximity` and `reach`: the commands that change nothing.

use crate::graph::VertexId;
use crate::oracle::Estimate;
use crate::text::{Notation, counted};
use serde_json::{Map, Value, json};

use super::arguments::with_flags;
use super::console::{Failure, print, print_json, tell};
use super::flags::Model;
use super::json;
use super::sentences::{self, described};
use super::table::{row, table};
use crate::Problem;

pub fn info(model: &Model, as_json: bool) -> Result<(), Failure> {
    let (problem, report) = model.read_quietly(&model.options())?;
    let network = &problem.problem_data.network;
    let format = report.format.id();
    let vertices = network.vertices.len();
    let edges = network.links.len();
    let components = network.components().len();
    if as_json {
        return print_json(&json!({
            "vertices": vertices,
            "edges": edges,
            "components": components,
            "format": format,
            "notes": report.notes.iter().map(|note| with_flags(&note.text)).collect::<Value>(),
            "doubtful": report.is_doubtful(),
        }));
    }
    let facts = [
        row!["Format", format],
        row!["Vertices", vertices],
        row!["Edges", edges],
        row!["Components", components],
    ];
    let notes = report.notes.iter().map(|note| {
        row![
            if note.doubtful { "Check" } else { "Note" },
            with_flags(&note.text)
        ]
    });
    print(&table(facts.into_iter().chain(notes)))
}

/// The problem for measuring a graph as it stands, without a project's plan.
fn without_plan(model: &Model) -> Result<Problem, Failure> {
    let problem = model.read(&model.options())?;
    if !problem.saved.plan.is_empty() {
        let plan = counted(problem.saved.plan.len(), "edge");
        tell(
            "note",
            &format!(
                "The project's plan of {plan} is left out; `convert` writes the graph with it."
            ),
        );
    }
    Ok(problem)
}

pub fn proximity(model: &Model, u: &str, v: Option<&str>, as_json: bool) -> Result<(), Failure> {
    let problem = without_plan(model)?;
    let source = problem.find(u)?;
    if let Some(v) = v {
        let pair = (source, problem.find(v)?);
        let estimate = problem.proximity(u, v)?.0;
        if as_json {
            return print_json(&json!({"proximity": json::estimate(&estimate)}));
        }
        let notation = sentences::notation([&estimate]);
        let [u, v] = [pair.0, pair.1].map(|end| problem.name(end));
        let what = if notation == Notation::Failure {
            "Failure between"
        } else {
            "Proximity of"
        };
        return print(&format!(
            "{what} {u} and {v}: {}",
            described(&estimate, notation)
        ));
    }
    let estimates = problem.proximities(u)?;
    let mut entries: Vec<(VertexId, Estimate)> = (0..)
        .map(VertexId::new)
        .zip(estimates.into_iter().map(|estimate| estimate.0))
        .collect();
    if as_json {
        let entry = |(vertex, estimate): &(VertexId, Estimate)| {
            (problem.id(*vertex).to_owned(), json::estimate(estimate))
        };
        return print_json(
            &json!({"proximities": entries.iter().map(entry).collect::<Map<String, Value>>()}),
        );
    }
    entries.sort_by(|a, b| a.1.log10().total_cmp(&b.1.log10()));
    let notation = sentences::notation(
        entries
            .iter()
            .map(|entry| &entry.1)
            .find(|it| it.ln().is_finite()),
    );
    let name = problem.name(source);
    let what = match notation {
        Notation::Failure => format!("Failure to {name}, highest first"),
        _ => format!("Proximity to {name}, lowest first"),
    };
    let heading = row!["Vertex", what];
    print(&table([heading].into_iter().chain(entries.iter().map(
        |(vertex, estimate)| row![problem.name(*vertex), estimate.written_as(notation)],
    ))))
}

pub fn reach(model: &Model, as_json: bool) -> Result<(), Failure> {
    let problem = without_plan(model)?;
    let reach = problem.reach()?.core;
    let components = if reach.estimate.ln().is_finite() {
        1
    } else {
        problem.problem_data.problem()?.graph().components().len()
    };
    let notes = Vec::from_iter((components > 1).then(|| {
        format!(
            "The graph has {components} components, so its reach is exactly 0. Measure the largest with \
             --largest-component, or join them with `improve -k {}` or more.",
            components - 1
        )
    }));
    notes.iter().for_each(|note| tell("note", note));
    if as_json {
        return print_json(
            &json!({"reach": json::estimate(&reach.estimate), "worst_pair": json::worst_pair(&problem, &reach), "notes": notes}),
        );
    }
    let pair = sentences::worst_pair(&problem, reach.worst_pair);
    let notation = sentences::notation([&reach.estimate]);
    print(&table([
        row![notation.heading(), described(&reach.estimate, notation)],
        row!["Worst pair", pair],
    ]))
}
