//! Undo and redo. Every change to the document goes through here.

use leptos::prelude::*;

use super::{App, Document};

/// How many steps are kept, and how many vertices and edges they may hold between them.
const MOST_STEPS: usize = 200;
const MOST_ELEMENTS: usize = 6_000_000;
/// Moves of one control that come within this many milliseconds of each other are one step.
const ONE_GESTURE_MS: f64 = 1000.0;

/// A document, and the name of the change that led away from it.
type UndoStep = (&'static str, Document);

#[derive(Default)]
pub struct History {
    past: Vec<UndoStep>,
    future: Vec<UndoStep>,
    last_slide: Option<(&'static str, f64)>,
}

impl History {
    pub fn next_undo(&self) -> Option<&'static str> {
        self.past.last().map(|step| step.0)
    }

    pub fn next_redo(&self) -> Option<&'static str> {
        self.future.last().map(|step| step.0)
    }

    fn record(&mut self, name: &'static str, before: Document) {
        self.past.push((name, before));
        self.future.clear();
        self.last_slide = None;
        while self.past.len() > MOST_STEPS
            || (self.past.len() > 2 && self.elements() > MOST_ELEMENTS)
        {
            self.past.remove(0);
        }
    }

    fn elements(&self) -> usize {
        let runs = self.past.chunk_by(|a, b| a.1.network == b.1.network);
        runs.map(|run| &run[0].1.network)
            .map(|network| network.vertices.len() + network.links.len())
            .sum()
    }
}

impl App {
    /// Changes the document, as one step that can be undone. `name` follows the word "Undo".
    pub fn edit(self, name: &'static str, change: impl FnOnce(&mut Document)) {
        let mut document = self.document.get_untracked();
        change(&mut document);
        self.commit(name, document);
    }

    /// The same as [`App::edit`], but a quick run of changes with one name is a single step.
    pub fn slide(self, name: &'static str, change: impl FnOnce(&mut Document)) {
        let now = js_sys::Date::now();
        match self.history.with_untracked(|history| history.last_slide) {
            Some((last, time)) if last == name && now - time < ONE_GESTURE_MS => self.amend(change),
            _ => self.edit(name, change),
        }
        self.history
            .update_untracked(|history| history.last_slide = Some((name, now)));
    }

    /// Changes the document without a step of its own, as when a layout arrives.
    pub fn amend(self, change: impl FnOnce(&mut Document)) {
        self.document.update(change);
    }

    /// Puts another document in this one's place. Undo brings this one back.
    pub fn open(self, document: Document) {
        // News of the old document would read as news of the new one.
        self.notices
            .update(|notices| notices.retain(|notice| notice.is_warning));
        self.commit("open", document);
    }

    fn commit(self, name: &'static str, document: Document) {
        let before = self.document.get_untracked();
        if before == document {
            return;
        }
        // The document that the page starts with is nobody's work.
        if before.origin != 0 {
            self.history.update(|history| history.record(name, before));
            self.drop_warnings();
        }
        self.document.set(document);
    }

    pub fn undo(self) {
        self.travel(|history| (&mut history.past, &mut history.future));
    }

    pub fn redo(self) {
        self.travel(|history| (&mut history.future, &mut history.past));
    }

    fn travel(self, way: fn(&mut History) -> (&mut Vec<UndoStep>, &mut Vec<UndoStep>)) {
        let mut history = self.history.write();
        history.last_slide = None;
        let (from, to) = way(&mut history);
        if let Some((name, document)) = from.pop() {
            to.push((name, self.document.get_untracked()));
            self.document.set(document);
            self.drop_warnings();
        }
    }
}
