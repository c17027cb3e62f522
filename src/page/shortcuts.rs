//! The keys that work anywhere on the page. The help sheet lists them from here.

use leptos::ev;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::examples::Gallery;
use crate::model::Tool;
use crate::state::{App, CameraMove};
use crate::ui::{click, focus, target_matches};

pub struct Shortcut {
    /// Values of `KeyboardEvent.key`, in lower case. The first is the one that the help sheet
    /// shows.
    pub keys: &'static [&'static str],
    pub description: &'static str,
    /// Whether it also works in a lesson or a challenge.
    works_when_guided: bool,
    run: fn(App),
}

const fn anywhere(
    keys: &'static [&'static str],
    description: &'static str,
    run: fn(App),
) -> Shortcut {
    Shortcut {
        keys,
        description,
        works_when_guided: true,
        run,
    }
}

const fn in_sandbox(
    keys: &'static [&'static str],
    description: &'static str,
    run: fn(App),
) -> Shortcut {
    Shortcut {
        keys,
        description,
        works_when_guided: false,
        run,
    }
}

pub const SHORTCUTS: &[Shortcut] = &[
    in_sandbox(&["i"], "Improve, or stop", |_| click("improve")),
    in_sandbox(&["b"], "Before or after", |app| {
        app.stage.show_plan.update(|shown| *shown = !*shown)
    }),
    anywhere(&["k"], "Play or pause the steps", |_| click("play")),
    anywhere(&[","], "Previous step", |_| click("previous-step")),
    anywhere(&["."], "Next step", |_| click("next-step")),
    in_sandbox(&["x"], "Examples", |app| app.show_dialog(Gallery)),
    anywhere(&["g"], "Go to the graph", |_| focus("graph")),
    anywhere(&["/"], "Find a vertex", |_| focus("search")),
    anywhere(&["f"], "Fit the graph", |app| {
        app.stage.move_camera(CameraMove::Fit)
    }),
    anywhere(&["+", "="], "Zoom in", |app| {
        app.stage.move_camera(CameraMove::ZOOM_IN)
    }),
    anywhere(&["-"], "Zoom out", |app| {
        app.stage.move_camera(CameraMove::ZOOM_OUT)
    }),
    in_sandbox(&["escape"], "Back to the plain picture", clear_selection),
    anywhere(&["l"], "Labels on or off", |app| {
        app.preferences.toggle_labels()
    }),
    anywhere(&["p"], "Presenter mode", |app| {
        app.preferences.toggle_presenter()
    }),
    anywhere(&["t"], "Light or dark", |app| {
        app.preferences.toggle_theme()
    }),
    anywhere(&["?"], "This sheet", |_| click("help")),
];

/// Unpicks the picked vertices. If there are none, it leaves the tool and the step as well.
fn clear_selection(app: App) {
    if app.stage.picked.read_untracked().is_empty() {
        app.choose_tool(Tool::Explore);
    }
    app.stage.picked.set(Vec::new());
}

pub fn listen(app: App) {
    window_event_listener(ev::keydown, move |event| {
        if untrack(|| handle_key(app, &event)) {
            event.prevent_default();
        }
    });
}

/// Returns whether the key was a shortcut.
fn handle_key(app: App, event: &KeyboardEvent) -> bool {
    const TAKES_TYPING: &str =
        "dialog *, select, textarea, input:not([type=range], [type=checkbox], [type=radio])";
    let is_for_something_else = target_matches(event, TAKES_TYPING)
        || event.alt_key()
        || event.default_prevented()
        || app.dialog.read().is_some();
    if is_for_something_else {
        return false;
    }
    // A slide clicker sends the page keys. A lesson has its own use for them, and outside presenter
    // mode they scroll.
    let is_in_sandbox = !app.is_guided();
    let clicker_steps = app.preferences.presenter.get() && is_in_sandbox;
    let key = match event.key().as_str() {
        "PageUp" if clicker_steps => ",".to_owned(),
        "PageDown" if clicker_steps => ".".to_owned(),
        key => key.to_lowercase(),
    };

    if event.ctrl_key() || event.meta_key() {
        match (key.as_str(), event.shift_key()) {
            ("z", false) if is_in_sandbox => app.undo(),
            ("z", true) | ("y", false) if is_in_sandbox => app.redo(),
            _ => return false,
        }
        return true;
    }
    if key.len() == 1 && !app.preferences.single_keys.get() {
        return false;
    }
    let tool = Tool::ALL
        .into_iter()
        .find(|it| it.key().eq_ignore_ascii_case(&key));
    if let Some(tool) = tool.filter(|_| is_in_sandbox) {
        app.choose_tool(tool);
        return true;
    }
    let shortcut = SHORTCUTS.iter().find(|shortcut| {
        shortcut.keys.contains(&key.as_str()) && (is_in_sandbox || shortcut.works_when_guided)
    });
    if let Some(shortcut) = shortcut {
        (shortcut.run)(app);
    }
    shortcut.is_some()
}
