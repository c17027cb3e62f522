//! The build steps that Cargo and Trunk do not have. Run this from the top of the checkout, as
//! `scripts/notices` does.

mod crates;
mod files;
mod notices;
mod single_file;
mod stamp;

use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result, bail};
use flate2::Compression;

use files::read_text;

const USAGE: &str = "\
usage: reachlab-tools page                (as Trunk's hook)
       reachlab-tools notices [FLAG...]   (the flags choose the crates, as for `cargo tree`)";

/// The web workers. Each has a script, a wasm file and a `<meta>` element of this name.
const WORKERS: [&str; 2] = ["worker", "reader"];
const NOTICES: &str = "notices.html";
const SINGLE_FILE: &str = "reachlab.html";

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match arguments[..] {
        ["page"] => {
            let folder =
                env::var_os("TRUNK_STAGING_DIR").context("TRUNK_STAGING_DIR is not set")?;
            let compression = match env::var("TRUNK_PROFILE").as_deref() {
                Ok("release") => Compression::best(),
                _ => Compression::fast(),
            };
            finish_page(Path::new(&folder), compression)
        }
        ["notices", ref flags @ ..] => {
            print!("{}", notices::for_native(flags)?);
            Ok(())
        }
        _ => bail!("{USAGE}"),
    }
}

/// Completes the page that Trunk has built in `folder`. `compression` is for the single file.
fn finish_page(folder: &Path, compression: Compression) -> Result<()> {
    let loader = read_text("public/worker-loader.js")?;
    append_to_workers(folder, |_| format!(";\n{loader}"))?;
    fs::write(folder.join(NOTICES), notices::for_page()?)?;

    // The single file starts its workers from bytes, so it takes their scripts before the hosted
    // page's call of `start` is added.
    let single_file = single_file::assemble(folder, compression)?;
    append_to_workers(folder, |worker| format!("start(\"{worker}_bg.wasm\");\n"))?;
    stamp::stamp(folder)?;

    // It is written last, so that it is not among the files that are kept for offline use.
    Ok(fs::write(folder.join(SINGLE_FILE), single_file)?)
}

fn append_to_workers(folder: &Path, code_for: impl Fn(&str) -> String) -> Result<()> {
    for worker in WORKERS {
        let script = folder.join(format!("{worker}.js"));
        fs::write(&script, read_text(&script)? + &code_for(worker))?;
    }
    Ok(())
}
