//! Formulas. A worker turns their LaTeX into MathML, since the first screen has none and the code
//! for it is large.

use std::cell::RefCell;

use leptos::prelude::*;
use reachlab::internal::job::FileRequest;
use rustc_hash::FxHashMap;
use wasm_bindgen_futures::spawn_local;

use crate::workers::{ask, content};

#[derive(Clone)]
enum Markup {
    Awaited,
    Ready(String),
    Failed,
}

thread_local! {
    /// Every formula that has been shown.
    static MARKUP_BY_LATEX: RefCell<FxHashMap<String, ArcRwSignal<Markup>>> = RefCell::default();
    /// The formulas that have still to be asked for. Those of one view go in one request.
    static PENDING: RefCell<Vec<String>> = RefCell::default();
}

/// LaTeX as MathML. The LaTeX must be the program's own, never a user's text.
pub fn formula(latex: &str) -> AnyView {
    let first_use = || {
        PENDING.with_borrow_mut(|pending| pending.push(latex.to_owned()));
        spawn_local(convert_pending());
        ArcRwSignal::new(Markup::Awaited)
    };
    let markup = MARKUP_BY_LATEX.with_borrow_mut(|cache| {
        cache
            .entry(latex.to_owned())
            .or_insert_with(first_use)
            .clone()
    });
    let latex = latex.to_owned();
    let view = move || match markup.get() {
        Markup::Ready(markup) => {
            view! { <span class="formula" inner_html=markup></span> }.into_any()
        }
        Markup::Awaited => view! { <span data-busy="true">"…"</span> }.into_any(),
        Markup::Failed => view! { <code>{latex.clone()}</code> }.into_any(),
    };
    view.into_any()
}

async fn convert_pending() {
    let pending = PENDING.take();
    if pending.is_empty() {
        return;
    }
    let mut answers = ask(
        FileRequest::Formulas(pending.clone()).into(),
        content!(Formulas),
    )
    .await
    .unwrap_or_default()
    .into_iter();
    for latex in pending {
        let markup = answers.next().flatten();
        // One that failed is asked for again when it is next shown.
        let signal = MARKUP_BY_LATEX.with_borrow_mut(|cache| {
            if markup.is_some() {
                cache.get(&latex).cloned()
            } else {
                cache.remove(&latex)
            }
        });
        if let Some(signal) = signal {
            signal.set(markup.map_or(Markup::Failed, Markup::Ready));
        }
    }
}
