//! Reading the files that a command names.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;
use reachlab::internal::formats::{self, Import, ImportOptions, SourceFile};
use reachlab::internal::graph::{Link, Network};

use crate::console::Failure;

#[derive(Args)]
pub struct InputArguments {
    /// A graph file, or - for standard input
    pub file: PathBuf,
}

impl InputArguments {
    /// Reads the graph. The caller shows the report.
    pub fn read(&self) -> Result<Import, Failure> {
        Ok(formats::read(&[source_file(&self.file)?], &ImportOptions::default())?)
    }
}

/// The pairs in the table at `path`, as links between the vertices of `network`.
pub fn read_candidates(path: &Path, network: &Network) -> Result<Vec<Link>, Failure> {
    let table = formats::read(&[source_file(path)?], &ImportOptions::default())?.network;
    let places = table.vertices.iter().map(|vertex| network.find(&vertex.id)).collect::<Result<Vec<_>, _>>()?;
    Ok(table.links.iter().map(|link| Link { u: places[link.u.index()], v: places[link.v.index()], ..*link }).collect())
}

fn source_file(path: &Path) -> Result<SourceFile, Failure> {
    let mut bytes = Vec::new();
    let read = if path == Path::new("-") {
        std::io::stdin().read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.map_err(|error| Failure::Said(format!("{} could not be read: {error}", path.display())))?;
    Ok(SourceFile::new(path.display().to_string(), bytes))
}
