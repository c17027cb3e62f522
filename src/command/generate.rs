//! `generate`: example networks, random graphs and the paper's constructions.

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};

use super::console::{Failure, Style, log, print, print_json};
use super::output::{self, kind_parser, output_file};
use super::table::{row, table};
use crate::api::{Network, Options, Problem};
use crate::formats::Project;
use crate::graph::generators::{GENERATORS, Generator, Parameter, Recipe};

#[derive(Args)]
pub struct GenerateArguments {
    /// Which graph [default: list them, with their parameters]
    generator: Option<String>,
    /// Its parameters, where the defaults will not do
    #[arg(value_name = "NAME=VALUE", value_parser = name_and_value)]
    parameters: Vec<(String, String)>,
    /// The file to write, by its extension; a .reachlab project also holds a fitting probability,
    /// budget and sources
    #[arg(
        short,
        long,
        value_name = "FILE",
        default_value = "-",
        requires = "generator"
    )]
    output: PathBuf,
    /// What to write [default: by the extension]
    #[arg(long, value_name = "KIND", value_parser = kind_parser(), requires = "generator")]
    to: Option<String>,
    /// The seed of a random graph
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
}

fn name_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE")?;
    Ok((name.to_owned(), value.to_owned()))
}

pub fn run(arguments: GenerateArguments, style: Style, words: &[String]) -> Result<(), Failure> {
    let Some(id) = arguments.generator else {
        return match style {
            Style::Json => print_json(&generators_as_json()),
            Style::Text => print(&generators_as_text()),
        };
    };
    let generator = Generator::find(&id)?;
    let file = output_file(&arguments.output, arguments.to.as_deref(), style)?;
    let recipe = Recipe {
        generator: id,
        values: arguments.parameters,
        seed: arguments.seed,
    };
    let generated = recipe.generate()?;
    if let Some(credit) = generator.credit {
        log("credit", credit);
    }
    let network = Network::from_project(Project {
        title: generator.name.to_owned(),
        network: generated.network,
        settings: generated.settings,
        ..Project::default()
    });
    let mut problem = Problem::new(&network, &Options::new())?;
    output::write(&[file], &mut problem, None, words)
}

fn generators_as_json() -> Value {
    let parameter = |it: &Parameter| json!({"id": it.id, "label": it.label, "default": it.default});
    let generators = GENERATORS.iter().map(|generator| {
        json!({
            "id": generator.id,
            "name": generator.name,
            "summary": generator.summary,
            "parameters": Value::from_iter(generator.parameters.iter().map(parameter)),
        })
    });
    json!({"generators": Value::from_iter(generators)})
}

fn generators_as_text() -> String {
    let mut rows = Vec::new();
    for generator in GENERATORS.iter() {
        rows.push(row![generator.id, generator.summary]);
        for parameter in generator.parameters.iter() {
            let assignment = format!("{}={}", parameter.id, parameter.default);
            rows.push(row!["", assignment, parameter.label]);
        }
    }
    table(rows)
}
