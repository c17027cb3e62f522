//! Applies options to a network. An option that is set overrides what a saved project says.
//!
//! The table of settings writes most values into [`Settings`](crate::graph::Settings) by itself.
//! This file has the rest: options that name vertices, steer the search or change the network, and
//! the notes on what the options did.

use std::sync::Arc;

use super::error::Error;
use super::network::Network;
use super::options::Options;
use super::reading::alpha_advice;
use crate::augment::AugmentOptions;
use crate::formats::{Choice, Medium, Note, Project, read_candidates};
use crate::graph::settings::{self, GivenSettings, Setting};
use crate::graph::{DEFAULT_ALPHA, Edge, GraphData, Link, Probability, VertexId};
use crate::job::Solver;
use crate::text::{grouped, percent};

/// A network and its project while options are being applied to them.
pub(super) struct Setup {
    pub(super) network: Arc<GraphData>,
    /// Its own `network` is empty, so that a large graph is not copied.
    pub(super) project: Project,
    /// How the file was read, and what the options did to it.
    pub(super) notes: Vec<Note>,
    /// The notes that an option takes the place of the edges' own probabilities.
    pub(super) overriding_notes: Vec<String>,
    pub(super) is_largest_component_only: bool,
    medium: Medium,
}

impl Setup {
    /// Starts from `project`, or else from the defaults.
    pub(super) fn new(network: &Network, project: Option<&Project>) -> Self {
        let project = project.cloned().unwrap_or_else(|| Project {
            title: network.title.clone(),
            search: AugmentOptions::default().into(),
            ..Project::default()
        });
        Self {
            network: network.data.clone(),
            project,
            notes: network.notes.clone(),
            overriding_notes: Vec::new(),
            is_largest_component_only: false,
            medium: network.medium,
        }
    }

    pub(super) fn apply(&mut self, options: &Options) -> Result<(), Error> {
        let given = &options.given;
        let settings = &mut self.project.settings;
        if options.candidate_table.is_some() || !options.candidates.is_empty() {
            // New candidates replace the saved ones, and the restriction to those lapses.
            settings.candidates.clear();
            settings.candidate_attributes.clear();
            settings.only_candidates = false;
        }
        given.apply_to(settings)?;
        self.note_origin_of_probabilities(given);
        self.apply_sources_and_pins(given)?;
        self.apply_candidates(options)?;
        self.apply_search(given)?;
        for text in given.warnings(&self.project.settings)? {
            self.notes.push(Note {
                text,
                doubtful: true,
                choice: None,
            });
        }

        // These two depend on the sources and the seed, so they come last.
        if given.switch(&settings::LARGEST_COMPONENT) == Some(true) {
            self.keep_largest_component()?;
        }
        if let Some(share) = given.number(&settings::SPREAD) {
            let share = settings::SPREAD.check_probability(share)?;
            options.hooks.run(|| self.apply_spread(share))?;
        }
        self.note_default_probability();
        Ok(())
    }

    fn note(&mut self, text: String) {
        self.notes.push(Note {
            text,
            doubtful: false,
            choice: None,
        });
    }

    /// Notes which option replaces the edges' own probabilities, and which lengths it uses.
    fn note_origin_of_probabilities(&mut self, given: &GivenSettings) {
        let is_used = |it: &&Setting| given.get(it).is_some() && given.overrider_of(it).is_none();
        let options = [
            &settings::ALPHA,
            &settings::SPREAD,
            &settings::FAULTS_PER_1000KM,
        ];
        if let Some(option) = options.into_iter().find(is_used) {
            // An `alpha` that every edge has already replaces nothing.
            let is_alpha = option.name == settings::ALPHA.name;
            let alpha = given.number(&settings::ALPHA).filter(|_| is_alpha);
            let mut own = self
                .network
                .links
                .iter()
                .filter_map(|link| link.probability);
            if own.any(|probability| Some(probability.get()) != alpha) {
                let name = option.name;
                let noun = self.medium.noun();
                let text = format!("`{name}` takes the place of the {noun}'s probabilities.");
                self.overriding_notes.push(text.clone());
                self.note(text);
            }
        }
        let settings = &self.project.settings;
        let length_column = settings.length_column.as_deref();
        if settings.faults.is_some()
            && given.get(&settings::SPREAD).is_none()
            && let Some(text) = self.network.where_lengths_come_from(length_column)
        {
            self.note(text);
        }
    }

    fn find_pair(&self, [u, v]: &[String; 2]) -> Result<(VertexId, VertexId), Error> {
        Ok((self.network.find(u)?, self.network.find(v)?))
    }

    fn apply_sources_and_pins(&mut self, given: &GivenSettings) -> Result<(), Error> {
        let sources = given.vertices(&settings::SOURCE);
        if !sources.is_empty() {
            let found = sources.iter().map(|name| self.network.find(name));
            self.project.settings.sources = found.collect::<Result<_, _>>()?;
        }
        let pins = given.pairs(&settings::PIN);
        if !pins.is_empty() {
            let found = pins.iter().map(|ends| self.find_pair(ends));
            self.project.search.pinned = found.collect::<Result<_, _>>()?;
        }
        Ok(())
    }

