//! The lessons, the puzzles and a class's answers, as data for the page to show.
//!
//! A lesson's screens are functions, so that each number in them, and each right answer, is
//! computed when it is shown.

mod answers;
mod cases;
mod exhibit;
mod fresh;
mod gradebook;
mod lessons;
mod paths;
mod prediction;
mod puzzles;
mod qr;
mod score;
mod setup;
mod slide;

use serde::{Deserialize, Serialize};

pub use answers::{Collected, Submission, collect};
pub use cases::{Case, Cases};
pub use exhibit::{Exhibit, Widget};
pub use fresh::Difficulty;
pub use gradebook::{Grade, gradebook};
pub use lessons::LESSONS;
pub use prediction::Prediction;
pub use puzzles::PUZZLES;
pub use qr::{LONGEST_QR_TEXT, QrCode};
pub use score::Score;
pub use slide::{Figure, Slide};

use crate::graph::generators::Recipe;

/// A lesson or a puzzle, as its menu shows it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SyllabusEntry {
    /// The name that its link has.
    pub id: String,
    pub title: String,
    pub summary: String,
    /// The graph of its thumbnail.
    pub thumbnail: Recipe,
    /// How many screens a lesson has, or how many edges a puzzle allows.
    pub size: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Syllabus {
    pub lessons: Vec<SyllabusEntry>,
    pub puzzles: Vec<SyllabusEntry>,
}

/// Why there is no slide or puzzle, as a sentence for the user.
#[derive(Clone, Debug, PartialEq)]
pub struct ClassroomError(pub String);

impl<E: std::error::Error> From<E> for ClassroomError {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

type Result<T> = std::result::Result<T, ClassroomError>;

pub fn syllabus() -> Syllabus {
    Syllabus {
        lessons: LESSONS.iter().map(|lesson| lesson.entry()).collect(),
        puzzles: PUZZLES.iter().map(puzzles::Puzzle::entry).collect(),
    }
}

/// Screen number `screen`, from 0, of a lesson. `typed` is what the student has typed into it, if
/// anything.
pub fn slide(lesson: &str, screen: usize, typed: Option<&str>) -> Result<Slide> {
    let found = LESSONS
        .iter()
        .find(|known| known.id == lesson)
        .ok_or_else(|| unknown("lesson", lesson))?;
    let count = found.screens.len();
    let build = found
        .screens
        .get(screen)
        .ok_or_else(|| ClassroomError(format!("that lesson has only {count} screens")))?;
    build(typed).map(Slide::in_one_notation)
}

/// A puzzle's graph and settings, and what it asks.
pub fn puzzle(id: &str) -> Result<(Exhibit, String)> {
    if let Some((difficulty, seed)) = Difficulty::parse(id) {
        return puzzles::fresh(difficulty, seed);
    }
    let found = PUZZLES.iter().find(|known| known.id == id);
    found
        .ok_or_else(|| unknown("puzzle", id))?
        .exhibit_and_prompt()
}

fn unknown(kind: &str, id: &str) -> ClassroomError {
    ClassroomError(format!("there is no {kind} \"{id}\""))
}
