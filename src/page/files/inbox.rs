//! The files and pasted texts that hold a class's answers. While they are being collected, every
//! drop goes here.

use leptos::ev;
use leptos::prelude::*;
use reachlab::internal::formats::SourceFile;

use super::browser::{FILE_PICKER, PASTED_TEXT};
use crate::model::Shared;
use crate::state::App;
use crate::ui::{click, target_matches};

/// How a link to a project starts, in each way that mail writes it, and the key of a saved
/// challenge.
const ANSWER_MARKERS: [&str; 4] = [
    "project=eJ",
    "project%3DeJ",
    "project=3DeJ",
    "\"challenge\":{",
];
/// How much of a file is searched for them. A large graph must not hold up the page.
const SEARCHED_BYTES: usize = 1 << 17;

#[derive(Clone, Copy, Default)]
pub struct Inbox {
    pub files: RwSignal<Shared<Vec<SourceFile>>>,
    /// Whether the page shows the class's answers.
    pub is_open: RwSignal<bool>,
}

fn count_answers(bytes: &[u8]) -> usize {
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(SEARCHED_BYTES)]);
    ANSWER_MARKERS
        .iter()
        .map(|marker| text.matches(marker).count())
        .sum()
}

impl Inbox {
    /// Takes `files` if answers are being collected or they hold several, and returns whether it
    /// did.
    pub(super) fn offer(self, files: &[SourceFile]) -> bool {
        let answer_count = || -> usize { files.iter().map(|it| count_answers(&it.bytes)).sum() };
        let is_taken = self.is_open.get_untracked() || answer_count() > 1;
        if is_taken {
            self.is_open.set(true);
            self.files.update(|known| {
                for file in files {
                    if !known.contains(file) {
                        known.edit().push(file.clone());
                    }
                }
            });
        }
        is_taken
    }

    /// Offers pasted text as a file, and returns whether it was taken.
    pub fn paste(self, text: String) -> bool {
        // Each paste has a name of its own, so that its lines can be told from another's.
        let known = self.files.get_untracked();
        let earlier_name = known
            .iter()
            .find(|file| file.bytes == text.as_bytes())
            .map(|file| file.name.clone());
        self.offer(&[SourceFile::new(
            earlier_name.unwrap_or_else(|| format!("{PASTED_TEXT} {}", known.len() + 1)),
            text,
        )])
    }

    pub fn pick_files(self) {
        click(FILE_PICKER);
    }

    /// Takes pasted answers before anything else can read them as a graph.
    pub(super) fn listen(self, app: App) {
        window_event_listener(ev::paste, move |event| {
            let Some(data) = event.clipboard_data() else {
                return;
            };
            let [plain, rich] =
                ["text/plain", "text/html"].map(|kind| data.get_data(kind).unwrap_or_default());
            // Copied from a web page, a link may show other words than its address.
            let text = if count_answers(plain.as_bytes()) == 0 && count_answers(rich.as_bytes()) > 0
            {
                rich
            } else {
                plain
            };
            let in_field = target_matches(&event, "input, textarea:not(#answers)");
            if !in_field && !text.trim().is_empty() && self.paste(text) {
                app.dialog.set(None);
                event.prevent_default();
                event.stop_immediate_propagation();
            }
        });
    }
}
