//! Gives the built page its version, which is a hash of its files.

use std::fs;
use std::hash::Hasher;
use std::path::Path;

use anyhow::{Result, ensure};
use rustc_hash::FxHasher;

use crate::{WORKERS, files, read, read_text};

const SERVICE_WORKER: &str = "offline.js";

/// Moves the web workers to a folder named for the version, so that no cache can pair a new page with an old worker,
/// and tells the service worker which files make up the version.
pub fn stamp(folder: &Path) -> Result<()> {
    let mut hasher = FxHasher::default();
    for file in files(folder)? {
        hasher.write(&read(file)?);
    }
    let version = (hasher.finish() as u32).to_string();
    let workers = format!("worker-{version}");
    fs::create_dir(folder.join(&workers))?;
    for worker in WORKERS {
        for file in [format!("{worker}.js"), format!("{worker}_bg.wasm")] {
            fs::rename(folder.join(&file), folder.join(&workers).join(&file))?;
        }
    }
    replace(&folder.join("index.html"), "@WORKERS@", &workers)?;

    let mut addresses = Vec::new();
    for file in files(folder)?
        .iter()
        .filter(|file| !file.ends_with(SERVICE_WORKER))
    {
        addresses.push(format!(
            "./{}",
            file.strip_prefix(folder)?
                .to_string_lossy()
                .replace('\\', "/")
        ));
    }
    replace(&folder.join(SERVICE_WORKER), "@VERSION@", &version)?;
    replace(
        &folder.join(SERVICE_WORKER),
        "@FILES@",
        &addresses.join(" "),
    )
}

fn replace(file: &Path, old: &str, new: &str) -> Result<()> {
    let text = read_text(file)?;
    ensure!(text.contains(old), "{} lacks {old}", file.display());
    Ok(fs::write(file, text.replace(old, new))?)
}
