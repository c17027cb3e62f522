//! Writing a file so that a failure leaves the old one whole.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

/// The same limit as Linux has on a chain of symbolic links.
const MAX_SYMBOLIC_LINKS: usize = 40;

/// Numbers the temporary files, since several threads may be writing to one folder.
static TEMPORARY_FILE_COUNT: AtomicU64 = AtomicU64::new(0);

/// Writes a temporary file beside `path`, and then renames it to `path`.
pub(super) fn replace_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = follow_links(path)?;
    let old = fs::metadata(&path).ok();
    // A device or a pipe cannot be replaced.
    if is_open_stream(&path) || old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, bytes);
    }
    if old.is_some() {
        // A file that may not be written may not be replaced either.
        File::options().write(true).open(&path)?;
    }
    let number = TEMPORARY_FILE_COUNT.fetch_add(1, Ordering::Relaxed);
    let temporary = path.with_file_name(format!(".reachlab-{}-{number}.part", std::process::id()));
    let result = write_to_disk(&temporary, bytes, old.map(|old| old.permissions()))
        .and_then(|()| fs::rename(&temporary, &path));
    if result.is_err() {
        // The first error is the one to report, whether or not this succeeds.
        let _ = fs::remove_file(&temporary);
    }
    result
}

fn write_to_disk(path: &Path, bytes: &[u8], permissions: Option<Permissions>) -> io::Result<()> {
    let mut file = File::create(path)?;
    if let Some(permissions) = permissions {
        file.set_permissions(permissions)?;
    }
    file.write_all(bytes)?;
    file.sync_all()
}

/// The file that `path` leads to through symbolic links, whether or not it exists yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_SYMBOLIC_LINKS {
        match fs::read_link(&path) {
            Ok(target) if !is_open_stream(&path) => {
                path = path.parent().unwrap_or(Path::new("")).join(target);
            }
            _ => return Ok(path),
        }
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

/// Whether `path` names a stream that is open already, such as /dev/stdout.
fn is_open_stream(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
        .iter()
        .any(|prefix| path.starts_with(prefix))
}
