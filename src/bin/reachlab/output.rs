//! `convert` and `--output`: writing the graph, its tables and its picture.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use flate2::Compression;
use flate2::read::GzEncoder;
use reachlab::internal::augment::AugmentOptions;
use reachlab::internal::formats::{Format, Project};
use reachlab::internal::graph::Edge;
use reachlab::internal::job::{Export, Measured, Problem, Request};
use reachlab::internal::layout::Layout;

use crate::arguments::Model;
use crate::console::{Failure, answer, emit, tell};
use crate::setup::Setup;

const HEADING: &str = "Writing files";

#[derive(Args)]
pub struct ConvertArguments {
    #[command(flatten)]
    model: Model,
    /// The file to write, whose extension says what goes in it; or - for standard output
    output: PathBuf,
    /// What to write [default: by the extension]
    #[arg(long, value_name = "KIND", value_parser = kind_parser(), help_heading = HEADING)]
    to: Option<Export>,
}

#[derive(Args)]
pub struct OutputArguments {
    /// Write the graph with the added edges marked, or a table or a picture, by the extension; repeat it for several
    ///
    /// The graph: .csv .graphml .gexf .gml .dot .json .edges. The whole project: .reachlab.
    /// Tables: .plan.csv .vertices.csv. The picture: .svg .tex. A further .gz compresses it.
    #[arg(short, long, value_name = "FILE", help_heading = HEADING)]
    output: Vec<PathBuf>,
    /// What --output writes [default: by the extension]
    #[arg(long, value_name = "KIND", requires = "output", value_parser = kind_parser(), help_heading = HEADING)]
    to: Option<Export>,
}

/// What the extension of a lower-case name asks for.
fn kind_of(name: &str) -> Option<Export> {
    let ends_with = |ending: &str| name.strip_suffix(ending).is_some_and(|stem| stem.ends_with('.'));
    let aliases = [("txt", Export::Graph(Format::EdgeList)), ("tikz", Export::Tikz)];
    // The last match, so that .plan.csv wins over .csv.
    let named = Export::all()
        .map(|export| (export.extension(), export))
        .chain(aliases)
        .filter(|(ending, _)| ends_with(ending))
        .last();
    let graph = || Format::from_file_name(name).map(Export::Graph).filter(|&graph| Export::all().any(|it| it == graph));
    named.map(|(_, export)| export).or_else(graph)
}

fn kind_parser() -> impl TypedValueParser<Value = Export> {
    PossibleValuesParser::new(Export::all().map(Export::id))
        .try_map(|id| Export::all().find(|kind| kind.id() == id).ok_or("no such kind"))
}

/// A file that is to be written, checked before any long work.
pub struct Target {
    path: PathBuf,
    kind: Export,
    is_packed: bool,
}

impl Target {
    pub fn new(path: &Path, to: Option<Export>) -> Result<Self, Failure> {
        let name = path.to_string_lossy().to_lowercase();
        if to.is_none() && name.ends_with(".png") {
            return Err(Failure::Said("PNG is exported by the page; here, write .svg".to_owned()));
        }
        let unpacked = name.strip_suffix(".gz");
        let piped = (name == "-").then_some(Export::Graph(Format::Csv));
        let kind = to.or(piped).or_else(|| kind_of(unpacked.unwrap_or(&name))).ok_or_else(|| {
            let endings: Vec<&str> = Export::all().map(Export::extension).collect();
            Failure::Said(format!(
                "{} has no extension that can be written; use .{}, or give --to",
                path.display(),
                endings.join(", .")
            ))
        })?;
        if path.parent().is_some_and(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
            return Err(Failure::Said(format!("{} could not be written: its folder does not exist", path.display())));
        }
        Ok(Self { path: path.to_owned(), kind, is_packed: unpacked.is_some() })
    }

