//! Posts the short messages that float over the page.

use std::time::Duration;

use leptos::prelude::*;

use super::app::App;
use crate::model::NoticeKind;

const INFORMATION_LIFETIME: Duration = Duration::from_secs(6);

impl App {
    /// Shows `text` for a few seconds.
    pub fn notify(self, text: impl Into<String>) {
        let id = self.post(text.into(), NoticeKind::Information);
        set_timeout(move || self.dismiss(id), INFORMATION_LIFETIME);
    }

    /// Shows `text` until it is dismissed, or the user moves on with an edit or a run.
    pub fn warn(self, text: impl Into<String>) {
        self.post(text.into(), NoticeKind::Warning);
    }

    /// Shows `text` until it is dismissed, and returns its id.
    pub fn warn_until_dismissed(self, text: impl Into<String>) -> u32 {
        self.post(text.into(), NoticeKind::LastingWarning)
    }

    pub fn dismiss(self, id: u32) {
        self.notices.write().dismiss(id);
    }

    pub(super) fn dismiss_all(self, kind: NoticeKind) {
        self.notices
            .maybe_update(|notices| notices.dismiss_all(kind));
    }

    /// Has a screen reader say `text`.
    pub fn announce(self, text: impl Into<String>) {
        self.announcement.set(text.into());
    }

    fn post(self, text: String, kind: NoticeKind) -> u32 {
        self.notices.write().post(text, kind)
    }
}
