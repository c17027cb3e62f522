//! The side panel: the reach, the settings, Improve, and the plan.

mod advanced;
mod controls;
mod explanation;
mod facts;
mod headline;
mod lengths;
mod meter;
mod plan;
mod spread;

use leptos::prelude::*;

pub use headline::Headline;
pub use lengths::length_field;

use crate::state::use_app;

#[component]
pub fn Panel() -> impl IntoView {
    let app = use_app();
    let about = Memo::new(move |_| app.document.read().about.clone());
    view! {
        <aside class="panel" aria-label="Reach and settings">
            <Headline />
            <controls::Controls />
            <div class="more">
                <plan::Plan />
                <advanced::Advanced />
                <p class="about small" hidden=move || about.read().is_empty()>{about}</p>
            </div>
        </aside>
    }
}
