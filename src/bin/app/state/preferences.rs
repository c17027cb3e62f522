//! How the page looks: the theme, and presenter mode.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

const THEME_KEY: &str = "reachlab.theme";
const DARK: &str = "(prefers-color-scheme: dark)";

#[derive(Clone, Copy)]
pub struct Preferences {
    pub dark: RwSignal<bool>,
    /// Large type and heavy strokes.
    pub presenter: RwSignal<bool>,
}

/// Whether a media query holds.
pub fn prefers(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}

fn wants_dark() -> bool {
    let chosen = storage().and_then(|storage| storage.get_item(THEME_KEY).ok().flatten());
    chosen.map_or_else(|| prefers(DARK), |theme| theme == "dark")
}

impl Preferences {
    pub(super) fn new() -> Self {
        let preferences = Self { dark: RwSignal::new(wants_dark()), presenter: RwSignal::new(false) };
        if let Ok(Some(system)) = window().match_media(DARK) {
            let follow = Closure::<dyn Fn()>::new(move || preferences.dark.set(wants_dark()));
            system.set_onchange(Some(follow.into_js_value().unchecked_ref()));
        }
        Effect::new(move |_| {
            let classes = document().document_element()?.class_list();
            let dark = preferences.dark.get();
            for (class, on) in [("dark", dark), ("light", !dark), ("presenter", preferences.presenter.get())] {
                classes.toggle_with_force(class, on).ok()?;
            }
            Some(())
        });
        preferences
    }

    /// Switches between light and dark. Choosing the system's own theme goes back to following the system.
    pub fn toggle_theme(self) {
        let dark = !self.dark.get_untracked();
        self.dark.set(dark);
        // Without storage the choice lasts for this visit, which needs no message.
        let _ = storage().map(|storage| match (dark == prefers(DARK), dark) {
            (true, _) => storage.remove_item(THEME_KEY),
            (false, true) => storage.set_item(THEME_KEY, "dark"),
            (false, false) => storage.set_item(THEME_KEY, "light"),
        });
    }

    pub fn toggle_presenter(self) {
        self.presenter.update(|on| *on = !*on);
    }
}
