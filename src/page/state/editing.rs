//! Every change to the document goes through here, and so into the undo history.

use leptos::prelude::*;

use super::app::App;
use crate::model::{Document, Edit, History, NoticeKind, Reaction, TapTarget, Tool};

impl App {
    /// Changes the document, as one step that can be undone. `name` follows the word "Undo".
    pub fn edit(self, name: &'static str, change: impl FnOnce(&mut Document)) {
        let mut edited = self.document.get_untracked();
        change(&mut edited);
        self.commit(name, edited);
    }

    /// Like [`App::edit`], but a quick run of changes with one name, as by a slider, is one step.
    pub fn edit_merging(self, name: &'static str, change: impl FnOnce(&mut Document)) {
        let mut edited = self.document.get_untracked();
        change(&mut edited);
        let now = js_sys::Date::now();
        self.with_history(|history, document| history.commit_merging(document, name, edited, now));
    }

    /// Changes the document without a step of its own, as when a layout arrives.
    pub fn amend(self, change: impl FnOnce(&mut Document)) {
        self.document.update(change);
    }

    /// Puts `edited` in the document's place, as one step that can be undone.
    pub fn commit(self, name: &'static str, edited: Document) {
        self.with_history(|history, document| history.commit(document, name, edited));
    }

    /// Opens another document. Undo brings this one back.
    pub fn open(self, document: Document) {
        // A message about the old document would be read as one about the new.
        self.dismiss_all(NoticeKind::Information);
        self.commit(History::OPEN, document);
    }

    pub fn undo(self) {
        self.with_history(History::undo);
    }

    pub fn redo(self) {
        self.with_history(History::redo);
    }

    /// Runs an operation of the history, which returns whether it changed the document.
    fn with_history(self, operation: impl FnOnce(&mut History, &mut Document) -> bool) {
        let mut document = self.document.get_untracked();
        let was_placeholder = document.is_placeholder();
        if !operation(&mut self.history.write(), &mut document) {
            return;
        }
        // A warning from the page's start, such as a failure to restore, is still to be read.
        if !was_placeholder {
            self.dismiss_all(NoticeKind::Warning);
        }
        self.document.set(document);
    }

    /// Makes `edit`, or tells the user why it cannot be made.
    pub fn apply(self, edit: Edit) {
        let edited = edit.applied_to(&self.document.read_untracked());
        match edited {
            Ok(edited) => self.commit(edit.name(), edited),
            Err(objection) => self.notify(objection),
        }
    }

    pub fn choose_tool(self, tool: Tool) {
        self.stage.reset();
        self.stage.tool.set(tool);
        self.announce(tool.hint());
    }

    pub fn tap(self, target: TapTarget) {
        if let Some(on_tap) = self.stage.on_tap.get_untracked() {
            return on_tap.run(target);
        }
        let tool = self.stage.tool.get_untracked();
        self.react(tool.tap(target, &self.stage.picked.get_untracked()));
    }

    pub fn react(self, reaction: Reaction) {
        if self.stage.picked.get_untracked() != reaction.picked {
            self.stage.picked.set(reaction.picked);
        }
        if let Some(edit) = reaction.edit {
            self.apply(edit);
        }
    }
}
