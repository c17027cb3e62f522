//! `generate`: example networks, random graphs and the paper's constructions.

use std::path::PathBuf;

use clap::Args;
use reachlab::internal::formats::Project;
use reachlab::internal::graph::generators::{GENERATORS, Generated, Generator, Recipe};
use reachlab::internal::job::Request;

use crate::console::{Failure, answer, print, tell};
use crate::output::{Target, write_project};
use crate::table::{row, table};

#[derive(Args)]
pub struct GenerateArguments {
    /// Which graph [default: list them, with their parameters]
    generator: Option<String>,
    /// Its parameters, where the defaults will not do
    #[arg(value_name = "NAME=VALUE", value_parser = name_and_value)]
    parameters: Vec<(String, String)>,
    /// The file to write, by its extension; a .reachlab project also holds a fitting probability, budget and sources
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// The seed of a random graph
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
}

fn name_and_value(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(name, value)| (name.to_owned(), value.to_owned())).ok_or("write it as NAME=VALUE")
}

pub fn run(arguments: GenerateArguments) -> Result<(), Failure> {
    let GenerateArguments { generator, parameters: values, output, seed } = arguments;
    let Some(id) = generator else {
        let rows = GENERATORS.iter().flat_map(|generator| {
            let parameters =
                generator.parameters.iter().map(|it| row!["", format!("{}={}", it.id, it.default), it.label]);
            std::iter::once(row![generator.id, generator.summary]).chain(parameters)
        });
        return print(&table(rows));
    };
    let (generator, target) = (Generator::find(&id)?, Target::new(&output, None)?);
    let generated = *answer!(Generate, Request::Generate(Recipe { generator: id, values, seed }));
    generator.credit.iter().for_each(|credit| tell("credit", credit));
    let Generated { network, settings, .. } = generated;
    write_project(&[target], Project { title: generator.name.to_owned(), network, settings, ..Project::default() })
}
