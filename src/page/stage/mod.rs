//! The graph and the controls around it.

mod givens;
mod inspector;
mod legend;
mod rename;
mod search;
mod toolbar;

use leptos::prelude::*;

use crate::canvas::{Canvas, picture};
use crate::state::{CameraMove, Tool, use_app, use_numbers};
use crate::ui::{Icon, icon_button};

#[component]
pub fn StageView() -> impl IntoView {
    let app = use_app();
    let stage = app.stage;
    let picture = picture(app, use_numbers());
    let laid_out = Memo::new(move |_| app.document.with(|document| document.arranged));
    let hint = Memo::new(move |_| match stage.tool.get() {
        _ if stage.arranging.get() && !laid_out.get() => Some("Laying out the graph…"),
        _ if app.is_guided() => None,
        Tool::Explore if laid_out.get() && app.network.read().vertices.is_empty() => {
            Some("The sheet is blank. Choose Draw, or drop a file here.")
        }
        Tool::Explore => None,
        tool => Some(tool.words().2),
    });
    view! {
        <section class="stage" aria-label="Graph" data-arranging=move || stage.arranging.get().to_string()>
            <toolbar::Toolbar />
            <div class="sheet">
                <Canvas picture />
                {move || hint.get().map(|hint| view! { <p class="hint">{hint}</p> })}
            </div>
            <div class="foot">
                <legend::Legend picture />
                <BeforeAfter />
                <div class="zoom" role="group" aria-label="Zoom">
                    {icon_button(Icon::Minus, "Zoom out", move || stage.move_camera(CameraMove::OUT))}
                    {icon_button(Icon::Plus, "Zoom in", move || stage.move_camera(CameraMove::IN))}
                    {icon_button(Icon::Fit, "Fit the graph", move || stage.move_camera(CameraMove::Fit))}
                </div>
            </div>
            <inspector::Inspector />
        </section>
    }
}

#[component]
fn BeforeAfter() -> impl IntoView {
    let app = use_app();
    let stage = app.stage;
    let needless =
        move || app.plan.read().is_empty() || stage.scene.get().is_some() || app.is_guided();
    let side = move |label: &'static str, shown: bool| {
        let pressed = move || (stage.show_plan.get() == shown).to_string();
        view! { <button aria-pressed=pressed on:click=move |_| stage.show_plan.set(shown)>{label}</button> }
    };
    view! {
        <div class="segments" role="group" aria-label="Show the graph" hidden=needless>
            {side("Before", false)}
            {side("After", true)}
        </div>
    }
}
