//! The elements that a report is made of.

use quick_xml::escape::escape;

const STYLE: &str = include_str!("report.css");
/// Forbids scripts and requests, whatever a vertex's name might hold.
const CONTENT_SECURITY_POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

/// The whole page, around the HTML of its `body`.
pub fn document(title: &str, body: &str) -> String {
    let title = escape(title);
    let version = env!("CARGO_PKG_VERSION");
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{CONTENT_SECURITY_POLICY}\">\n\
         <title>{title}: a Reachlab report</title>\n<style>\n{STYLE}</style>\n</head>\n\
         <body>\n<main>\n<p class=\"small\">A report by Reachlab {version}</p>\n\
         <h1>{title}</h1>\n{body}</main>\n</body>\n</html>\n"
    )
}

/// A section with this `html` in it, or nothing if that is empty.
pub fn section(heading: &str, html: String) -> String {
    if html.is_empty() {
        html
    } else {
        format!("<section>\n<h2>{heading}</h2>\n{html}</section>\n")
    }
}

pub fn paragraph(class: &str, text: &str) -> String {
    format!("<p class=\"{class}\">{}</p>\n", escape(text))
}

/// An SVG file as a figure, without any XML declaration that comes before its root element.
pub fn figure(svg: &str) -> String {
    let root = svg.find("<svg").unwrap_or(0);
    format!("<figure>{}</figure>\n", &svg[root..])
}

/// The `words` of a command, quoted for a POSIX shell.
pub fn command(words: &[String]) -> String {
    let quoted: Vec<String> = words.iter().map(|word| shell_quoted(word)).collect();
    format!("<pre>{}</pre>\n", escape(quoted.join(" ")))
}

fn shell_quoted(word: &str) -> String {
    let is_safe = |character: char| character.is_alphanumeric() || "-_./=%,:+@".contains(character);
    if !word.is_empty() && word.chars().all(is_safe) {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

/// A table of plain texts, whose first row is its heading.
pub fn table<const COLUMNS: usize>(class: &str, rows: &[[String; COLUMNS]]) -> String {
    let head = row(&rows[0], "th");
    let body: String = rows[1..].iter().map(|cells| row(cells, "td")).collect();
    format!("<table class=\"{class}\">\n<thead>{head}</thead>\n<tbody>\n{body}</tbody>\n</table>\n")
}

fn row(cells: &[String], tag: &str) -> String {
    let cell = |text: &String| format!("<{tag}>{}</{tag}>", escape(text));
    format!("<tr>{}</tr>\n", String::from_iter(cells.iter().map(cell)))
}
