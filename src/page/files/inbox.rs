//! The files and pasted texts that hold a class's answers. While they are being collected, every drop goes here.

use leptos::ev;
use leptos::prelude::*;
use reachlab::internal::formats::SourceFile;

use super::importing::PASTED;
use super::open::PICKER;
use crate::shared::Shared;
use crate::state::App;
use crate::ui::click;

/// How a link to a project starts, in each way that mail writes it, and the key of a saved challenge.
const SIGNS: [&str; 4] = [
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
    SIGNS.iter().map(|sign| text.matches(sign).count()).sum()
}

impl Inbox {
    /// Takes `files` if answers are being collected or they hold several, and tells whether it did.
    pub(super) fn offer(self, files: &[SourceFile]) -> bool {
        let is_taken = self.is_open.get_untracked()
            || files
                .iter()
                .map(|file| count_answers(&file.bytes))
                .sum::<usize>()
                > 1;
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

    pub fn paste(self, text: String) -> bool {
        // Each paste has a name of its own, so that its lines can be told from another's.
        let known = self.files.get_untracked();
        let again = known
            .iter()
            .find(|file| file.bytes == text.as_bytes())
            .map(|file| file.name.clone());
        self.offer(&[SourceFile::new(
            again.unwrap_or_else(|| format!("{PASTED} {}", known.len() + 1)),
            text,
        )])
    }

    pub fn pick_files(self) {
        click(PICKER);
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
            let in_field = event_target::<web_sys::Element>(&event)
                .matches("input, textarea:not(#answers)")
                .unwrap_or(false);
            if !in_field && !text.trim().is_empty() && self.paste(text) {
                app.dialog.set(None);
                event.prevent_default();
                event.stop_immediate_propagation();
            }
        });
    }
}
