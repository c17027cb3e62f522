//! The graph and the controls around it.

mod givens;
mod inspector;
mod legend;
mod rename;
mod search;
mod toolbar;

use leptos::prelude::*;

use crate::canvas::{Canvas, picture};
use crate::model::Tool;
use crate::state::{CameraMove, use_app, use_numbers};
use crate::ui::{Icon, icon_button};

#[component]
pub fn StageView() -> impl IntoView {
    let app = use_app();
    let stage = app.stage;
    let picture = picture(app, use_numbers());
    let is_laid_out = Memo::new(move |_| app.document.with(|document| document.is_laid_out));
    let hint = Memo::new(move |_| match stage.tool.get() {
        _ if stage.is_laying_out.get() && !is_laid_out.get() => Some("Laying out the graph…"),
        _ if app.is_guided() => None,
        Tool::Explore if is_laid_out.get() && app.network.read().vertices.is_empty() => {
            Some("The sheet is blank. Choose Draw, or drop a file here.")
        }
        Tool::Explore => None,
        tool => Some(tool.hint()),
    });
    let camera_button =
        move |icon, label, movement| icon_button(icon, label, move || stage.move_camera(movement));
    let is_laying_out = move || stage.is_laying_out.get().to_string();
    view! {
        <section class="stage" aria-label="Graph" data-arranging=is_laying_out>
            <toolbar::Toolbar />
            <div class="sheet">
                <Canvas picture />
                {move || hint.get().map(|hint| view! { <p class="hint">{hint}</p> })}
            </div>
            <div class="foot">
                <legend::Legend picture />
                <BeforeAfter />
                <div class="zoom" role="group" aria-label="Zoom">
                    {camera_button(Icon::Minus, "Zoom out", CameraMove::ZOOM_OUT)}
                    {camera_button(Icon::Plus, "Zoom in", CameraMove::ZOOM_IN)}
                    {camera_button(Icon::Fit, "Fit the graph", CameraMove::Fit)}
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
    let is_hidden =
        move || app.plan.read().is_empty() || stage.scene.get().is_some() || app.is_guided();
    let side = move |label: &'static str, shows_plan: bool| {
        let is_pressed = move || (stage.show_plan.get() == shows_plan).to_string();
        let choose = move |_| stage.show_plan.set(shows_plan);
        view! { <button aria-pressed=is_pressed on:click=choose>{label}</button> }
    };
    view! {
        <div class="segments" role="group" aria-label="Show the graph" hidden=is_hidden>
            {side("Before", false)}
            {side("After", true)}
        </div>
    }
}
