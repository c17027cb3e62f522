//! The drawer under the graph: the step player, and a tab for each closer look.

mod budget;
mod compare;
mod comparison;
mod gains;
mod player;
mod step_charts;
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

/// A tab's title, and the function that makes its content.
type Tab = (&'static str, fn() -> AnyView);

const TABS: [Tab; 7] = [
    ("Steps", || Steps().into_any()),
    ("Why", || why::Why().into_any()),
    ("Who gains", || gains::Gains().into_any()),
    ("Worlds", || Worlds().into_any()),
    ("Compare", || compare::Compare().into_any()),
    ("Reach by budget", || budget::Budget().into_any()),
    ("Vertices", || vertices::Vertices().into_any()),
];
const STEPS_TAB: usize = 0;

#[component]
pub fn Dock() -> impl IntoView {
    let app = use_app();
    provide_context(comparison::Comparison::new(app));
    let chosen_tab = RwSignal::new(None::<usize>);
    // Choosing the open tab again must not rebuild it, so views read the choice through a memo.
    let open_tab = Memo::new(move |_| chosen_tab.get());

    // Playing a step opens the Steps tab, and leaving that tab ends the playback.
    let is_playing = Memo::new(move |_| app.stage.step.get().is_some());
    Effect::new(move || {
        if is_playing.get() {
            chosen_tab.set(Some(STEPS_TAB));
        }
    });
    Effect::new(move || {
        if open_tab.get() != Some(STEPS_TAB) {
            app.stage.step.set(None);
        }
    });

    let tabs = (0..TABS.len()).map(|index| tab_button(index, chosen_tab));
    let drawer = |index: usize| {
        let (title, content) = TABS[index];
        view! {
            <div class="drawer" role="tabpanel" tabindex="0" aria-label=title>{content()}</div>
        }
    };
    let is_on_other_tab = move || open_tab.get().is_some_and(|index| index != STEPS_TAB);
    view! {
        <section class="dock" aria-label="A closer look">
            <div class="playback" hidden=is_on_other_tab><Player /></div>
            <div class="tabs">
                <div role="tablist" aria-label="A closer look">{tabs.collect_view()}</div>
                <span hidden=move || open_tab.get().is_none()>
                    {icon_button(Icon::Down, "Close the drawer", move || chosen_tab.set(None))}
                </span>
            </div>
            {move || open_tab.get().map(drawer)}
        </section>
    }
}

fn tab_button(index: usize, chosen_tab: RwSignal<Option<usize>>) -> AnyView {
    let (title, _) = TABS[index];
    let is_open = move || chosen_tab.get() == Some(index);
    let toggle = move |_| chosen_tab.set((!untrack(is_open)).then_some(index));
    let move_focus = move |event: web_sys::KeyboardEvent| {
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
            aria-selected=move || is_open().to_string()
            on:click=toggle
            on:keydown=move_focus
        >
            {title}
        </button>
    }
    .into_any()
}
