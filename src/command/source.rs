//! The bytes of a file, or of standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use super::console::Failure;
use crate::api::error::io_cause;
use crate::formats::{self, MAX_BYTES, SourceFile};

static IS_STDIN_READ: AtomicBool = AtomicBool::new(false);

/// Reads the file at `path`, or standard input if that is `-`.
pub fn source_file(path: &Path) -> Result<SourceFile, Failure> {
    let is_piped = path == Path::new("-");
    let name = if is_piped {
        "standard input".to_owned()
    } else {
        path.display().to_string()
    };
    let unreadable = |error: io::Error| {
        Failure::Message(format!("{name} could not be read: {}", io_cause(&error)))
    };
    let stream: Box<dyn Read> = if is_piped {
        if IS_STDIN_READ.swap(true, Ordering::Relaxed) {
            return Err(Failure::Message(
                "only one file can come from standard input".to_owned(),
            ));
        }
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        formats::check_bytes(size).map_err(|error| Failure::Message(format!("{name}: {error}")))?;
        Box::new(file)
    };
    let mut bytes = Vec::new();
    // One byte past the limit is enough for the reader to refuse it.
    stream
        .take(MAX_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    Ok(SourceFile::new(name, bytes))
}
