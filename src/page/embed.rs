//! Embed mode: the page inside a frame of a course's own page, with no header.

use leptos::prelude::*;

use crate::address::{self, EMBED};

/// Stands in for the header in embed mode: a link to the same thing in a tab of its own.
#[component]
pub fn EmbedBar() -> impl IntoView {
    let whole_page = || {
        let page = location().pathname().unwrap_or_default();
        format!("{page}#{}", address::without(EMBED))
    };
    address::is_embedded().then(|| {
        // A lesson changes the fragment without an event, so the link is refreshed before each use.
        let link = RwSignal::new(whole_page());
        let refresh = move || link.set(whole_page());
        view! {
            <footer class="embedded">
                <a
                    href=link
                    target="_blank"
                    rel="noopener"
                    on:pointerdown=move |_| refresh()
                    on:focus=move |_| refresh()
                >
                    "Open in Reachlab"
                </a>
            </footer>
        }
    })
}

/// The HTML that embeds the page with this fragment, behind a disclosure. A page with no web
/// address has none.
pub fn snippet(fragment: &str) -> AnyView {
    if !address::is_on_the_web() {
        return ().into_any();
    }
    let source = address::with_fragment(&format!("{fragment}&{EMBED}"))
        .replace('&', "&amp;")
        .replace('"', "%22");
    let html =
        format!(r#"<iframe src="{source}" title="Reachlab" width="100%" height="680"></iframe>"#);
    let select =
        |event: web_sys::FocusEvent| event_target::<web_sys::HtmlInputElement>(&event).select();
    view! {
        <details class="snippet">
            <summary>"Embed it in a course page"</summary>
            <input type="text" readonly aria-label="HTML to embed" value=html on:focus=select />
        </details>
    }
    .into_any()
}
