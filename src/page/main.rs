//! The page. It holds the user's work and draws it, and web workers do all the computing.
//!
//! The modules form layers. Each imports only from the rows below its own.
//!
//! | layer | modules | job |
//! | --- | --- | --- |
//! | The frame | `shell` | Puts the areas together. |
//! | | `header` | Opens the menus of the layers below. |
//! | Teaching | `challenge` | A student places the edges. |
//! | | `lessons` | Screens that ask for a prediction. |
//! | Areas | `stage`, `help` | The graph with its controls, and the help sheet. |
//! | | `panel`, `dock`, `shortcuts` | The side panel, the drawer and the keys. |
//! | | `files` | Opening, saving, sharing and exporting. |
//! | Pieces | `canvas`, `examples`, `guide`, `notices` | Drawing, the gallery and small views. |
//! | | `ui` | Buttons, fields, dialogs and charts. |
//! | State | `state` | Signals around the model, and the questions that follow it. |
//! | Browser | `workers`, `embed` | The pool of web workers, and embed mode. |
//! | | `address` | The page's URL. |
//! | Rules | `model` | The document, undo, tools, runs and figures, in plain Rust. |
//!
//! `model` needs no browser. It is compiled into the library, and `tests/page` drives it natively.
//!
//! There are no import circles within a folder either. A `mod.rs` may use the files beside it, and
//! they use each other in one direction and take nothing that `mod.rs` defines.

mod address;
mod canvas;
mod challenge;
mod dock;
mod embed;
mod examples;
mod files;
mod guide;
mod header;
mod help;
mod lessons;
mod notices;
mod panel;
mod shell;
mod shortcuts;
mod stage;
mod state;
mod ui;
mod workers;

use leptos::prelude::*;
use reachlab::internal::page_model as model;

fn main() {
    console_error_panic_hook::set_once();
    if let Some(splash) = document().get_element_by_id("splash") {
        splash.remove();
    }
    mount_to_body(shell::Shell);
}
