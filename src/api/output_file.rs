//! A file that is to be written, and what its name asks for.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use flate2::Compression;
use flate2::read::GzEncoder;

use super::Error;
use super::error::cause;
use super::reading::by_id;
use crate::formats::Format;
use crate::job::Export;

/// What the extension of a lower-case name asks for.
fn kind_of(name: &str) -> Option<Export> {
    let ends_with = |ending: &str| {
        name.strip_suffix(ending)
            .is_some_and(|stem| stem.ends_with('.'))
    };
    let aliases = [
        ("txt", Export::Graph(Format::EDGE_LIST)),
        ("tikz", Export::Tikz),
    ];
    // The last match, so that .plan.csv wins over .csv.
    let named = Export::all()
        .map(|export| (export.extension(), export))
        .chain(aliases)
        .filter(|(ending, _)| ends_with(ending))
        .last();
    let graph = || {
        Format::from_file_name(name)
            .map(Export::Graph)
            .filter(|&graph| Export::all().any(|it| it == graph))
    };
    named.map(|(_, export)| export).or_else(graph)
}

/// A file for [`Problem::write`](crate::Problem::write), checked before any long work.
#[derive(Clone, Debug)]
pub struct OutputFile {
    pub(crate) path: PathBuf,
    pub(crate) kind: Export,
    is_packed: bool,
}

impl OutputFile {
    /// `to` is a kind that [`Problem::export`](crate::Problem::export) takes; without it the extension decides. A further
    /// `.gz` compresses the file.
    ///
    /// # Errors
    ///
    /// If the kind is not known, or `path` is a folder or is in none.
    pub fn new(path: impl AsRef<Path>, to: Option<&str>) -> Result<Self, Error> {
        let path = path.as_ref();
        let name = path.to_string_lossy().to_lowercase();
        if to.is_none() && name.ends_with(".png") {
            return Err(Error::input(
                "PNG is exported by the page; here, write .svg",
            ));
        }
        let unpacked = name.strip_suffix(".gz");
        let to = to
            .map(|id| by_id("kind of file", id, Export::all(), Export::id))
            .transpose()?;
        let kind = to
            .or_else(|| kind_of(unpacked.unwrap_or(&name)))
            .ok_or_else(|| {
                let name = path.display();
                let endings = Vec::from_iter(Export::all().map(Export::extension)).join(", .");
                Error::input(format!(
                    "{name} has no extension that can be written; use .{endings}, or give `to`"
                ))
            })?;
        let file = Self {
            path: path.to_owned(),
            kind,
            is_packed: unpacked.is_some(),
        };
        if path
            .parent()
            .is_some_and(|folder| !folder.as_os_str().is_empty() && !folder.is_dir())
        {
            return Err(file.unwritten("its folder does not exist"));
        }
        if path.is_dir() {
            return Err(file.unwritten("it is a folder"));
        }
        Ok(file)
    }

    pub(crate) fn write(&self, text: String) -> Result<(), Error> {
        let mut bytes = text.into_bytes();
        let unwritten = |error| self.unwritten(&cause(&error));
        if self.is_packed {
            let plain = std::mem::take(&mut bytes);
            io::copy(
                &mut GzEncoder::new(plain.as_slice(), Compression::default()),
                &mut bytes,
            )
            .map_err(unwritten)?;
        }
        replace(&self.path, &bytes).map_err(unwritten)
    }

    fn unwritten(&self, cause: &str) -> Error {
        Error::input(format!(
            "{} could not be written: {cause}",
            self.path.display()
        ))
    }
}

/// The file that `path` leads to through symbolic links, whether or not it is there yet.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    const MAX_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        // A name for an open stream, such as /dev/stdout, is written as it is.
        let Some(target) = fs::read_link(&path).ok().filter(|_| !is_stream(&path)) else {
            return Ok(path);
        };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

fn is_stream(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
        .iter()
        .any(|start| path.starts_with(start))
}

/// Writes beside the file and then takes its place, so that a failure leaves the old one whole, or leaves none.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = resolve(path)?;
    let old = fs::metadata(&path).ok();
    // A device or a pipe cannot be replaced.
    if is_stream(&path) || old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, bytes);
    }
    if old.is_some() {
        // A file that may not be written may not be replaced either.
        File::options().write(true).open(&path)?;
    }
    // Several threads may be writing to one folder.
    static WRITTEN: AtomicU64 = AtomicU64::new(0);
    let number = WRITTEN.fetch_add(1, Ordering::Relaxed);
    let temporary = path.with_file_name(format!(".reachlab-{}-{number}.part", std::process::id()));
    let written = {
        let mut file = File::create(&temporary)?;
        let permitted = old.map_or(Ok(()), |old| file.set_permissions(old.permissions()));
        permitted
            .and_then(|()| file.write_all(bytes))
            .and_then(|()| file.sync_all())
    };
    written
        .and_then(|()| fs::rename(&temporary, &path))
        .inspect_err(|_| drop(fs::remove_file(&temporary)))
}
