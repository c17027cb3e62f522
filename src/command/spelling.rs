//! Spells the library's names for its options as flags.

use crate::graph::settings::SETTINGS;

/// The options for reading and writing files, which are not in the table of settings.
const FILE_OPTIONS: [&str; 12] = [
    "columns",
    "divide_by",
    "encoding",
    "format",
    "label",
    "mapping",
    "part",
    "repeats",
    "separator",
    "to",
    "vertices",
    "weight",
];

/// The long flag for the option with this name, without its dashes.
pub fn long_flag(name: &str) -> String {
    name.replace('_', "-")
}

/// The library's `text`, with each option that it names in backticks spelled as its flag.
pub fn with_flags(text: &str) -> String {
    let mut text = text
        .replace("`k`", "-k")
        .replace("`header`", "--header or --no-header")
        .replace("`algorithms`", "`reachlab algorithms`");
    let settings = SETTINGS.iter().map(|setting| setting.name);
    for name in settings.chain(FILE_OPTIONS) {
        text = text.replace(&format!("`{name}`"), &format!("--{}", long_flag(name)));
    }
    text
}
