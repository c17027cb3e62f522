//! The crates that a build links, with the licence texts that they come with.

use std::collections::BTreeSet;
use std::env;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

use crate::files::{file_name, files_under, read_text};

/// How the name of a file with terms or credits starts, in capitals.
const LICENCE_FILE_PREFIXES: [&str; 5] = ["LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE"];

pub struct Crate {
    pub name: String,
    pub version: String,
    /// An SPDX expression.
    pub licence: String,
    pub repository: String,
    /// The texts of its licences and credits.
    pub texts: Vec<String>,
}

/// Runs Cargo, and returns what it prints.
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

/// Other people's crates in the build that these flags of `cargo tree` describe. Macros and build
/// scripts are left out, since they are not shipped.
pub fn linked(flags: &[&str]) -> Result<Vec<Crate>> {
    // The list comes from `cargo tree`, because `cargo metadata` also lists the crates that only a
    // test or an unused feature would link. Each line is like "serde v1.0.0 (*)".
    let tree = cargo(
        &["tree", "--edges=normal,no-proc-macro", "--prefix=none"],
        flags,
    )?;
    let names_and_versions: BTreeSet<(&str, &str)> = tree
        .lines()
        .filter_map(|line| line.split_once(" v"))
        .map(|(name, rest)| (name, rest.split(' ').next().unwrap_or(rest)))
        .collect();

    let metadata = metadata(flags)?;
    let packages = metadata["packages"]
        .as_array()
        .context("cargo metadata lists no packages")?;
    let mut crates = Vec::new();
    for (name, version) in names_and_versions {
        let package = packages
            .iter()
            .find(|package| package["name"] == name && package["version"] == version)
            .with_context(|| format!("cargo metadata lacks {name} {version}"))?;
        let is_our_own = package["source"].is_null();
        if !is_our_own {
            let failure = || format!("no notice can be written for {name} {version}");
            crates.push(describe(package).with_context(failure)?);
        }
    }
    Ok(crates)
}

/// The output of `cargo metadata` for the build that these flags of `cargo tree` describe.
fn metadata(tree_flags: &[&str]) -> Result<Value> {
    const PLATFORM_FLAG: &str = "--filter-platform";
    let mut flags: Vec<String> = tree_flags
        .iter()
        .map(|flag| flag.replace("--target", PLATFORM_FLAG))
        .collect();
    if !flags.iter().any(|flag| flag.starts_with(PLATFORM_FLAG)) {
        flags.push(format!("{PLATFORM_FLAG}=host-tuple"));
    }
    let flags: Vec<&str> = flags.iter().map(String::as_str).collect();
    let json = cargo(&["metadata", "--format-version=1"], &flags)?;
    Ok(serde_json::from_str(&json)?)
}

fn describe(package: &Value) -> Result<Crate> {
    let field = |key: &str| package[key].as_str().unwrap_or_default().to_owned();
    let licence = field("license");
    let repository = field("repository");
    let manifest = field("manifest_path");
    let folder = Path::new(&manifest).parent().context("it has no folder")?;

    let mut texts = licence_texts(folder, &licence)?;
    if texts.is_empty() {
        // Only the MIT licence's standard text can be supplied from here.
        if !offers_mit(&licence) {
            bail!("it is under \"{licence}\", and comes with no text of that licence");
        }
        let authors = package["authors"].as_array().into_iter().flatten();
        let mut holders: Vec<&str> = authors.filter_map(Value::as_str).collect();
        let contributors = format!("the contributors to {repository}");
        holders.push(&contributors);
        texts.push(mit_text(&holders.join(" and "))?);
    }
    Ok(Crate {
        name: field("name"),
        version: field("version"),
        licence,
        repository,
        texts,
    })
}

/// The terms and credits that are found in a crate's folder.
fn licence_texts(folder: &Path, licence: &str) -> Result<Vec<String>> {
    let name_of = |file: &Path| file_name(file).to_uppercase();
    let mut files = files_under(folder)?;
    files.retain(|file| {
        let name = name_of(file);
        LICENCE_FILE_PREFIXES.iter().any(|it| name.starts_with(it)) && !name.ends_with(".RS")
    });
    // Where there is a choice of the two, MIT is taken: it names the holder, and is a tenth as long.
    if offers_mit(licence) && files.iter().any(|file| name_of(file).contains("MIT")) {
        files.retain(|file| !name_of(file).contains("APACHE"));
    }
    files.iter().map(read_text).collect()
}

/// Whether this SPDX expression has the MIT licence, and allows it in place of any Apache licence.
fn offers_mit(expression: &str) -> bool {
    let names = |clause: &str, licence: &str| {
        let mut choices = clause.split([' ', '/', '(', ')']);
        choices.any(|choice| choice == licence)
    };
    let needs_apache = |clause: &str| names(clause, "Apache-2.0") && !names(clause, "MIT");
    names(expression, "MIT") && !expression.split(" AND ").any(needs_apache)
}

/// The MIT licence's text, for a work that names it but does not come with it.
pub fn mit_text(holder: &str) -> Result<String> {
    let our_licence = read_text("LICENSE-MIT")?;
    let terms_start = our_licence
        .find("Permission is hereby granted")
        .context("LICENSE-MIT lacks the MIT licence")?;
    let terms = &our_licence[terms_start..];
    Ok(format!("Copyright (c) {holder}\n\n{terms}"))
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
