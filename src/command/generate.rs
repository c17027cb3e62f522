//! `generate`: example networks, random graphs and the paper's constructions.

use std::path::PathBuf;

use crate::formats::Project;
use crate::graph::generators::{GENERATORS, Generated, Generator, Parameter, Recipe};
use crate::{Network, Problem};
use clap::Args;
use serde_json::{Value, json};

use super::console::{Failure, print, print_json, tell};
use super::output::{kind_parser, target, write};
use super::parsers::name_and_value;
use super::table::{row, table};

#[derive(Args)]
pub struct GenerateArguments {
    /// Which graph [default: list them, with their parameters]
    generator: Option<String>,
    /// Its parameters, where the defaults will not do
    #[arg(value_name = "NAME=VALUE", value_parser = name_and_value)]
    parameters: Vec<(String, String)>,
    /// The file to write, by its extension; a .reachlab project also holds a fitting probability, budget and sources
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

pub fn run(arguments: GenerateArguments, as_json: bool, words: &[String]) -> Result<(), Failure> {
    let GenerateArguments {
        generator,
        parameters: values,
        output,
        to,
        seed,
    } = arguments;
    let Some(id) = generator else {
        return list(as_json);
    };
    let generator = Generator::find(&id)?;
    let target = target(&output, to.as_deref(), as_json)?;
    let generated = Recipe {
        generator: id,
        values,
        seed,
    }
    .generate()?;
    generator
        .credit
        .iter()
        .for_each(|credit| tell("credit", credit));
    let Generated {
        network, settings, ..
    } = generated;
    let project = Project {
        title: generator.name.to_owned(),
        settings,
        ..Project::default()
    };
    let mut problem = Problem::of(&Network::new(), Some(&project));
    problem.problem_data.network = network;
    write(&[target], &mut problem, None, words)
}

fn list(as_json: bool) -> Result<(), Failure> {
    if as_json {
        let parameter =
            |it: &Parameter| json!({"id": it.id, "label": it.label, "default": it.default});
        let generators = GENERATORS.iter().map(|it| {
            let parameters: Value = it.parameters.iter().map(parameter).collect();
            json!({"id": it.id, "name": it.name, "summary": it.summary, "parameters": parameters})
        });
        return print_json(&json!({"generators": generators.collect::<Value>()}));
    }
    let rows = GENERATORS.iter().flat_map(|generator| {
        let parameters = generator
            .parameters
            .iter()
            .map(|it| row!["", format!("{}={}", it.id, it.default), it.label]);
        std::iter::once(row![generator.id, generator.summary]).chain(parameters)
    });
    print(&table(rows))
}
