//! The credits and licence texts that travel with every copy. They are written as Markdown, which serves as plain text.

use std::fmt::Write;

use anyhow::Result;
use pulldown_cmark::{Options, Parser};

use crate::crates::{self, Crate};
use crate::read_text;

const PAGE_FLAGS: [&str; 4] = ["--target", "wasm32-unknown-unknown", "--features", "web"];

/// The notices of a native build, which these flags of `cargo tree` describe.
pub fn for_native(flags: &[&str]) -> Result<String> {
    markdown("", flags)
}

/// The page's notices, as HTML that loads nothing.
pub fn for_page() -> Result<String> {
    let fonts = quoted(&read_text("public/fonts/LICENSE.txt")?);
    let icons = "The icons were drawn for Reachlab, and are under its licence.";
    let markdown = markdown(
        &format!("## Fonts and icons\n\n{icons}\n\n{fonts}"),
        &PAGE_FLAGS,
    )?;
    let mut body = String::new();
    pulldown_cmark::html::push_html(
        &mut body,
        Parser::new_ext(&markdown, Options::ENABLE_TABLES),
    );
    Ok(include_str!("notices.html").replace("@BODY@", &body))
}

fn markdown(assets: &str, flags: &[&str]) -> Result<String> {
    let own = quoted(&read_text("LICENSE-MIT")?);
    // Its headings go one level down.
    let networks =
        format!("\n{}", read_text("src/graph/generators/data/NOTICE.md")?).replace("\n#", "\n##");
    let map = quoted(&read_text("public/map/LICENSE.txt")?);
    let mut crates = crates::linked(flags)?;
    crates.push(Crate {
        name: "Rust's standard library".to_owned(),
        version: String::new(),
        licence: "MIT OR Apache-2.0".to_owned(),
        repository: "https://github.com/rust-lang/rust".to_owned(),
        texts: vec![crates::mit("The Rust Project Contributors")?],
    });
    Ok(format!(
        "# Reachlab: credits and licences\n\n\
         Reachlab is under the MIT licence, which follows, or the Apache License 2.0, as you choose. It includes other\n\
         people's data and code, whose terms are given below.\n\n\
         {own}{networks}\n## The map\n\n{map}{assets}{}",
        libraries(&crates)?
    ))
}

fn libraries(crates: &[Crate]) -> Result<String> {
    let mut text =
        "## Libraries\n\n| library | licence | source |\n| --- | --- | --- |\n".to_owned();
    // Each text is given once, under all the crates that have it. Its line breaks do not count.
    let mut groups: Vec<(Vec<&str>, &str, Vec<&str>)> = Vec::new();
    for Crate {
        name,
        version,
        licence,
        repository,
        texts,
    } in crates
    {
        let source = if repository.is_empty() {
            String::new()
        } else {
            format!("<{repository}>")
        };
        writeln!(text, "| {name} {version} | {licence} | {source} |")?;
        for terms in texts {
            let words: Vec<&str> = terms.split_whitespace().collect();
            match groups.iter_mut().find(|group| group.0 == words) {
                Some((.., names)) if names.contains(&name.as_str()) => {}
                Some((.., names)) => names.push(name),
                None => groups.push((words, terms, vec![name])),
            }
        }
    }
    text.push('\n');
    for (_, terms, names) in groups {
        write!(text, "### {}\n\n{}", names.join(", "), quoted(terms))?;
    }
    Ok(text)
}

/// The fence is longer than any that a licence holds.
fn quoted(text: &str) -> String {
    format!("`````text\n{}\n`````\n\n", text.trim_matches('\n'))
}
