//! Formulas for the page.

use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

/// The LaTeX formula as MathML, or `None` if it is not understood.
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