    fn write(&self, project: &Project, measured: &Measured) -> Result<(), Failure> {
        let text = self.kind.write(project, measured)?;
        let mut bytes = text.into_bytes();
        if self.is_packed {
            let plain = std::mem::take(&mut bytes);
            std::io::copy(&mut GzEncoder::new(plain.as_slice(), Compression::default()), &mut bytes)?;
        }
        if self.path == Path::new("-") {
            return emit(&bytes);
        }
        let name = self.path.display();
        replace(&self.path, &bytes).map_err(|error| Failure::Said(format!("{name} could not be written: {error}")))?;
        tell("wrote", &name.to_string());
        Ok(())
    }
}

/// Writes beside a file that exists and then takes its place, so that a failure leaves the old one whole.
fn replace(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    let old = fs::symlink_metadata(path).ok().filter(|old| old.is_file() && !old.permissions().readonly());
    let Some(old) = old else { return fs::write(path, bytes) };
    let draft = path.with_added_extension(format!("{}.part", std::process::id()));
    let written = fs::write(&draft, bytes).and_then(|()| fs::set_permissions(&draft, old.permissions()));
    written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| drop(fs::remove_file(&draft)))
}

impl OutputArguments {
    pub fn targets(&self) -> Result<Vec<Target>, Failure> {
        if self.output.iter().any(|path| path == Path::new("-")) {
            return Err(Failure::Said("--output needs a file, since the result goes to standard output".to_owned()));
        }
        self.output.iter().map(|path| Target::new(path, self.to)).collect()
    }
}

/// Writes the instance with `plan` to each target, laid out and measured as far as they need.
pub fn write(targets: &[Target], setup: &Setup, plan: &[Edge]) -> Result<(), Failure> {
    if targets.is_empty() {
        return Ok(());
    }
    let Problem { network, settings } = setup.problem.clone();
    let search = setup.options.clone().into();
    write_project(targets, Project { network, settings, search, plan: plan.to_vec(), ..setup.saved.clone() })
}

/// The same for a whole project.
pub fn write_project(targets: &[Target], mut project: Project) -> Result<(), Failure> {
    let problem = Problem { network: project.network.clone(), settings: project.settings.clone() };
    let (oracle, plan) = (AugmentOptions::from(project.search.clone()).oracle, &project.plan);
    let needs = |need: fn(Export) -> bool| targets.iter().any(|target| need(target.kind));
    let mut measured = Measured::default();
    if needs(Export::needs_measuring) {
        let measure = |added: &[Edge]| -> Result<_, Failure> {
            Ok(answer!(Measure, Request::Measure { problem: problem.clone(), added: added.to_vec(), oracle }))
        };
        measured =
            Measured { before: Some(measure(&[])?), after: (!plan.is_empty()).then(|| measure(plan)).transpose()? };
    }
    let (pictures, others): (Vec<&Target>, _) = targets.iter().partition(|target| target.kind.is_picture());
    others.iter().try_for_each(|target| target.write(&project, &measured))?;
    if !pictures.is_empty() && project.positions.is_empty() {
        let layout = Layout::suiting(&project.network);
        let request = Request::Layout { problem: problem.clone(), added: Vec::new(), layout, seed: oracle.seed };
        project.positions = answer!(Layout, request);
    }
    pictures.iter().try_for_each(|target| target.write(&project, &measured))
}

pub fn convert(arguments: &ConvertArguments) -> Result<(), Failure> {
    let target = Target::new(&arguments.output, arguments.to)?;
    let setup = if target.kind.needs_measuring() {
        Setup::new(&arguments.model, None)?
    } else {
        Setup::quiet(&arguments.model, None).inspect(Setup::show_report)?
    };
    // A flag may have changed what the plan's edges are worth.
    let plan = match setup.saved.plan.as_slice() {
        [] => Vec::new(),
        saved => {
            let instance = setup.problem.instance()?;
            saved.iter().map(|edge| instance.candidate(edge.u, edge.v).unwrap_or(*edge)).collect()
        }
    };
    write(&[target], &setup, &plan)
}
