//! The short messages that float over the page, and how long each stays.

const MAX_SHOWN: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoticeKind {
    /// It goes after a few seconds, or when another document is opened.
    Information,
    /// It stays until the user moves on with an edit or a run.
    Warning,
    /// It is about the browser and not the document, so it stays until it is dismissed.
    LastingWarning,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub id: u32,
    pub text: String,
    pub kind: NoticeKind,
}

#[derive(Clone, Debug, Default)]
pub struct Notices {
    shown: Vec<Notice>,
    last_id: u32,
}

impl Notices {
    /// The oldest comes first.
    pub fn shown(&self) -> &[Notice] {
        &self.shown
    }

    /// Shows `text` in the place of any earlier copy of it, and returns its id.
    pub fn post(&mut self, text: String, kind: NoticeKind) -> u32 {
        self.shown.retain(|notice| notice.text != text);
        if self.shown.len() == MAX_SHOWN {
            self.shown.remove(0);
        }
        self.last_id += 1;
        let id = self.last_id;
        self.shown.push(Notice { id, text, kind });
        id
    }

    pub fn dismiss(&mut self, id: u32) {
        self.shown.retain(|notice| notice.id != id);
    }

    /// Dismisses every notice of this kind, and returns whether there was one.
    pub fn dismiss_all(&mut self, kind: NoticeKind) -> bool {
        let count = self.shown.len();
        self.shown.retain(|notice| notice.kind != kind);
        self.shown.len() < count
    }
}