    fn apply_candidates(&mut self, options: &Options) -> Result<(), Error> {
        if let Some(file) = &options.candidate_table {
            let table = read_candidates(file, &self.network)?;
            self.notes.extend(table.notes.into_iter().map(|note| Note {
                text: format!("{}: {}", file.name, note.text),
                ..note
            }));
            self.project.settings.candidates = table.links;
            self.project.settings.candidate_attributes = table.attributes;
        }
        for candidate in &options.candidates {
            let (u, v) = self.find_pair(&candidate.ends)?;
            self.project.settings.candidates.push(Link {
                probability: candidate.probability.map(Probability::new).transpose()?,
                ..Link::new(u, v)
            });
        }
        Ok(())
    }

    /// The algorithm and ε are checked by the search, since a measurement does not use them.
    fn apply_search(&mut self, given: &GivenSettings) -> Result<(), Error> {
        for setting in [&settings::METHOD, &settings::EFFORT, &settings::WORLDS] {
            if let Some(value) = given.get(setting) {
                setting.check(value)?;
            }
        }
        let search = &mut self.project.search;
        for (setting, field) in [
            (&settings::ALGORITHM, &mut search.algorithm),
            (&settings::METHOD, &mut search.method),
            (&settings::EFFORT, &mut search.effort),
        ] {
            if let Some(word) = given.text(setting) {
                *field = word.to_owned();
            }
        }
        if let Some(as_proved) = given.switch(&settings::AS_PROVED) {
            search.as_proved = as_proved;
        }
        if let Some(epsilon) = given.number(&settings::EPSILON) {
            search.epsilon = epsilon;
        }
        if let Some(count) = given.whole(&settings::WORLDS) {
            search.worlds = u32::try_from(count).ok();
        }
        if let Some(seed) = given.whole(&settings::SEED) {
            search.seed = seed;
        }
        Ok(())
    }

    fn keep_largest_component(&mut self) -> Result<(), Error> {
        let (component, new_ids) = self.network.largest_component();
        let project = &mut self.project;

        // The sources and the pins must all be in it. Candidates outside it are dropped.
        let new_id = |vertex: VertexId| {
            new_ids[vertex.index()].ok_or_else(|| {
                let name = self.network.vertices[vertex.index()].name();
                Error::input(format!("\"{name}\" is not in the largest component"))
            })
        };
        for &source in &project.settings.sources {
            new_id(source)?;
        }
        project.settings.renumber(&new_ids);
        for (u, v) in &mut project.search.pinned {
            *u = new_id(*u)?;
            *v = new_id(*v)?;
        }

        // The saved plan and layout lose what lies outside it, and a challenge no longer applies.
        if component.vertices.len() < self.network.vertices.len() {
            let renumbered = |edge: &Edge| {
                let u = new_ids[edge.u.index()]?;
                let v = new_ids[edge.v.index()]?;
                Some(Edge { u, v, ..*edge })
            };
            project.plan = project.plan.iter().filter_map(renumbered).collect();
            project.positions = (project.positions.iter().zip(&new_ids))
                .filter_map(|(&position, new_id)| new_id.map(|_| position))
                .collect();
            project.challenge = None;
            let kept = grouped(component.vertices.len());
            let all = grouped(self.network.vertices.len());
            self.note(format!(
                "Kept the largest component: {kept} of {all} vertices."
            ));
        }
        self.network = Arc::new(component);
        self.is_largest_component_only = true;
        Ok(())
    }

    fn apply_spread(&mut self, share: Probability) -> Result<(), Error> {
        let settings = &mut self.project.settings;
        settings.faults = None;
        let solver = Solver::new(self.network.clone(), settings.clone());
        let alpha = solver.alpha_for_spread(share, self.project.search.seed)?;
        settings.alpha = Some(alpha);
        let share = percent(libm::log(share.get()));
        self.note(format!(
            "Every edge works with probability {alpha}, at which a message gets to about {share} \
             of the vertices on average."
        ));
        Ok(())
    }

    /// Makes sure that there is a note on the default probability exactly if some edge takes it.
    /// The reader of a file may have written one already, which the options may have made untrue.
    fn note_default_probability(&mut self) {
        let network = &self.network;
        let settings = &self.project.settings;
        let is_about_default = |note: &Note| note.choice == Some(Choice::Alpha);
        let is_default_used = settings.alpha.is_none()
            && settings.faults.is_none()
            && network.links.iter().any(|link| link.probability.is_none());
        if !is_default_used {
            self.notes.retain(|note| !is_about_default(note));
        } else if !self.notes.iter().any(is_about_default) {
            let subject = if network.has_probabilities() {
                "Edges without a probability"
            } else {
                "The network has no probabilities, so all edges"
            };
            let advice = alpha_advice(network);
            self.notes.push(Note {
                text: format!("{subject} work with probability {DEFAULT_ALPHA}; {advice}"),
                doubtful: false,
                choice: Some(Choice::Alpha),
            });
        }
    }
}
