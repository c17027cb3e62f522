//! What each option does to a problem. An option that is set overrides what a saved project says.

use super::problem::answer;
use super::reading::alpha_advice;
use super::{Error, Options, Problem};
use crate::formats::{Choice, Note, Project, read_candidates};
use crate::graph::{DEFAULT_ALPHA, Edge, Faults, Link, Probability, VertexId};
use crate::job::{ProblemData, Request};
use crate::text::{grouped, percent};

fn checked(probability: Option<f64>) -> Result<Option<Probability>, Error> {
    Ok(probability.map(Probability::new).transpose()?)
}

impl Problem {
    pub(super) fn apply(&mut self, given: &Options) -> Result<(), Error> {
        self.hooks = given.hooks.clone();
        self.apply_probabilities(given)?;
        self.apply_vertices(given)?;
        self.apply_search(given)?;
        if given.largest_component {
            self.keep_largest_component()?;
        }
        checked(given.spread)?.map_or(Ok(()), |share| self.apply_spread(share))?;
        self.note_assumed_probability();
        Ok(())
    }

    fn note(&mut self, text: String) {
        self.notes.push(Note {
            text,
            doubtful: false,
            choice: None,
        });
    }

    fn apply_probabilities(&mut self, given: &Options) -> Result<(), Error> {
        let ProblemData { network, settings } = &mut self.problem_data;
        let alpha = checked(given.alpha)?;
        settings.alpha = alpha.or(settings.alpha);
        settings.new_alpha = checked(given.new_alpha)?.or(settings.new_alpha);
        settings.length_column = given.length.clone().or(settings.length_column.take());
        let saved = settings.faults.filter(|_| alpha.is_none());
        let repair_hours = given
            .repair_hours
            .unwrap_or(saved.unwrap_or(Faults::USUAL).repair_hours);
        let per_1000km = given
            .faults_per_1000km
            .or(saved.map(|faults| faults.per_1000km));
        settings.faults = per_1000km.map(|per_1000km| Faults {
            per_1000km,
            repair_hours,
        });
        if given.repair_hours.is_some() && settings.faults.is_none() {
            return Err(Error::input("`repair_hours` needs `faults_per_1000km`"));
        }
        let lengths = settings
            .faults
            .and_then(|_| network.where_lengths_come_from(settings.length_column.as_deref()));
        let overrides = |link: &Link| {
            link.probability
                .zip(alpha)
                .is_some_and(|(own, alpha)| own != alpha)
        };
        let overriding = [
            ("alpha", network.links.iter().any(overrides)),
            (
                "spread",
                given.spread.is_some() && network.has_probabilities(),
            ),
            (
                "faults_per_1000km",
                given.faults_per_1000km.is_some() && network.has_probabilities(),
            ),
        ];
        for (option, _) in overriding.into_iter().filter(|&(_, does)| does) {
            let text = format!(
                "`{option}` takes the place of the {}'s probabilities.",
                self.medium.noun()
            );
            self.overriding.push(text.clone());
            self.note(text);
        }
        lengths.into_iter().for_each(|text| self.note(text));
        Ok(())
    }

    fn apply_vertices(&mut self, given: &Options) -> Result<(), Error> {
        let ProblemData { network, settings } = &mut self.problem_data;
        let pair = |[u, v]: &[String; 2]| Ok::<_, Error>((network.find(u)?, network.find(v)?));
        settings.any_source = given.any_source.unwrap_or(settings.any_source);
        if !given.sources.is_empty() {
            settings.sources = given
                .sources
                .iter()
                .map(|name| network.find(name))
                .collect::<Result<_, _>>()?;
        }
        if !given.pinned.is_empty() {
            self.options.pinned = given.pinned.iter().map(pair).collect::<Result<_, _>>()?;
        }
        if given.candidate_table.is_some() || !given.candidates.is_empty() {
            (
                settings.candidates,
                settings.candidate_attributes,
                settings.only_candidates,
            ) = Default::default();
        }
        if let Some(file) = &given.candidate_table {
            let table = read_candidates(file, network)?;
            let named = |note: Note| Note {
                text: format!("{}: {}", file.name, note.text),
                ..note
            };
            self.notes.extend(table.notes.into_iter().map(named));
            (settings.candidates, settings.candidate_attributes) = (table.links, table.attributes);
        }
        for (ends, probability) in &given.candidates {
            let (u, v) = pair(ends)?;
            settings.candidates.push(Link {
                probability: checked(*probability)?,
                ..Link::new(u, v)
            });
        }
        settings.only_candidates = given.only_candidates.unwrap_or(settings.only_candidates);
        settings.max_length = given.max_length.or(settings.max_length);
        Ok(())
    }

