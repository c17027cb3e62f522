//! The program's own text as HTML: paragraphs, `**bold**` and `$LaTeX$`.

use leptos::prelude::*;

use super::formula::formula;

pub fn paragraphs(text: &str) -> AnyView {
    text.split("\n\n").map(paragraph).collect_view().into_any()
}

/// A paragraph that is nothing but one formula is set as a display.
fn paragraph(text: &str) -> AnyView {
    let between_dollars = text.strip_prefix('$').and_then(|it| it.strip_suffix('$'));
    match between_dollars {
        Some(latex) if !latex.contains('$') => {
            let display = formula(&format!(r"\displaystyle {latex}"));
            view! { <p class="display">{display}</p> }.into_any()
        }
        _ => view! { <p>{line(text)}</p> }.into_any(),
    }
}

pub fn line(text: &str) -> AnyView {
    let with_formulas =
        |text: &str| alternating(text, "$", |plain| plain.to_owned().into_any(), formula);
    alternating(text, "**", with_formulas, |bold| {
        view! { <b>{with_formulas(bold)}</b> }.into_any()
    })
}

/// Splits `text` at each `delimiter`, and renders the pieces with `outside` and `inside` in turn.
fn alternating(
    text: &str,
    delimiter: &str,
    outside: impl Fn(&str) -> AnyView,
    inside: impl Fn(&str) -> AnyView,
) -> AnyView {
    let parts = text.split(delimiter).enumerate().map(|(index, part)| {
        if index % 2 == 0 {
            outside(part)
        } else {
            inside(part)
        }
    });
    parts.collect_view().into_any()
}
