//! Formulas. A worker turns their LaTeX into MathML, since the first screen has none and the code for it is large.

use std::cell::RefCell;

use leptos::prelude::*;
use reachlab::internal::job::Request;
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
    /// Each formula that has been shown, by its LaTeX.
    static KNOWN: RefCell<FxHashMap<String, ArcRwSignal<Markup>>> = RefCell::default();
    /// Those that are still to be asked for. A view's formulas go in one request.
    static WANTED: RefCell<Vec<String>> = RefCell::default();
}

/// LaTeX as MathML. The LaTeX must be the program's own, never a user's text.
pub fn formula(latex: &str) -> AnyView {
    let first_use = || {
        WANTED.with_borrow_mut(|wanted| wanted.push(latex.to_owned()));
        spawn_local(convert_wanted());
        ArcRwSignal::new(Markup::Awaited)
    };
    let markup = KNOWN.with_borrow_mut(|known| {
        known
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

async fn convert_wanted() {
    let wanted = WANTED.take();
    if wanted.is_empty() {
        return;
    }
    let mut answers = ask(Request::Formulas(wanted.clone()), content!(Formulas))
        .await
        .unwrap_or_default()
        .into_iter();
    for latex in wanted {
        let markup = answers.next().flatten();
        // One that failed is asked for again when it is next shown.
        let signal = KNOWN.with_borrow_mut(|known| {
            if markup.is_some() {
                known.get(&latex).cloned()
            } else {
                known.remove(&latex)
            }
        });
        if let Some(signal) = signal {
            signal.set(markup.map_or(Markup::Failed, Markup::Ready));
        }
    }
}
