//! The Export dialog.

use leptos::prelude::*;
use reachlab::internal::formats::Format;
use reachlab::internal::job::Export;
use wasm_bindgen_futures::spawn_local;

use super::downloads::{FRAME_MAY_BLOCK, download, save_report};
use crate::address;
use crate::state::{use_app, use_explaining, use_numbers};
use crate::ui::Dialog;

const PNG: &str = "PNG";

#[component]
pub fn ExportDialog() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let is_measuring = Memo::new(move |_| {
        numbers.before.stale()
            || numbers.after.stale()
            || numbers.midway.stale()
            || app.stage.arranging.get()
    });
    let item = move |(label, export): (&'static str, Export)| {
        let is_off = move || {
            app.network.read().vertices.is_empty()
                || export == Export::Plan && app.plan.read().is_empty()
                || export.needs_measuring() && is_measuring.get()
        };
        view! { <button disabled=is_off on:click=move |_| download(app, numbers, export, label == PNG)>{label}</button> }
    };
    let group =
        move |heading: &'static str, text: &'static str, items: Vec<(&'static str, Export)>| {
            view! {
                <section aria-label=heading>
                    <h3>{heading}</h3>
                    <p class="small">{text}</p>
                    <div class="buttons">{items.into_iter().map(item).collect_view()}</div>
                </section>
            }
        };
    let reaches = use_explaining().reaches;
    let is_writing = RwSignal::new(false);
    let is_unready = move || {
        is_writing.get()
            || is_measuring.get()
            || numbers.before.busy()
            || numbers.after.busy()
            || reaches.read().is_none()
    };
    let report = move |_| {
        let Some(reaches) = reaches.get_untracked() else {
            return;
        };
        is_writing.set(true);
        spawn_local(async move {
            save_report(app, numbers, reaches).await;
            is_writing.try_set(false);
        });
    };
    let of_picture = match app.stage.step.get_untracked() {
        Some(_) => "The step that is shown, on the whole graph, with its sentence and a key.",
        None => "The whole graph as it is laid out, with the plan, a title and a key.",
    };
    let pictures = vec![
        ("SVG", Export::Svg),
        (PNG, Export::Svg),
        ("TikZ", Export::Tikz),
    ];
    let graphs =
        Format::writable().filter(|format| ![Format::EDGE_LIST, Format::PROJECT].contains(format));
    let graphs = graphs
        .map(|format| (format.name(), Export::Graph(format)))
        .collect();
    let tables = vec![
        ("The plan", Export::Plan),
        ("The vertices", Export::Vertices),
    ];
    view! {
        <Dialog title="Export" class="exporting">
            <section aria-label="Report">
                <h3>"Report"</h3>
                <p class="small">"One page to send or to print: the assumptions, the picture, why each edge, and who gains."</p>
                <div class="buttons">
                    <button class="primary" disabled=is_unready on:click=report>
                        {move || if is_writing.get() { "Writing the report…" } else { "The report" }}
                    </button>
                </div>
            </section>
            {group("Picture", of_picture, pictures)}
            {group("Graph", "Every edge with its probability, and the added ones marked.", graphs)}
            {group("Tables", "As CSV: the added edges in order, and each vertex before and after.", tables)}
            {group("Project", "All of your work, to open here again.", vec![("Save the project", Export::Graph(Format::PROJECT))])}
            {address::is_framed().then(|| view! { <p class="small">{FRAME_MAY_BLOCK}</p> })}
            <p class="small" role="status">{move || is_measuring.get().then_some("The report, pictures and the vertices wait until the numbers are in.")}</p>
        </Dialog>
    }
}
