//! The Export dialog.

use leptos::prelude::*;
use reachlab::internal::formats::Format;
use reachlab::internal::job::Export;
use wasm_bindgen_futures::spawn_local;

use super::downloads::{Download, FRAME_MAY_BLOCK, download, save_report};
use crate::address;
use crate::state::{use_app, use_explaining, use_numbers};
use crate::ui::Dialog;

#[component]
pub fn ExportDialog() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let is_measuring = Memo::new(move |_| {
        numbers.before.is_stale()
            || numbers.after.is_stale()
            || numbers.at_step.is_stale()
            || app.stage.is_laying_out.get()
    });
    let download_button = move |(label, item): (&'static str, Download)| {
        let export = item.export();
        let is_disabled = move || {
            app.network.read().vertices.is_empty()
                || (export == Export::Plan && app.plan.read().is_empty())
                || (export.needs_measuring() && is_measuring.get())
        };
        let start = move |_| download(app, numbers, item);
        view! { <button disabled=is_disabled on:click=start>{label}</button> }
    };
    let group = move |heading, text, items: Vec<(&'static str, Download)>| {
        let buttons = items.into_iter().map(download_button).collect_view();
        section(heading, text, buttons.into_any())
    };

    let about_report = "One page to send or to print: the assumptions, the picture, why each \
                        edge, and who gains.";
    let about_picture = match app.stage.step.get_untracked() {
        Some(_) => "The step that is shown, on the whole graph, with its sentence and a key.",
        None => "The whole graph as it is laid out, with the plan, a title and a key.",
    };
    let pictures = vec![
        ("SVG", Download::Text(Export::Svg)),
        ("PNG", Download::Png),
        ("TikZ", Download::Text(Export::Tikz)),
    ];
    let graphs = Format::writable()
        .filter(|format| ![Format::EDGE_LIST, Format::PROJECT].contains(format))
        .map(|format| (format.name(), Download::Text(Export::Graph(format))))
        .collect();
    let about_tables = "As CSV: the added edges in order, and each vertex before and after.";
    let tables = vec![
        ("The plan", Download::Text(Export::Plan)),
        ("The vertices", Download::Text(Export::Vertices)),
    ];
    let project = vec![("Save the project", Download::PROJECT)];
    let waiting = "The report, pictures and the vertices wait until the numbers are in.";
    view! {
        <Dialog title="Export" class="exporting">
            {section("Report", about_report, report_button(is_measuring))}
            {group("Picture", about_picture, pictures)}
            {group("Graph", "Every edge with its probability, and the added ones marked.", graphs)}
            {group("Tables", about_tables, tables)}
            {group("Project", "All of your work, to open here again.", project)}
            {address::is_framed().then(|| view! { <p class="small">{FRAME_MAY_BLOCK}</p> })}
            <p class="small" role="status">{move || is_measuring.get().then_some(waiting)}</p>
        </Dialog>
    }
}

fn section(heading: &'static str, text: &'static str, buttons: AnyView) -> AnyView {
    view! {
        <section aria-label=heading>
            <h3>{heading}</h3>
            <p class="small">{text}</p>
            <div class="buttons">{buttons}</div>
        </section>
    }
    .into_any()
}

fn report_button(is_measuring: Memo<bool>) -> AnyView {
    let app = use_app();
    let numbers = use_numbers();
    let reaches = use_explaining().reaches;
    let is_writing = RwSignal::new(false);
    let is_disabled = move || {
        is_writing.get()
            || is_measuring.get()
            || numbers.before.is_busy()
            || numbers.after.is_busy()
            || reaches.read().is_none()
    };
    let write = move |_| {
        is_writing.set(true);
        spawn_local(async move {
            save_report(app, numbers).await;
            is_writing.try_set(false);
        });
    };
    view! {
        <button class="primary" disabled=is_disabled on:click=write>
            {move || if is_writing.get() { "Writing the report…" } else { "The report" }}
        </button>
    }
    .into_any()
}
