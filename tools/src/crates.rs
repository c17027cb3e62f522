//! The crates that a build links, with the licence texts that they come with.

use std::collections::BTreeSet;
use std::env;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

use crate::{files, read_text};

/// How the name of a file with terms or credits starts, in capitals.
const LICENCE_NAMES: [&str; 5] = ["LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE"];

pub struct Crate {
    pub name: String,
    pub version: String,
    /// An SPDX expression.
    pub licence: String,
    pub repository: String,
    pub texts: Vec<String>,
}

fn cargo(command: &[&str], flags: &[&str]) -> Result<String> {
    let program = env::var_os("CARGO").unwrap_or("cargo".into());
    let output = Command::new(program)
        .args(command)
        .args(flags)
        .arg("--locked")
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "cargo {} failed", command[0]);
    Ok(String::from_utf8(output.stdout)?)
}

/// Other people's crates in the build that these flags of `cargo tree` describe. Macros and build scripts are left out,
/// since they are not shipped.
pub fn linked(flags: &[&str]) -> Result<Vec<Crate>> {
    // `cargo metadata` alone lists crates that only a test or an unused feature would link.
    let tree = cargo(
        &[
            "tree",
            "--edges",
            "normal,no-proc-macro",
            "--prefix",
            "none",
        ],
        flags,
    )?;
    let wanted: BTreeSet<(&str, &str)> = tree
        .lines()
        .filter_map(|line| line.split_once(" v"))
        .map(|(name, rest)| (name, rest.split(' ').next().unwrap_or(rest)))
        .collect();
    let flags: Vec<String> = flags
        .iter()
        .map(|flag| flag.replace("--target", "--filter-platform"))
        .collect();
    let mut flags: Vec<&str> = flags.iter().map(String::as_str).collect();
    if !flags
        .iter()
        .any(|flag| flag.starts_with("--filter-platform"))
    {
        flags.push("--filter-platform=host-tuple");
    }
    let metadata: Value =
        serde_json::from_str(&cargo(&["metadata", "--format-version", "1"], &flags)?)?;
    let packages = metadata["packages"]
        .as_array()
        .context("cargo metadata lists no packages")?;
    let mut crates = Vec::new();
    for (name, version) in wanted {
        let package = packages
            .iter()
            .find(|package| package["name"] == name && package["version"] == version);
        let package = package.with_context(|| format!("cargo metadata lacks {name} {version}"))?;
        if !package["source"].is_null() {
            crates.push(
                describe(package)
                    .with_context(|| format!("no notice can be written for {name} {version}"))?,
            );
        }
    }
    Ok(crates)
}

fn describe(package: &Value) -> Result<Crate> {
    let [name, version, licence, repository, manifest] =
        ["name", "version", "license", "repository", "manifest_path"]
            .map(|key| package[key].as_str().unwrap_or_default().to_owned());
    let mut texts = Vec::new();
    for file in files(Path::new(&manifest).parent().context("it has no folder")?)? {
        let file_name = file
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .to_uppercase();
        if LICENCE_NAMES
            .iter()
            .any(|start| file_name.starts_with(start))
            && !file_name.ends_with(".RS")
        {
            texts.push((file_name, read_text(&file)?));
        }
    }
    // Of these two, MIT is chosen: it names the holder, and is a tenth as long.
    if offers_mit(&licence) && texts.iter().any(|(file_name, _)| file_name.contains("MIT")) {
        texts.retain(|(file_name, _)| !file_name.contains("APACHE"));
    }
    let mut texts: Vec<String> = texts.into_iter().map(|(_, text)| text).collect();
    if texts.is_empty() {
        if !offers_mit(&licence) {
            bail!("it is under \"{licence}\", and comes with no text of that licence");
        }
        let authors = package["authors"]
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(Value::as_str);
        let holders = authors
            .map(str::to_owned)
            .chain([format!("the contributors to {repository}")]);
        texts.push(mit(&holders.collect::<Vec<_>>().join(" and "))?);
    }
    Ok(Crate {
        name,
        version,
        licence,
        repository,
        texts,
    })
}

/// Whether the MIT licence may be taken in place of any Apache licence in this expression.
fn offers_mit(expression: &str) -> bool {
    let choices = |part: &str| {
        part.split([' ', '/', '(', ')'])
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    let parts: Vec<_> = expression.split(" AND ").map(choices).collect();
    let has = |part: &[String], licence: &str| part.iter().any(|choice| choice == licence);
    parts.iter().any(|part| has(part, "MIT"))
        && parts
            .iter()
            .all(|part| has(part, "MIT") || !has(part, "Apache-2.0"))
}

/// The MIT licence's text, for a work that names it but does not come with it.
pub fn mit(holder: &str) -> Result<String> {
    let own = read_text("LICENSE-MIT")?;
    let terms = own
        .find("Permission is hereby granted")
        .context("LICENSE-MIT lacks the MIT licence")?;
    Ok(format!("Copyright (c) {holder}\n\n{}", &own[terms..]))
}

#[test]
fn mit_stands_in_for_apache_only_where_it_is_a_choice() {
    for expression in [
        "MIT",
        "MIT/Apache-2.0",
        "Apache-2.0 / MIT",
        "(Apache-2.0 OR MIT) AND BSD-3-Clause",
    ] {
        assert!(offers_mit(expression), "{expression}");
    }
    for expression in [
        "",
        "Apache-2.0",
        "MIT AND Apache-2.0",
        "CC0-1.0 OR MIT-0 OR Apache-2.0",
    ] {
        assert!(!offers_mit(expression), "{expression}");
    }
}
