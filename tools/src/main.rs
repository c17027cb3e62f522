//! What the build needs besides Cargo and Trunk. Run it from the top of the checkout, as `scripts/notices` does.

mod crates;
mod notices;
mod single_file;
mod stamp;

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, bail};

const USAGE: &str = "usage: reachlab-tools page                (as Trunk's hook)
       reachlab-tools notices [FLAG...]   (the flags choose the crates, as for `cargo tree`)";

/// The web workers, each a script, a wasm file and a `<meta>` of this name.
const WORKERS: [&str; 2] = ["worker", "reader"];
const NOTICES: &str = "notices.html";
const SINGLE_FILE: &str = "reachlab.html";

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["page"] => {
            let folder =
                env::var_os("TRUNK_STAGING_DIR").context("TRUNK_STAGING_DIR is not set")?;
            finish_page(
                Path::new(&folder),
                env::var("TRUNK_PROFILE").is_ok_and(|profile| profile == "release"),
            )
        }
        ["notices", ref flags @ ..] => {
            print!("{}", notices::for_native(flags)?);
            Ok(())
        }
        _ => bail!("{USAGE}"),
    }
}

fn finish_page(folder: &Path, is_release: bool) -> Result<()> {
    let loader = read_text("public/worker-loader.js")?;
    append_to_workers(folder, |_| format!(";\n{loader}"))?;
    fs::write(folder.join(NOTICES), notices::for_page()?)?;
    let single_file = single_file::assemble(folder, is_release)?;
    append_to_workers(folder, |worker| format!("start(\"{worker}_bg.wasm\");\n"))?;
    stamp::stamp(folder)?;
    // Written last, so that it is not among the files that are kept for offline use.
    Ok(fs::write(folder.join(SINGLE_FILE), single_file)?)
}

fn append_to_workers(folder: &Path, code: impl Fn(&str) -> String) -> Result<()> {
    for worker in WORKERS {
        let script = folder.join(format!("{worker}.js"));
        fs::write(&script, read_text(&script)? + &code(worker))?;
    }
    Ok(())
}

/// The files in `folder` and below it, in order.
fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in
        fs::read_dir(folder).with_context(|| format!("{} cannot be listed", folder.display()))?
    {
        let path = entry?.path();
        if path.is_dir() {
            found.extend(files(&path)?)
        } else {
            found.push(path)
        }
    }
    found.sort();
    Ok(found)
}

fn read(path: impl AsRef<Path>) -> Result<Vec<u8>> {
    fs::read(&path).with_context(|| format!("{} cannot be read", path.as_ref().display()))
}

fn read_text(path: impl AsRef<Path>) -> Result<String> {
    Ok(String::from_utf8_lossy(&read(path)?).replace("\r\n", "\n"))
}
