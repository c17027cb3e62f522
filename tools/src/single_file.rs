//! The whole page as one HTML file. `public/single-file.js` is the script that starts it.
//!
//! The file is ASCII, so it does not matter which encoding a course site declares for it.

use std::fmt::Write as _;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::files::{file_name, files_under, read, read_text};
use crate::{NOTICES, WORKERS};

const ICON: &str = "icon.svg";

/// Makes the single file from the page in `folder`, which must not be stamped yet.
pub fn assemble(folder: &Path, compression: Compression) -> Result<String> {
    // Each part is gzipped and held in a script element that is not run. The starter unpacks them.
    let mut scripts = String::new();
    for (name, file) in embedded_parts(folder)? {
        let mut encoder = GzEncoder::new(Vec::new(), compression);
        encoder.write_all(&read(file)?)?;
        let base64 = STANDARD.encode(encoder.finish()?);
        writeln!(
            scripts,
            "<script type=\"text/plain\" data-file=\"{name}\">{base64}</script>"
        )?;
    }
    let starter = read_text("public/single-file.js")?;
    ensure!(starter.is_ascii(), "public/single-file.js must be ASCII");
    writeln!(scripts, "<script>\n{starter}</script>")?;

    let page = self_contained(&read_text(folder.join("index.html"))?, folder)?;
    let page = escape_non_ascii(&page, |code| format!("&#{code};"));
    let (body, ending) = page.split_at(page.rfind("</body>").unwrap_or(page.len()));
    Ok([body, &scripts, ending].concat())
}

/// The files to embed, each with the name under which the starter looks for it.
fn embedded_parts(folder: &Path) -> Result<Vec<(String, PathBuf)>> {
    let mut names = vec!["map/world.bin".to_owned(), NOTICES.to_owned()];
    for worker in WORKERS {
        names.extend([format!("{worker}.js"), format!("{worker}_bg.wasm")]);
    }
    let with_path = |name: String| (name.clone(), folder.join(name));
    let mut parts: Vec<_> = names.into_iter().map(with_path).collect();

    // Trunk puts a hash in the middle of these two names.
    for (name, extension) in [("app.js", ".js"), ("app_bg.wasm", ".wasm")] {
        let is_wanted = |file: &PathBuf| {
            let hashed_name = file_name(file);
            hashed_name.starts_with("app") && hashed_name.ends_with(extension)
        };
        let file = files_under(folder)?.into_iter().find(is_wanted);
        let file = file.with_context(|| format!("the page has no {name}"))?;
        parts.push((name.to_owned(), file));
    }
    Ok(parts)
}

/// `page` without its scripts and links, and with its fonts and its icon inside it.
fn self_contained(page: &str, folder: &Path) -> Result<String> {
    let mut result = String::new();
    let mut rest = page;
    while let Some((start, tag)) = next_element_to_replace(rest) {
        result += &rest[..start];
        let closing = match tag {
            "link" => ">".to_owned(),
            _ => format!("</{tag}>"),
        };
        let (element, after) = rest[start..]
            .split_once(&closing)
            .context("index.html has an element with no end")?;
        if tag == "style" {
            result += &with_embedded_fonts(element, folder)?;
            result += &closing;
        } else if tag == "link" && element.contains(ICON) {
            let icon = data_url("image/svg+xml", &folder.join(ICON))?;
            write!(result, "<link rel=\"icon\" href=\"{icon}\">")?;
        }
        rest = after;
    }
    Ok(result + rest)
}

/// The position and the tag of the first element that may refer to another file.
fn next_element_to_replace(html: &str) -> Option<(usize, &'static str)> {
    ["link", "script", "style"]
        .into_iter()
        .filter_map(|tag| Some((html.find(&format!("<{tag}"))?, tag)))
        .min()
}

fn with_embedded_fonts(style: &str, folder: &Path) -> Result<String> {
    // HTML's escapes mean nothing inside a style element, so CSS's own are used.
    let mut style = escape_non_ascii(style, |code| format!("\\{code:x} "));
    for font in files_under(&folder.join("fonts"))? {
        let address = format!("fonts/{}", file_name(&font));
        style = style.replace(&address, &data_url("font/woff2", &font)?);
    }
    Ok(style)
}

fn data_url(media_type: &str, file: &Path) -> Result<String> {
    let base64 = STANDARD.encode(read(file)?);
    Ok(format!("data:{media_type};base64,{base64}"))
}

/// Replaces each character outside ASCII by what `escape` makes of its code point.
fn escape_non_ascii(text: &str, escape: fn(u32) -> String) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if character.is_ascii() {
            escaped.push(character);
        } else {
            escaped += &escape(character.into());
        }
    }
    escaped
}
