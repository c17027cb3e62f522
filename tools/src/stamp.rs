//! Gives the built page its version, which is a hash of its files.

use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::path::Path;

use anyhow::{Result, ensure};

use crate::WORKERS;
use crate::files::{files_under, read, read_text};

const SERVICE_WORKER: &str = "offline.js";

/// Writes the version into the page in `folder`.
pub fn stamp(folder: &Path) -> Result<()> {
    let mut hasher = DefaultHasher::new();
    for file in files_under(folder)? {
        hasher.write(&read(file)?);
    }
    let version = (hasher.finish() as u32).to_string();

    // The web workers move to a folder that is named for the version, so that no cache can pair a
    // new page with an old worker.
    let worker_folder = format!("worker-{version}");
    fs::create_dir(folder.join(&worker_folder))?;
    for worker in WORKERS {
        for file in [format!("{worker}.js"), format!("{worker}_bg.wasm")] {
            fs::rename(folder.join(&file), folder.join(&worker_folder).join(&file))?;
        }
    }
    fill_in(&folder.join("index.html"), "@WORKERS@", &worker_folder)?;

    // The service worker learns which files make up the version.
    let mut addresses = Vec::new();
    for file in files_under(folder)? {
        if !file.ends_with(SERVICE_WORKER) {
            let relative_path = file.strip_prefix(folder)?.to_string_lossy();
            addresses.push(format!("./{}", relative_path.replace('\\', "/")));
        }
    }
    let service_worker = folder.join(SERVICE_WORKER);
    fill_in(&service_worker, "@VERSION@", &version)?;
    fill_in(&service_worker, "@FILES@", &addresses.join(" "))
}

fn fill_in(file: &Path, placeholder: &str, value: &str) -> Result<()> {
    let text = read_text(file)?;
    ensure!(
        text.contains(placeholder),
        "{} lacks {placeholder}",
        file.display()
    );
    Ok(fs::write(file, text.replace(placeholder, value))?)
}
