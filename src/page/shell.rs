//! The frame of the page.

use leptos::prelude::*;

use crate::dock::Dock;
use crate::embed::EmbedBar;
use crate::header::Header;
use crate::notices::Notices;
use crate::panel::Panel;
use crate::stage::StageView;
use crate::{challenge, files, lessons, shortcuts, state};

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
    let is_guided = Memo::new(move |_| app.is_guided());
    view! {
        <Header />
        <files::ImportReport />
        <main class:guided=is_guided>
            <StageView />
            {move || app.guide.get().map_or_else(|| Panel().into_any(), |guide| guide.run())}
            {move || (!is_guided.get()).then(Dock)}
            <Notices />
        </main>
        <EmbedBar />
        {move || app.dialog.get().map(|dialog| dialog.run())}
    }
}
