//! The page's address. Its fragment names a lesson, a puzzle or a project: `#lesson=reach.2&embed`.

use leptos::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::History;

pub const LESSON: &str = "lesson";
pub const PUZZLE: &str = "puzzle";
pub const PROJECT: &str = "project";
pub const EMBED: &str = "embed";

/// The `&`-separated entries of the fragment.
fn fragment_entries() -> Vec<String> {
    let hash = location().hash().unwrap_or_default();
    hash.trim_start_matches('#')
        .split('&')
        .filter(|part| !part.is_empty())
        .map(str::to_owned)
        .collect()
}

/// The value of `key` in the fragment. It is empty where the key stands alone.
pub fn get(key: &str) -> Option<String> {
    fragment_entries().iter().find_map(|part| {
        let (name, value) = part.split_once('=').unwrap_or((part, ""));
        (name == key).then(|| value.to_owned())
    })
}

/// Whether the page is in embed mode, which its query may ask for as well as its fragment.
pub fn is_embedded() -> bool {
    let query = location().search().unwrap_or_default();
    get(EMBED).is_some()
        || query
            .split(['?', '&'])
            .any(|part| part.split('=').next() == Some(EMBED))
}

/// The page's address with this fragment, which may be empty.
pub fn with_fragment(fragment: &str) -> String {
    let href = location().href().unwrap_or_default();
    let page = href.split('#').next().unwrap_or_default();
    if fragment.is_empty() {
        page.to_owned()
    } else {
        format!("{page}#{fragment}")
    }
}

/// The fragment without `key`.
pub fn without(key: &str) -> String {
    fragment_entries()
        .into_iter()
        .filter(|part| part.split('=').next() != Some(key))
        .collect::<Vec<_>>()
        .join("&")
}

/// The page's address with `key` set to `value`, or removed.
fn with_entry(key: &str, value: Option<&str>) -> String {
    let others = without(key);
    with_fragment(&match value {
        None => others,
        Some(value) if others.is_empty() => format!("{key}={value}"),
        Some(value) => format!("{key}={value}&{others}"),
    })
}

/// Sets `key`, or removes it, with no new entry in the browser's history.
pub fn set(key: &str, value: Option<&str>) {
    let replace = |history: History| {
        history.replace_state_with_url(&history.state()?, "", Some(&with_entry(key, value)))
    };
    window().history().and_then(replace).unwrap_or_default();
}

/// Like [`set`], but as a new entry, so that Back returns to the present address. An embedded page
/// leaves its host's history alone.
pub fn push(key: &str, value: Option<&str>) {
    if is_embedded() {
        set(key, value);
    } else if get(key).as_deref() != value {
        let add = |history: History| {
            history.push_state_with_url(&JsValue::TRUE, "", Some(&with_entry(key, value)))
        };
        window().history().and_then(add).unwrap_or_default();
    }
}

/// Whether the present entry of the history was made by [`push`].
pub fn was_pushed() -> bool {
    window()
        .history()
        .and_then(|history| history.state())
        .is_ok_and(|state| state.is_truthy())
}

/// Whether the page is served to this computer alone, so that its links open nowhere else.
pub fn is_local() -> bool {
    location()
        .hostname()
        .is_ok_and(|host| ["localhost", "127.0.0.1", "[::1]"].contains(&host.as_str()))
}

/// Whether the page has an address that others could open. A file on this computer has none.
pub fn is_on_the_web() -> bool {
    location()
        .protocol()
        .is_ok_and(|protocol| protocol.starts_with("http"))
}

/// Whether the page is inside another page.
pub fn is_framed() -> bool {
    window().top().is_ok_and(|top| top != Some(window()))
}

/// The address of a part of the page, which the `<meta>` of this name gives. The single file has
/// addresses of its own.
pub fn of_part(name: &str) -> Option<String> {
    attribute(&format!("meta[name={name}]"), "content")
}

pub fn of_icon() -> Option<String> {
    attribute("link[rel=icon]", "href")
}

fn attribute(selector: &str, name: &str) -> Option<String> {
    document()
        .query_selector(selector)
        .ok()??
        .get_attribute(name)
}

/// Where the whole page can be had as one file, unless this is that file.
pub fn of_single_file() -> Option<String> {
    of_part("single-file")
}

pub fn is_single_file() -> bool {
    of_single_file().is_none()
}
