//! Short messages that appear over the page.

use std::time::Duration;

use leptos::prelude::*;

use super::App;
use super::document::fresh_stamp;

const SHOWN_FOR: Duration = Duration::from_secs(6);
const MOST_SHOWN: usize = 3;

#[derive(Clone, PartialEq)]
pub struct Notice {
    pub id: u32,
    pub text: String,
    pub is_warning: bool,
    /// Whether it is about the browser, and so still holds when the document changes.
    pub is_lasting: bool,
}

impl App {
    /// Shows `text` for a few seconds.
    pub fn notify(self, text: impl Into<String>) {
        let id = self.post(text.into(), false, false);
        set_timeout(move || self.dismiss(id), SHOWN_FOR);
    }

    /// Shows `text` until it is dismissed, or the user moves on with an edit or a run.
    pub fn warn(self, text: impl Into<String>) {
        self.post(text.into(), true, false);
    }

    /// Shows `text` until it is dismissed.
    pub fn warn_lastingly(self, text: impl Into<String>) {
        self.post(text.into(), true, true);
    }

    /// Takes down the warnings whose cause may be gone.
    pub(super) fn drop_warnings(self) {
        self.notices.maybe_update(|notices| {
            notices
                .extract_if(.., |it| it.is_warning && !it.is_lasting)
                .count()
                > 0
        });
    }

    pub fn dismiss(self, id: u32) {
        self.notices
            .update(|notices| notices.retain(|notice| notice.id != id));
    }

    /// Has a screen reader say `text`.
    pub fn announce(self, text: impl Into<String>) {
        self.announcement.set(text.into());
    }

    fn post(self, text: String, is_warning: bool, is_lasting: bool) -> u32 {
        let id = fresh_stamp();
        let mut notices = self.notices.write();
        notices.retain(|notice| notice.text != text);
        if notices.len() == MOST_SHOWN {
            notices.remove(0);
        }
        notices.push(Notice {
            id,
            text,
            is_warning,
            is_lasting,
        });
        id
    }
}
