//! The credits and licence texts that travel with every copy. They are written as Markdown, which
//! also serves as plain text.

use std::fmt::Write;

use anyhow::Result;
use pulldown_cmark::{Options, Parser};

use crate::crates::{self, Crate};
use crate::files::read_text;

const PAGE_FLAGS: [&str; 4] = ["--target", "wasm32-unknown-unknown", "--features", "web"];

/// The notices of a native build, which these flags of `cargo tree` describe.
pub fn for_native(flags: &[&str]) -> Result<String> {
    markdown("", flags)
}

/// The page's notices, as HTML that loads nothing.
pub fn for_page() -> Result<String> {
    let fonts = code_block(&read_text("public/fonts/LICENSE.txt")?);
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

/// The whole document. `extra_sections` come before the list of libraries.
fn markdown(extra_sections: &str, flags: &[&str]) -> Result<String> {
    let our_licence = code_block(&read_text("LICENSE-MIT")?);
    let network_notice = read_text("src/graph/generators/data/NOTICE.md")?;
    // Its headings go one level down, to fit under this document's title.
    let networks = format!("\n{network_notice}").replace("\n#", "\n##");
    let map = code_block(&read_text("public/map/LICENSE.txt")?);
    let mut crates = crates::linked(flags)?;
    crates.push(Crate {
        name: "Rust's standard library".to_owned(),
        version: String::new(),
        licence: "MIT OR Apache-2.0".to_owned(),
        repository: "https://github.com/rust-lang/rust".to_owned(),
        texts: vec![crates::mit_text("The Rust Project Contributors")?],
    });
    Ok(format!(
        "# Reachlab: credits and licences\n\n\
         Reachlab is under the MIT licence, which follows, or the Apache License 2.0, as you \
         choose. It includes other\n\
         people's data and code, whose terms are given below.\n\n\
         {our_licence}{networks}\n## The map\n\n{map}{extra_sections}{}",
        libraries_section(&crates)?
    ))
}

/// A table of the crates, followed by their licence texts.
fn libraries_section(crates: &[Crate]) -> Result<String> {
    let mut section =
        "## Libraries\n\n| library | licence | source |\n| --- | --- | --- |\n".to_owned();
    for library in crates {
        let Crate {
            name,
            version,
            licence,
            ..
        } = library;
        let source = match library.repository.as_str() {
            "" => String::new(),
            address => format!("<{address}>"),
        };
        writeln!(section, "| {name} {version} | {licence} | {source} |")?;
    }
    section.push('\n');
    for SharedText { text, crate_names } in shared_texts(crates) {
        write!(
            section,
            "### {}\n\n{}",
            crate_names.join(", "),
            code_block(text)
        )?;
    }
    Ok(section)
}

/// A licence text, and the crates that come with it.
struct SharedText<'a> {
    text: &'a str,
    crate_names: Vec<&'a str>,
}

/// Each distinct text once. Texts that differ only in their white space count as the same.
fn shared_texts(crates: &[Crate]) -> Vec<SharedText<'_>> {
    let mut groups: Vec<SharedText<'_>> = Vec::new();
    for library in crates {
        let name = library.name.as_str();
        for text in &library.texts {
            let same_text = groups
                .iter_mut()
                .find(|group| group.text.split_whitespace().eq(text.split_whitespace()));
            match same_text {
                Some(group) if group.crate_names.contains(&name) => {}
                Some(group) => group.crate_names.push(name),
                None => groups.push(SharedText {
                    text,
                    crate_names: vec![name],
                }),
            }
        }
    }
    groups
}

/// `text` as a block of Markdown code. The fence is longer than any that a licence contains.
fn code_block(text: &str) -> String {
    format!("`````text\n{}\n`````\n\n", text.trim_matches('\n'))
}
