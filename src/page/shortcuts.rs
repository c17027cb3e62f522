//! The keys that work anywhere on the page. The help sheet lists them from here.

use leptos::ev;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::examples::Gallery;
use crate::state::{App, CameraMove, Tool};
use crate::ui::{click, focus};

pub struct Shortcut {
    /// Values of `KeyboardEvent.key`, in lower case. The first is the one that the help sheet shows.
    pub keys: &'static [&'static str],
    pub does: &'static str,
    /// Whether it also works in a lesson or a challenge.
    guided: bool,
    run: fn(App),
}

const fn anywhere(keys: &'static [&'static str], does: &'static str, run: fn(App)) -> Shortcut {
    Shortcut {
        keys,
        does,
        guided: true,
        run,
    }
}

const fn sandbox(keys: &'static [&'static str], does: &'static str, run: fn(App)) -> Shortcut {
    Shortcut {
        keys,
        does,
        guided: false,
        run,
    }
}

pub const SHORTCUTS: &[Shortcut] = &[
    sandbox(&["i"], "Improve, or stop", |_| click("improve")),
    sandbox(&["b"], "Before or after", |app| {
        app.stage.show_plan.update(|shown| *shown = !*shown)
    }),
    anywhere(&["k"], "Play or pause the steps", |_| click("play")),
    anywhere(&[","], "Previous step", |_| click("previous-step")),
    anywhere(&["."], "Next step", |_| click("next-step")),
    sandbox(&["x"], "Examples", |app| app.show_dialog(Gallery)),
    anywhere(&["g"], "Go to the graph", |_| focus("graph")),
    anywhere(&["/"], "Find a vertex", |_| focus("search")),
    anywhere(&["f"], "Fit the graph", |app| {
        app.stage.move_camera(CameraMove::Fit)
    }),
    anywhere(&["+", "="], "Zoom in", |app| {
        app.stage.move_camera(CameraMove::IN)
    }),
    anywhere(&["-"], "Zoom out", |app| {
        app.stage.move_camera(CameraMove::OUT)
    }),
    sandbox(&["escape"], "Back to the plain picture", back_out),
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

/// Lets go of the picked vertices, or, if there are none, of the tool and the step too.
fn back_out(app: App) {
    if app.stage.picked.read_untracked().is_empty() {
        app.choose_tool(Tool::Explore);
    }
    app.stage.picked.set(Vec::new());
}

pub fn listen(app: App) {
    window_event_listener(ev::keydown, move |event| {
        if untrack(|| press(app, &event)).is_some() {
            event.prevent_default();
        }
    });
}

fn press(app: App, event: &KeyboardEvent) -> Option<()> {
    let typing =
        "dialog *, select, textarea, input:not([type=range], [type=checkbox], [type=radio])";
    let elsewhere = event_target::<web_sys::Element>(event)
        .matches(typing)
        .unwrap_or(false);
    if elsewhere || event.alt_key() || event.default_prevented() || app.dialog.with(Option::is_some)
    {
        return None;
    }
    // A slide clicker sends the page keys. A lesson has its own use for them, and outside presenter mode they scroll.
    let guided = app.is_guided();
    let key = match (
        event.key().as_str(),
        app.preferences.presenter.get() && !guided,
    ) {
        ("PageUp", true) => ",".to_owned(),
        ("PageDown", true) => ".".to_owned(),
        (key, _) => key.to_lowercase(),
    };
    if event.ctrl_key() || event.meta_key() {
        match (key.as_str(), event.shift_key()) {
            ("z", false) if !guided => app.undo(),
            ("z", true) | ("y", false) if !guided => app.redo(),
            _ => return None,
        }
    } else if key.len() == 1 && !app.preferences.single_keys.get() {
        return None;
    } else if let Some(tool) = Tool::ALL
        .into_iter()
        .find(|tool| !guided && tool.words().1.eq_ignore_ascii_case(&key))
    {
        app.choose_tool(tool);
    } else {
        let applies = |shortcut: &&Shortcut| {
            shortcut.keys.contains(&key.as_str()) && (shortcut.guided || !guided)
        };
        (SHORTCUTS.iter().find(applies)?.run)(app);
    }
    Some(())
}
