//! The page's address. Its fragment names a lesson, a puzzle or a project: `#lesson=reach.2&embed`.

use leptos::prelude::*;
use wasm_bindgen::JsValue;

pub const LESSON: &str = "lesson";
pub const PUZZLE: &str = "puzzle";
pub const PROJECT: &str = "project";
pub const EMBED: &str = "embed";

fn parts() -> Vec<String> {
    let hash = location().hash().unwrap_or_default();
    hash.trim_start_matches('#').split('&').filter(|part| !part.is_empty()).map(str::to_owned).collect()
}

/// The value of `key`; empty where the key stands alone.
pub fn get(key: &str) -> Option<String> {
    parts().iter().find_map(|part| {
        let (name, value) = part.split_once('=').unwrap_or((part, ""));
        (name == key).then(|| value.to_owned())
    })
}

/// Whether the page is in embed mode, which its query may ask for as well as its fragment.
pub fn is_embedded() -> bool {
    let query = location().search().unwrap_or_default();
    get(EMBED).is_some() || query.split(['?', '&']).any(|part| part.split('=').next() == Some(EMBED))
}

/// The page's address with this fragment, which may be empty.
pub fn with_fragment(fragment: &str) -> String {
    let href = location().href().unwrap_or_default();
    let page = href.split('#').next().unwrap_or_default();
    if fragment.is_empty() { page.to_owned() } else { format!("{page}#{fragment}") }
}

/// The fragment without `key`.
pub fn without(key: &str) -> String {
    parts().into_iter().filter(|part| part.split('=').next() != Some(key)).collect::<Vec<_>>().join("&")
}

/// Sets `key`, or takes it out, with no new entry in the browser's history.
pub fn set(key: &str, value: Option<&str>) {
    let rest = Some(without(key)).filter(|rest| !rest.is_empty());
    let parts: Vec<String> = value.map(|value| format!("{key}={value}")).into_iter().chain(rest).collect();
    let address = with_fragment(&parts.join("&"));
    window()
        .history()
        .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&address)))
        .unwrap_or_default();
}
