//! The frame of the page, and what floats over it.

use leptos::prelude::*;

use crate::dock::Dock;
use crate::header::Header;
use crate::panel::Panel;
use crate::stage::StageView;
use crate::state::{self, Notice, use_app};
use crate::ui::{Icon, icon_button};
use crate::{challenge, files, lessons, shortcuts};

#[component]
pub fn Shell() -> impl IntoView {
    let app = state::provide();
    shortcuts::listen(app);
    files::start(app);
    lessons::listen(app);
    challenge::listen(app);
    let title = Memo::new(move |_| app.document.with(|document| document.title.clone()));
    Effect::new(move || match title.get().as_str() {
        "" => document().set_title("Reachlab"),
        title => document().set_title(&format!("{title} · Reachlab")),
    });
    let guided = Memo::new(move |_| app.is_guided());
    view! {
        <Header />
        <files::ImportReport />
        <main class:guided=guided>
            <StageView />
            {move || app.guide.get().map_or_else(|| Panel().into_any(), |guide| guide.run())}
            {move || (!guided.get()).then(Dock)}
        </main>
        <crate::embed::EmbedBar />
        {move || app.dialog.get().map(|dialog| dialog.run())}
        <Notices />
    }
}

#[component]
fn Notices() -> impl IntoView {
    let app = use_app();
    let notice = move |Notice { id, text, is_warning }| {
        view! {
            <div class="notice" class:warning=is_warning role=is_warning.then_some("alert")>
                <p>{text}</p>
                {icon_button(Icon::Close, "Dismiss", move || app.dismiss(id))}
            </div>
        }
    };
    view! {
        <section class="notices" aria-label="Messages" aria-live="polite">
            <For each=move || app.notices.get() key=|notice| notice.id children=notice />
            <p class="unseen" id="announcement">{app.announcement}</p>
        </section>
    }
}
