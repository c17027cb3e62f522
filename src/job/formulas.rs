//! Formulas for the page.

use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

pub fn mathml(latex: &str) -> Option<String> {
    let storage = Storage::new();
    let mut markup = String::new();
    push_mathml(
        &mut markup,
        Parser::new(latex, &storage),
        RenderConfig::default(),
    )
    .ok()?;
    Some(markup)
}
