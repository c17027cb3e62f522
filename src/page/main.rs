//! The page. It holds the user's work and draws it; the workers do all the computing.
//!
//! Imports point one way: `address`, `shared`, `words` ← `workers` ← `state` ← `ui` ← the views ← `shell`.

mod address;
mod canvas;
mod challenge;
mod dock;
mod embed;
mod examples;
mod files;
mod header;
mod help;
mod lessons;
mod notices;
mod panel;
mod shared;
mod shell;
mod shortcuts;
mod stage;
mod state;
mod ui;
mod words;
mod workers;

use leptos::prelude::*;

fn main() {
    console_error_panic_hook::set_once();
    if let Some(splash) = document().get_element_by_id("splash") {
        splash.remove();
    }
    mount_to_body(shell::Shell);
}