    fn apply_search(&mut self, given: &Options) -> Result<(), Error> {
        if given.worlds == Some(0) {
            return Err(Error::input("`worlds` must be 1 or more"));
        }
        let options = &mut self.options;
        given
            .algorithm
            .iter()
            .for_each(|id| options.algorithm.clone_from(id));
        options.as_proved = given.as_proved.unwrap_or(options.as_proved);
        options.epsilon = given.epsilon.unwrap_or(options.epsilon);
        let oracle = &mut options.oracle;
        oracle.method = given.method.unwrap_or(oracle.method);
        oracle.effort = given.effort.unwrap_or(oracle.effort);
        oracle.worlds = given.worlds.or(oracle.worlds);
        oracle.seed = given.seed.unwrap_or(oracle.seed);
        Ok(())
    }

    fn keep_largest_component(&mut self) -> Result<(), Error> {
        let (network, places) = self.problem_data.network.largest_component();
        let all = &self.problem_data.network.vertices;
        let moved = |vertex: VertexId| {
            let outside = || {
                Error::input(format!(
                    "\"{}\" is not in the largest component",
                    all[vertex.index()].name()
                ))
            };
            places[vertex.index()].ok_or_else(outside)
        };
        let mut settings = self.problem_data.settings.clone();
        settings
            .sources
            .iter()
            .try_for_each(|&source| moved(source).map(drop))?;
        settings.renumber(&places);
        self.options.pinned = self
            .options
            .pinned
            .iter()
            .map(|&(u, v)| Ok((moved(u)?, moved(v)?)))
            .collect::<Result<_, Error>>()?;
        if network.vertices.len() < all.len() {
            let Project {
                plan,
                positions,
                challenge,
                ..
            } = &mut self.saved;
            *plan = plan
                .iter()
                .filter_map(|edge| {
                    Some(Edge {
                        u: places[edge.u.index()]?,
                        v: places[edge.v.index()]?,
                        ..*edge
                    })
                })
                .collect();
            *positions = positions
                .iter()
                .zip(&places)
                .filter_map(|(&position, place)| place.map(|_| position))
                .collect();
            *challenge = None;
            let [kept, all] = [network.vertices.len(), all.len()].map(grouped);
            self.note(format!(
                "Kept the largest component: {kept} of {all} vertices."
            ));
        }
        self.problem_data = ProblemData { network, settings };
        self.is_cut = true;
        Ok(())
    }

    fn apply_spread(&mut self, share: Probability) -> Result<(), Error> {
        let problem_data = self.problem_data.clone();
        let seed = self.options.oracle.seed;
        let alpha = answer!(
            self,
            Spread,
            Request::Spread {
                problem_data,
                share,
                seed
            }
        );
        let settings = &mut self.problem_data.settings;
        (settings.alpha, settings.faults) = (Some(alpha), None);
        let share = percent(libm::log(share.get()));
        self.note(format!("Every edge works with probability {alpha}, at which a message gets to about {share} of the vertices on average."));
        Ok(())
    }

    /// Leaves a note just where some edge takes the default probability. The reader of a graph file has written one.
    fn note_assumed_probability(&mut self) {
        let ProblemData { network, settings } = &self.problem_data;
        let is_note = |note: &Note| note.choice == Some(Choice::Alpha);
        let is_set = settings.alpha.is_some() || settings.faults.is_some();
        if is_set || network.links.iter().all(|link| link.probability.is_some()) {
            self.notes.retain(|note| !is_note(note));
        } else if !self.notes.iter().any(is_note) {
            let which = if network.has_probabilities() {
                "Edges without a probability"
            } else {
                "The network has no probabilities, so all edges"
            };
            let text = format!(
                "{which} work with probability {DEFAULT_ALPHA}; {}",
                alpha_advice(network)
            );
            self.notes.push(Note {
                text,
                doubtful: false,
                choice: Some(Choice::Alpha),
            });
        }
    }
}
