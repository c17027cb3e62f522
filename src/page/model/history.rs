//! Undo and redo, by snapshots of the document. Snapshots share the parts that they have in common.

use std::mem;

use super::document::Document;

const MAX_STEPS: usize = 200;
/// How many vertices and edges the snapshots may hold between them.
const MAX_STORED_ELEMENTS: usize = 6_000_000;
/// Moves of one control that come within this many milliseconds of each other are one step.
const MERGE_WINDOW_MS: f64 = 1000.0;

struct Step {
    /// The name of the change, which follows the word "Undo" or "Redo".
    name: &'static str,
    /// The document to which taking this step leads.
    document: Document,
}

/// The latest move of a slider or a stepper.
struct ControlMove {
    name: &'static str,
    time_ms: f64,
}

#[derive(Default)]
pub struct History {
    past: Vec<Step>,
    future: Vec<Step>,
    last_move: Option<ControlMove>,
}

impl History {
    /// The name of the step that opens another document.
    pub const OPEN: &'static str = "open";

    pub fn next_undo(&self) -> Option<&'static str> {
        self.past.last().map(|step| step.name)
    }

    pub fn next_redo(&self) -> Option<&'static str> {
        self.future.last().map(|step| step.name)
    }

    /// Puts `edited` in the place of `document`, as one step. Returns whether the two differ.
    pub fn commit(
        &mut self,
        document: &mut Document,
        name: &'static str,
        edited: Document,
    ) -> bool {
        if *document == edited {
            return false;
        }
        let before = mem::replace(document, edited);
        if !before.is_placeholder() {
            self.record(name, before);
        }
        true
    }

    /// Like [`History::commit`], but a quick run of changes with one name makes a single step.
    pub fn commit_merging(
        &mut self,
        document: &mut Document,
        name: &'static str,
        edited: Document,
        time_ms: f64,
    ) -> bool {
        let continues_last_step = self
            .last_move
            .as_ref()
            .is_some_and(|last| last.name == name && time_ms - last.time_ms < MERGE_WINDOW_MS);
        if continues_last_step {
            *document = edited;
        } else if !self.commit(document, name, edited) {
            // No step was made, so there is none for the next move to be merged into.
            return false;
        }
        self.last_move = Some(ControlMove { name, time_ms });
        true
    }

    /// Returns whether there was a step to undo.
    pub fn undo(&mut self, document: &mut Document) -> bool {
        self.last_move = None;
        take_step(&mut self.past, &mut self.future, document)
    }

    /// Returns whether there was a step to redo.
    pub fn redo(&mut self, document: &mut Document) -> bool {
        self.last_move = None;
        take_step(&mut self.future, &mut self.past, document)
    }

    fn record(&mut self, name: &'static str, document: Document) {
        self.past.push(Step { name, document });
        self.future.clear();
        self.last_move = None;
        // Two steps are kept however large the graph is.
        while self.past.len() > MAX_STEPS
            || (self.past.len() > 2 && self.stored_elements() > MAX_STORED_ELEMENTS)
        {
            self.past.remove(0);
        }
    }

    /// Counts the stored vertices and edges. Consecutive steps that share a graph count it once.
    fn stored_elements(&self) -> usize {
        self.past
            .chunk_by(|a, b| a.document.network == b.document.network)
            .map(|steps| &steps[0].document.network)
            .map(|network| network.vertices.len() + network.links.len())
            .sum()
    }
}

/// Takes the last step of `from`, and puts the step that reverses it on `to`.
fn take_step(from: &mut Vec<Step>, to: &mut Vec<Step>, document: &mut Document) -> bool {
    let Some(mut step) = from.pop() else {
        return false;
    };
    mem::swap(document, &mut step.document);
    to.push(step);
    true
}
