//! The drawer under the graph: the step player, and a tab for each closer look.

mod budget;
mod compare;
mod gains;
mod player;
mod steps;
mod vertices;
mod why;
mod worlds;

use leptos::prelude::*;

pub use player::Player;
pub use steps::Steps;
pub use worlds::Worlds;

use crate::state::use_app;
use crate::ui::{Icon, focus, icon_button};

type Tab = (&'static str, fn() -> AnyView);

const TABS: [Tab; 7] = [
    ("Steps", || steps::Steps().into_any()),
    ("Why", || why::Why().into_any()),
    ("Who gains", || gains::Gains().into_any()),
    ("Worlds", || worlds::Worlds().into_any()),
    ("Compare", || compare::Compare().into_any()),
    ("Reach by budget", || budget::Budget().into_any()),
    ("Vertices", || vertices::Vertices().into_any()),
];
const STEPS: usize = 0;

#[component]
pub fn Dock() -> impl IntoView {
    let app = use_app();
    let chosen = RwSignal::new(None::<usize>);
    let open = Memo::new(move |_| chosen.get());
    compare::provide(app);
    let playing = Memo::new(move |_| app.stage.step.get().is_some());
    Effect::new(move |_| playing.get().then(|| chosen.set(Some(STEPS))));
    Effect::new(move |_| (open.get() != Some(STEPS)).then(|| app.stage.step.set(None)));
    let tab = move |index: usize| {
        let key = move |event: web_sys::KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowRight" => (index + 1) % TABS.len(),
                "ArrowLeft" => (index + TABS.len() - 1) % TABS.len(),
                _ => return,
            };
            focus(&format!("tab-{next}"));
        };
        view! {
            <button
                id=format!("tab-{index}")
                role="tab"
                aria-selected=move || (open.get() == Some(index)).to_string()
                on:click=move |_| chosen.update(|chosen| *chosen = Some(index).filter(|&index| *chosen != Some(index)))
                on:keydown=key
            >
                {TABS[index].0}
            </button>
        }
    };
    let body = move |index: usize| {
        view! { <div class="drawer" role="tabpanel" tabindex="0" aria-label=TABS[index].0>{TABS[index].1()}</div> }
    };
    view! {
        <section class="dock" aria-label="A closer look">
            <div class="playback" hidden=move || open.get().is_some_and(|index| index != STEPS)><player::Player /></div>
            <div class="tabs">
                <div role="tablist" aria-label="A closer look">{(0..TABS.len()).map(tab).collect_view()}</div>
                <span hidden=move || open.get().is_none()>
                    {icon_button(Icon::Down, "Close the drawer", move || chosen.set(None))}
                </span>
            </div>
            {move || open.get().map(body)}
        </section>
    }
}

/// What a tab says while it has nothing to show.
fn nothing_yet(text: &'static str) -> AnyView {
    view! { <p class="nothing">{text}</p> }.into_any()
}
