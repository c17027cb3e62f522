//! The user's preferences: the theme, presenter mode, labels and shortcuts.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

const THEME_KEY: &str = "reachlab.theme";
const SINGLE_KEYS_KEY: &str = "reachlab.single-keys";
const LABELS_KEY: &str = "reachlab.labels";
const PREFERS_DARK: &str = "(prefers-color-scheme: dark)";

#[derive(Clone, Copy)]
pub struct Preferences {
    pub dark: RwSignal<bool>,
    /// Whether type is large and strokes are heavy, for a projector.
    pub presenter: RwSignal<bool>,
    /// Whether the vertices' names are written on the graph.
    pub labels: RwSignal<bool>,
    /// Whether a letter alone is a shortcut, which gets in the way of speech input.
    pub single_keys: RwSignal<bool>,
}

/// Whether a media query holds.
pub fn matches_media(query: &str) -> bool {
    window()
        .match_media(query)
        .ok()
        .flatten()
        .is_some_and(|list| list.matches())
}

fn load(key: &str) -> Option<String> {
    window().local_storage().ok()??.get_item(key).ok()?
}

/// Stores a choice, or forgets it. Without storage the choice lasts for this visit, which needs no
/// message.
fn store(key: &str, value: Option<&str>) {
    let Ok(Some(storage)) = window().local_storage() else {
        return;
    };
    match value {
        Some(value) => storage.set_item(key, value).ok(),
        None => storage.remove_item(key).ok(),
    };
}

fn wants_dark() -> bool {
    load(THEME_KEY).map_or_else(|| matches_media(PREFERS_DARK), |theme| theme == "dark")
}

impl Preferences {
    pub(super) fn new() -> Self {
        let preferences = Self {
            dark: RwSignal::new(wants_dark()),
            presenter: RwSignal::new(false),
            labels: RwSignal::new(load(LABELS_KEY).is_none()),
            single_keys: RwSignal::new(load(SINGLE_KEYS_KEY).is_none()),
        };
        if let Ok(Some(system)) = window().match_media(PREFERS_DARK) {
            let follow = Closure::<dyn Fn()>::new(move || preferences.dark.set(wants_dark()));
            system.set_onchange(Some(follow.into_js_value().unchecked_ref()));
        }
        Effect::new(move |_| {
            let classes = document().document_element()?.class_list();
            let dark = preferences.dark.get();
            for (class, on) in [
                ("dark", dark),
                ("light", !dark),
                ("presenter", preferences.presenter.get()),
            ] {
                classes.toggle_with_force(class, on).ok()?;
            }
            Some(())
        });
        preferences
    }

    /// Switches between light and dark. Choosing the system's own theme goes back to following the
    /// system.
    pub fn toggle_theme(self) {
        let dark = !self.dark.get_untracked();
        self.dark.set(dark);
        let theme = if dark { "dark" } else { "light" };
        let differs_from_system = dark != matches_media(PREFERS_DARK);
        store(THEME_KEY, differs_from_system.then_some(theme));
    }

    pub fn set_single_keys(self, on: bool) {
        self.single_keys.set(on);
        store(SINGLE_KEYS_KEY, (!on).then_some("off"));
    }

    pub fn toggle_labels(self) {
        self.labels.update(|on| *on = !*on);
        store(LABELS_KEY, (!self.labels.get_untracked()).then_some("off"));
    }

    pub fn toggle_presenter(self) {
        self.presenter.update(|on| *on = !*on);
    }
}
