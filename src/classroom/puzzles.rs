//! The puzzles, easiest first. In each, the obvious move falls well short of the optimum.

use super::setup::LessonSetup;
use super::{Difficulty, Exhibit, Result, SyllabusEntry};
use crate::graph::generators::Recipe;
use crate::graph::{DEFAULT_ALPHA, Faults, Settings};
use crate::text::counted;

pub struct Puzzle {
    /// The name that its link has.
    pub id: &'static str,
    title: &'static str,
    prompt: &'static str,
    generator: &'static str,
    /// The generator's parameters, each with its value.
    values: &'static [(&'static str, &'static str)],
    reliability: Reliability,
    budget: usize,
}

/// What decides how often an edge works.
enum Reliability {
    /// Every edge has this probability.
    Uniform { alpha: f64 },
    /// Its length does, at the usual rate of faults. A plan may be this many kilometres long in
    /// all.
    ByLength { km: f64 },
}

pub static PUZZLES: &[Puzzle] = &[
    Puzzle {
        id: "barbell",
        title: "The bridge",
        prompt: "Two tight groups hang together by a thin path. You have one edge to bring them \
                 closer.",
        generator: "barbell",
        values: &[("size", "4")],
        reliability: Reliability::Uniform { alpha: 0.5 },
        budget: 1,
    },
    Puzzle {
        id: "transmitter",
        title: "The transmitter",
        prompt: "Only u sends, and its message must get to the ends of both lines. You have one \
                 edge.",
        generator: "spider",
        values: &[("legs", "2"), ("length", "5")],
        reliability: Reliability::Uniform { alpha: 0.5 },
        budget: 1,
    },
    Puzzle {
        id: "road",
        title: "The long road",
        prompt: "Twelve villages lie along one unreliable road. Where do two new roads go?",
        generator: "path",
        values: &[("vertices", "12")],
        reliability: Reliability::Uniform { alpha: 0.5 },
        budget: 2,
    },
    Puzzle {
        id: "depots",
        title: "The depots",
        prompt: "The source p supplies the towns a to f through three depots. Two edges have to \
                 help every town.",
        generator: "set-cover-source",
        values: &[("length", "2")],
        reliability: Reliability::Uniform { alpha: 0.3 },
        budget: 2,
    },
    Puzzle {
        id: "tree",
        title: "The family tree",
        prompt: "Eight leaves are equally badly off, and three edges have only six ends.",
        generator: "tree",
        values: &[("depth", "3")],
        reliability: Reliability::Uniform { alpha: 0.6 },
        budget: 3,
    },
    Puzzle {
        id: "florence",
        title: "Three weddings",
        prompt: "Arrange three marriages in Renaissance Florence, so that no two families are out \
                 of touch.",
        generator: "florentine",
        values: &[],
        reliability: Reliability::Uniform { alpha: 0.4 },
        budget: 3,
    },
    Puzzle {
        id: "cable",
        title: "One drum of cable",
        prompt: "Malta (MT) is worst off, but your 400 km of cable cannot get to it. Lay the one \
                 link that helps most.",
        generator: "geant",
        values: &[],
        reliability: Reliability::ByLength { km: 400.0 },
        budget: 1,
    },
];

impl Puzzle {
    fn recipe(&self) -> Recipe {
        let mut recipe = Recipe::new(self.generator);
        for (parameter, value) in self.values {
            recipe = recipe.with(parameter, value);
        }
        recipe
    }

    pub(super) fn entry(&self) -> SyllabusEntry {
        SyllabusEntry {
            id: self.id.to_owned(),
            title: self.title.to_owned(),
            summary: self.prompt.to_owned(),
            thumbnail: self.recipe(),
            size: self.budget,
        }
    }

    pub(super) fn exhibit_and_prompt(&self) -> Result<(Exhibit, String)> {
        let exhibit = Exhibit {
            title: self.title.to_owned(),
            ..self.setup()?.exhibit()
        };
        let prompt = match self.reliability {
            Reliability::Uniform { alpha } => with_probability(self.prompt, alpha),
            Reliability::ByLength { .. } => {
                format!(
                    "{} The longer a link, the more often it is cut.",
                    self.prompt
                )
            }
        };
        Ok((exhibit, prompt))
    }

    fn setup(&self) -> Result<LessonSetup> {
        match self.reliability {
            Reliability::Uniform { alpha } => LessonSetup::new(self.recipe(), alpha, self.budget),
            Reliability::ByLength { km } => {
                LessonSetup::with_settings(self.recipe(), |_| Settings {
                    faults: Some(Faults::LONG_HAUL_FIBRE),
                    spend: Some(km),
                    budget: self.budget,
                    ..Settings::default()
                })
            }
        }
    }
}

/// The fresh puzzle of this difficulty and seed, and what it asks.
pub(super) fn fresh(difficulty: Difficulty, seed: u64) -> Result<(Exhibit, String)> {
    let exhibit = difficulty.puzzle(seed)?;
    let edges = counted(difficulty.budget(), "edge");
    let prompt = format!(
        "Add {edges} to raise the reach as far as you can. Joining the worst pair will not do."
    );
    let prompt = with_probability(
        &prompt,
        exhibit.settings.alpha.unwrap_or(DEFAULT_ALPHA).get(),
    );
    Ok((exhibit, prompt))
}

fn with_probability(prompt: &str, alpha: f64) -> String {
    format!("{prompt} Every edge, old or new, works with probability {alpha}.")
}
