//! A file that is to be written, and what its name asks for.

use std::io::Read;
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::read::GzEncoder;

use super::atomic_write::replace_atomically;
use super::error::{Error, io_cause};
use super::reading::find_by_id;
use crate::formats::Format;
use crate::job::Export;

/// The kind of file that the extension of a lower-case name asks for.
fn kind_by_extension(name: &str) -> Option<Export> {
    let has_extension = |extension: &str| {
        name.strip_suffix(extension)
            .is_some_and(|stem| stem.ends_with('.'))
    };
    let aliases = [
        ("txt", Export::Graph(Format::EDGE_LIST)),
        ("tikz", Export::Tikz),
    ];
    // The last match is taken, so that .plan.csv wins over .csv.
    let last_match = Export::all()
        .map(|kind| (kind.extension(), kind))
        .chain(aliases)
        .filter(|(extension, _)| has_extension(extension))
        .last();
    if let Some((_, kind)) = last_match {
        return Some(kind);
    }
    // The readers know further extensions for some formats.
    let kind = Export::Graph(Format::from_file_name(name)?);
    Export::all().find(|&writable| writable == kind)
}

/// A file for [`Problem::write`](crate::Problem::write), checked before any long work.
#[derive(Clone, Debug)]
pub struct OutputFile {
    pub(crate) path: PathBuf,
    pub(crate) kind: Export,
    is_compressed: bool,
}

impl OutputFile {
    /// `to` is a kind that [`Problem::export`](crate::Problem::export) takes; without it the
    /// extension decides. A further `.gz` compresses the file.
    ///
    /// # Errors
    ///
    /// If the kind is not known, or `path` is a folder, or its folder does not exist.
    pub fn new(path: impl AsRef<Path>, to: Option<&str>) -> Result<Self, Error> {
        let path = path.as_ref();
        let name = path.to_string_lossy().to_lowercase();
        if to.is_none() && name.ends_with(".png") {
            return Err(Error::input(
                "PNG is exported by the page; here, write .svg",
            ));
        }
        let without_gz = name.strip_suffix(".gz");
        let kind = match to {
            Some(id) => find_by_id("kind of file", id, Export::all(), Export::id)?,
            None => kind_by_extension(without_gz.unwrap_or(&name)).ok_or_else(|| {
                let name = path.display();
                let known = Vec::from_iter(Export::all().map(Export::extension)).join(", .");
                Error::input(format!(
                    "{name} has no extension that can be written; use .{known}, or give `to`"
                ))
            })?,
        };
        let file = Self {
            path: path.to_owned(),
            kind,
            is_compressed: without_gz.is_some(),
        };
        let folder = path.parent().filter(|it| !it.as_os_str().is_empty());
        if folder.is_some_and(|folder| !folder.is_dir()) {
            return Err(file.write_error("its folder does not exist"));
        }
        if path.is_dir() {
            return Err(file.write_error("it is a folder"));
        }
        Ok(file)
    }

    pub(crate) fn write(&self, text: String) -> Result<(), Error> {
        let write = || {
            if !self.is_compressed {
                return replace_atomically(&self.path, text.as_bytes());
            }
            let mut compressed = Vec::new();
            GzEncoder::new(text.as_bytes(), Compression::default()).read_to_end(&mut compressed)?;
            replace_atomically(&self.path, &compressed)
        };
        write().map_err(|error| self.write_error(&io_cause(&error)))
    }

    fn write_error(&self, cause: &str) -> Error {
        Error::input(format!(
            "{} could not be written: {cause}",
            self.path.display()
        ))
    }
}
