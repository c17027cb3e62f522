//! The program's own text as HTML: paragraphs, `**bold**` and `$LaTeX$`.

use leptos::prelude::*;

use super::formula;

pub fn paragraphs(text: &str) -> AnyView {
    let paragraph = |text: &str| match text
        .strip_prefix('$')
        .and_then(|rest| rest.strip_suffix('$'))
    {
        Some(latex) if !latex.contains('$') => {
            view! { <p class="display">{formula(&format!(r"\displaystyle {latex}"))}</p> }
                .into_any()
        }
        _ => view! { <p>{line(text)}</p> }.into_any(),
    };
    text.split("\n\n").map(paragraph).collect_view().into_any()
}

pub fn line(text: &str) -> AnyView {
    let with_formulas =
        |text: &str| alternating(text, "$", |plain| plain.to_owned().into_any(), formula);
    alternating(text, "**", with_formulas, |bold| {
        view! { <b>{with_formulas(bold)}</b> }.into_any()
    })
}

fn alternating(
    text: &str,
    sign: &str,
    outside: impl Fn(&str) -> AnyView,
    inside: impl Fn(&str) -> AnyView,
) -> AnyView {
    let parts = text.split(sign).enumerate().map(|(index, part)| {
        if index % 2 == 0 {
            outside(part)
        } else {
            inside(part)
        }
    });
    parts.collect_view().into_any()
}
