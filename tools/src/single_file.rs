//! The whole page as one HTML file. `public/single-file.js` is the script that starts it.
//!
//! The file is ASCII, so it does not matter which encoding a course site declares for it.

use std::fmt::Write as _;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::{NOTICES, files, read, read_text};

const ICON: &str = "icon.svg";

/// Made of the page in `folder`, before that is stamped. With `is_small` it takes longer.
pub fn assemble(folder: &Path, is_small: bool) -> Result<String> {
    let level = if is_small {
        Compression::best()
    } else {
        Compression::fast()
    };
    let named = [
        "worker.js",
        "worker_bg.wasm",
        "reader.js",
        "reader_bg.wasm",
        "map/world.bin",
        NOTICES,
    ];
    let mut packed: Vec<_> = named
        .iter()
        .map(|&name| (name, folder.join(name)))
        .collect();
    for (name, ending) in [("app.js", ".js"), ("app_bg.wasm", ".wasm")] {
        // Trunk puts a hash in these two names.
        let is_it = |name: &str| name.starts_with("app") && name.ends_with(ending);
        let file = files(folder)?.into_iter().find(|file| {
            file.file_name()
                .is_some_and(|it| is_it(&it.to_string_lossy()))
        });
        packed.push((
            name,
            file.with_context(|| format!("the page has no {name}"))?,
        ));
    }
    let mut tail = String::new();
    for (name, file) in packed {
        let mut encoder = GzEncoder::new(Vec::new(), level);
        encoder.write_all(&read(file)?)?;
        let base64 = STANDARD.encode(encoder.finish()?);
        writeln!(
            tail,
            "<script type=\"text/plain\" data-file=\"{name}\">{base64}</script>"
        )?;
    }
    let starter = read_text("public/single-file.js")?;
    ensure!(starter.is_ascii(), "public/single-file.js must be ASCII");
    writeln!(tail, "<script>\n{starter}</script>")?;

    let page = inlined(&read_text(folder.join("index.html"))?, folder)?;
    let page = escaped(&page, |code| format!("&#{code};"));
    let (before, after) = page.split_at(page.rfind("</body>").unwrap_or(page.len()));
    Ok([before, &tail, after].concat())
}

/// `page` without its scripts and links, and with its fonts and its icon inside it.
fn inlined(mut page: &str, folder: &Path) -> Result<String> {
    let mut result = String::new();
    let next = |page: &str| {
        ["link", "script", "style"]
            .into_iter()
            .filter_map(|tag| Some((page.find(&format!("<{tag}"))?, tag)))
            .min()
    };
    while let Some((start, tag)) = next(page) {
        result += &page[..start];
        let closing = if tag == "link" {
            ">".to_owned()
        } else {
            format!("</{tag}>")
        };
        let (element, rest) = page[start..]
            .split_once(&closing)
            .context("index.html has an element with no end")?;
        if tag == "style" {
            result += &(with_fonts(element, folder)? + &closing);
        } else if tag == "link" && element.contains(ICON) {
            write!(
                result,
                "<link rel=\"icon\" href=\"{}\">",
                data("image/svg+xml", &folder.join(ICON))?
            )?;
        }
        page = rest;
    }
    Ok(result + page)
}

fn with_fonts(style: &str, folder: &Path) -> Result<String> {
    let mut style = escaped(style, |code| format!("\\{code:x} "));
    for font in files(&folder.join("fonts"))? {
        let address = format!(
            "fonts/{}",
            font.file_name().unwrap_or_default().to_string_lossy()
        );
        style = style.replace(&address, &data("font/woff2", &font)?);
    }
    Ok(style)
}

fn data(kind: &str, file: &Path) -> Result<String> {
    Ok(format!(
        "data:{kind};base64,{}",
        STANDARD.encode(read(file)?)
    ))
}

fn escaped(text: &str, escape: fn(u32) -> String) -> String {
    text.chars()
        .map(|letter| {
            if letter.is_ascii() {
                letter.to_string()
            } else {
                escape(letter.into())
            }
        })
        .collect()
}
