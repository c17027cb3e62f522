//! The elements that a report is made of.

use quick_xml::escape::escape;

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

/// A table of plain texts, whose first row is its heading.
pub fn table<const COLUMNS: usize>(class: &str, rows: &[[String; COLUMNS]]) -> String {
    let row = |cells: &[String; COLUMNS], tag: &str| {
        format!(
            "<tr>{}</tr>\n",
            cells
                .each_ref()
                .map(|cell| format!("<{tag}>{}</{tag}>", escape(cell)))
                .concat()
        )
    };
    let body: String = rows[1..].iter().map(|cells| row(cells, "td")).collect();
    format!(
        "<table class=\"{class}\">\n<thead>{}</thead>\n<tbody>\n{body}</tbody>\n</table>\n",
        row(&rows[0], "th")
    )
}
