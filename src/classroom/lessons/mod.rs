//! The lessons: a file each, and a line each in [`LESSONS`].

mod backbone;
mod balls;
mod hardness;
mod nearness;
mod reach;
mod stars;
mod witnesses;
mod worlds;

use super::{Result, Slide, SyllabusEntry};
use crate::graph::generators::Recipe;

pub static LESSONS: &[&Lesson] = &[
    &worlds::LESSON,
    &reach::LESSON,
    &nearness::LESSON,
    &balls::LESSON,
    &stars::LESSON,
    &witnesses::LESSON,
    &hardness::LESSON,
    &backbone::LESSON,
];

/// Makes a slide, given what the student has typed.
type Screen = fn(Option<&str>) -> Result<Slide>;

pub struct Lesson {
    /// The name that its link has.
    pub id: &'static str,
    title: &'static str,
    summary: &'static str,
    /// The generator of its thumbnail.
    thumbnail: &'static str,
    pub screens: &'static [Screen],
}

impl Lesson {
    pub(super) fn entry(&self) -> SyllabusEntry {
        SyllabusEntry {
            id: self.id.to_owned(),
            title: self.title.to_owned(),
            summary: self.summary.to_owned(),
            thumbnail: Recipe::new(self.thumbnail),
            size: self.screens.len(),
        }
    }
}

/// What every lesson's file needs.
mod prelude {
    pub(super) use super::Lesson;
    pub(super) use crate::augment::{LineKind, Scene};
    pub(super) use crate::classroom::exhibit::{endpoints, scene_focused_on};
    pub(super) use crate::classroom::setup::LessonSetup;
    pub(super) use crate::classroom::slide::written_probability;
    pub(super) use crate::classroom::{Case, Cases, Figure, Prediction, Result, Slide};
    pub(super) use crate::graph::generators::Recipe;
}
