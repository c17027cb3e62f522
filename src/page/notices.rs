//! The messages that float over the graph, and what a screen reader is told.

use leptos::prelude::*;

use crate::model::{Notice, NoticeKind};
use crate::state::use_app;
use crate::ui::{Icon, icon_button};

#[component]
pub fn Notices() -> impl IntoView {
    let app = use_app();
    let notice = move |Notice { id, text, kind }| {
        let is_warning = kind != NoticeKind::Information;
        view! {
            <div class="notice" class:warning=is_warning role=is_warning.then_some("alert")>
                <p>{text}</p>
                {icon_button(Icon::Close, "Dismiss", move || app.dismiss(id))}
            </div>
        }
    };
    let shown = move || app.notices.read().shown().to_vec();
    view! {
        <section class="notices" aria-label="Messages" aria-live="polite">
            <For each=shown key=|notice| notice.id children=notice />
            <p class="unseen" id="announcement">{app.announcement}</p>
        </section>
    }
}
