//! Making links that carry a whole project in their fragment.

use leptos::prelude::*;
use reachlab::internal::formats::{FormatError, LINK_PREFIX, Project, ShareLink};
use reachlab::internal::text::grouped;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::downloads;
use super::qr::qr_button;
use crate::address::{self, LESSON, PUZZLE};
use crate::embed;
use crate::model::words::{capitalised, sentence};
use crate::state::{use_app, use_numbers};
use crate::ui::{Dialog, button};

/// Some mail and chat programs cut links longer than this.
const MAX_SAFE_LINK_LENGTH: usize = 2000;

/// The link to `project` with a button to copy it, or why there is none.
pub fn link_box(project: &Project) -> AnyView {
    project.to_link().map_or_else(error_view, |link| {
        (copy_box(&link.fragment), omission_note(&link)).into_any()
    })
}

/// The same, and the HTML that embeds it.
pub fn link_and_snippet(project: &Project) -> AnyView {
    project.to_link().map_or_else(error_view, |link| {
        (omission_note(&link), copy_box_and_snippet(&link.fragment)).into_any()
    })
}

fn omission_note(link: &ShareLink) -> Option<AnyView> {
    let text = "To fit, the link leaves out the file's other columns and attributes. A \
                saved project keeps them.";
    link.lacks_attributes
        .then(|| view! { <p class="small">{text}</p> }.into_any())
}

fn copy_box_and_snippet(fragment: &str) -> AnyView {
    (copy_box(fragment), embed::snippet(fragment)).into_any()
}

/// What is sent to share a project: "link", or "code" where the page has no address that others
/// could open.
pub fn link_word() -> &'static str {
    if address::is_on_the_web() {
        "link"
    } else {
        "code"
    }
}

/// How to open a project that is sent, where a click may not do.
fn advice() -> Option<AnyView> {
    let text = match (address::is_on_the_web(), address::is_single_file()) {
        (true, false) => return None,
        (true, true) => {
            "Some course sites give a file an address that is private or soon expires. Whoever \
             cannot follow the link can paste it under Open, in any copy of Reachlab."
        }
        (false, _) => {
            "This copy of Reachlab has no web address, so a link or a QR code would lead nowhere. \
             Send this code instead: pasted under Open, in any copy of Reachlab, it does what a \
             link would."
        }
    };
    Some(view! { <p class="small">{text}</p> }.into_any())
}

/// The description and the link for a lesson's screen or a puzzle, which every copy of the page
/// knows by its fragment.
fn built_in(what: &str, fragment: &str) -> (String, AnyView) {
    if address::is_on_the_web() {
        return (
            format!("The link opens {what}."),
            copy_box_and_snippet(fragment),
        );
    }
    let text = format!(
        "This copy of Reachlab has no web address, so a link or a QR code would lead nowhere. Pass \
         the file on, or put it on a web site. To open {what}, add this to the end of its address:"
    );
    (
        text,
        view! { <p><code>{format!("#{fragment}")}</code></p> }.into_any(),
    )
}

fn error_view(error: FormatError) -> AnyView {
    view! { <p class="fault" role="alert">{sentence(&error.to_string())}</p> }.into_any()
}

fn copy_box(fragment: &str) -> AnyView {
    let is_link = address::is_on_the_web();
    let link = if is_link {
        address::with_fragment(fragment)
    } else {
        fragment.to_owned()
    };
    let caution = (link.len() > MAX_SAFE_LINK_LENGTH).then(|| {
        let text = format!(
            "It has {} characters, and some mail and chat programs cut links that long.",
            grouped(link.len())
        );
        view! { <p class="small">{text}</p> }
    });
    let field = NodeRef::<leptos::html::Input>::new();
    let status = RwSignal::new("");
    let copy = move || {
        let Some(field) = field.get_untracked() else {
            return;
        };
        field.select();
        // On plain http there is no clipboard.
        let written = window()
            .is_secure_context()
            .then(|| window().navigator().clipboard().write_text(&field.value()));
        spawn_local(async move {
            let is_copied = if let Some(written) = written {
                JsFuture::from(written).await.is_ok()
            } else {
                false
            };
            status.try_set(if is_copied {
                "Copied."
            } else {
                "It is selected: copy it with the keyboard or the menu."
            });
        });
    };
    let select_all =
        |event: web_sys::FocusEvent| event_target::<web_sys::HtmlInputElement>(&event).select();
    view! {
        <div class="link-box">
            <input
                node_ref=field
                type="text"
                readonly
                aria-label=capitalised(link_word())
                value=link.clone()
                on:focus=select_all
            />
            {button("primary", "Copy", copy)}
            {is_link.then(|| qr_button(link.clone()))}
            {fragment.starts_with(LINK_PREFIX).then(advice)}
            {caution}
            <p class="small" role="status">{status}</p>
        </div>
    }
    .into_any()
}

#[component]
pub fn ShareDialog() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let challenge = app.document.read_untracked().challenge.clone();
    let puzzle = challenge
        .filter(|challenge| challenge.answer.is_none())
        .and_then(|challenge| challenge.puzzle);
    let (holds, link) = match (address::get(LESSON), puzzle) {
        (None, Some(id)) => built_in("this puzzle, without your edges", &format!("{PUZZLE}={id}")),
        (Some(screen), _) => built_in("this screen of the lesson", &format!("{LESSON}={screen}")),
        (None, None) => (
            format!(
                "The {} holds the graph, the settings and the plan themselves. Nothing is uploaded.",
                link_word()
            ),
            link_and_snippet(&Project::from(&*app.document.read_untracked())),
        ),
    };
    view! {
        <Dialog title="Share" class="sharing">
            <p>{holds}</p>
            {link}
            <div class="lead">
                <p class="small">"A saved project holds a graph of any size."</p>
                {button("", "Save the project", move || downloads::save_project(app, numbers))}
            </div>
        </Dialog>
    }
}
