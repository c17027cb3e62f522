//! The command line as a script sees it: its flags, its JSON keys and its exit codes.
#![cfg(not(target_arch = "wasm32"))]

mod claims;
mod explanation;
mod files;
mod manual;
mod messages;
mod planning;
mod results;
mod settings;
mod support;
