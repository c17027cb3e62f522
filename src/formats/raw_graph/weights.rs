//! Turns the weights into probabilities.

use std::cell::OnceCell;
use std::collections::HashSet;

use super::RawGraph;
use super::fields::{EdgeField, EdgeValue};
use super::weight_choice::{
    abbreviates_text, asked_for, choose, could_be_probability, is_count, is_numeric, is_plain,
    is_tries, looks_like_p_values, looks_like_probabilities, natural_divisor, natural_mapping,
    rival_sense,
};
use super::weight_notes::{spelled, subject};
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::{Choice, Occurrences};
use crate::formats::lexical::cell::Spelling;
use crate::formats::lexical::vocabulary::{
    Meaning, is_failure_word, is_unnamed, key, meaning, says_failure, says_percent, says_presence,
    says_traffic,
};
use crate::formats::{ImportOptions, Mapping, Medium};
use crate::graph::{Probability, hundredth};
use crate::text::counted;

/// Among more columns of numbers without a name, as in the output of BLAST, one lies in (0, 1] by chance.
const MOST_UNNAMED: usize = 4;

/// The probability of one try, and the number of tries.
pub(super) type Chance = (Option<Probability>, u32);

impl RawGraph {
    /// The chance of each listed edge, or `None` where the row turns out to be no edge.
    ///
    /// It takes away the attributes that say no more than the chances now do.
    pub(super) fn chances(&mut self, options: &ImportOptions) -> Result<Vec<Option<Chance>>> {
        let count = self.edges.len();
        let mut fields = std::mem::take(&mut self.fields.all);
        fields.iter_mut().for_each(EdgeField::settle_commas);
        if self.log.medium == Medium::Triples {
            fields
                .iter_mut()
                .filter(|field| field.name == "probability")
                .for_each(|field| field.alias = Some("the third item"));
        }
        let numeric = fields.iter().filter(|field| is_numeric(field, count));
        self.log.reading.weights = numeric.map(|field| field.name.clone()).collect();
        let mut chances = vec![Some((None, 1)); count];
        self.drop_zero_entries(&mut fields, options, &mut chances);
        self.doubt_absent_edges(&fields);
        let named = |name: &str| fields.iter().find(|field| key(&field.name) == name);
        let is_mark = |field: &&EdgeField| {
            field.words == field.yeses + field.noes
                && field
                    .values(count)
                    .all(|value| value == 0.0 || value == 1.0)
        };
        let added = named("added").filter(is_mark);
        if let Some(added) =
            added.map(|it| it.yeses + it.values(count).filter(|&value| value == 1.0).count())
            && added > 0
        {
            self.log.tell(format!(
                "Read {} marked as added like any other.",
                counted(added, "edge")
            ));
        }
        let asked = options
            .mapping
            .or(options.divisor.map(|_| Mapping::Divided));
        let chosen = match &options.weight {
            Some(name) => Some(asked_for(&fields, name, &self.log.reading)?),
            None => choose(&fields, count).filter(|_| !self.has_no_weights || asked.is_some()),
        };
        let tries =
            named("tries").filter(|field| options.weight.is_none() && is_count(field, count));
        let weight = chosen.or(tries.filter(|_| asked.is_some()));
        match (weight, asked) {
            (Some(field), _) => {
                let mapping = asked.unwrap_or_else(|| {
                    self.guess_mapping(field, &fields, options.weight.is_some())
                });
                (self.log.reading.weight, self.log.reading.mapping) =
                    (Some(field.name.clone()), Some(mapping));
                if mapping != Mapping::Uniform {
                    let missing = self.weigh(field, mapping, options.divisor, &mut chances)?;
                    self.explain(
                        field,
                        mapping,
                        asked.is_some() || options.weight.is_some(),
                        missing,
                    );
                }
            }
            (None, None) => self.explain_words(&fields),
            (None, Some(Mapping::Uniform)) => {}
            (None, Some(_)) => {
                return Err(
                    FormatError::new("the edges have no weights to map").choose(Choice::Mapping)
                );
            }
        }
        let is_unweighted = self
            .log
            .reading
            .mapping
            .is_none_or(|mapping| mapping == Mapping::Uniform);
        if is_unweighted && asked.is_none() && options.weight.is_none() {
            self.explain_text(fields.iter().filter(|field| abbreviates_text(field)));
        }
        let tries = tries.filter(|_| asked.is_none());
        if let Some(tries) = tries {
            for entry in &tries.entries {
                chances[entry.edge as usize]
                    .iter_mut()
                    .for_each(|chance| chance.1 = entry.value as u32);
            }
            self.log.offer(
                Choice::Mapping,
                format!("{} counts each edge's independent tries.", subject(tries)),
            );
        }
        let is_held = |field: &&EdgeField| match self.log.reading.mapping {
            Some(Mapping::Probability | Mapping::Percent | Mapping::Failure) => true,
            Some(Mapping::Uniform) => {
                !self.is_edge_table
                    && self.mirrored
                    && field.values(count).all(|value| value == 1.0)
            }
            _ => key(&field.name) == "tries",
        };
        let held: Vec<String> = [weight.filter(is_held), added, tries]
            .into_iter()
            .flatten()
            .map(|it| it.name.clone())
            .collect();
        fields.retain(|field| !held.contains(&field.name));
        self.fields.all = fields;
        Ok(chances)
    }

    /// A table that has a row for every pair is a matrix written out, in which a weight of 0 is no edge.
    fn drop_zero_entries(
        &mut self,
        fields: &mut [EdgeField],
        options: &ImportOptions,
        chances: &mut [Option<Chance>],
    ) {
        let is_weight = |field: &&mut EdgeField| match &options.weight {
            Some(name) => {
                key(name) == key(&field.name) && (options.mapping.is_some() || !says_failure(name))
            }
            None => {
                could_be_probability(&field.name)
                    && meaning(&field.name) != Meaning::Failure
                    && !field.entries.is_empty()
            }
        };
        let is_zero = |entry: &EdgeValue| entry.value == 0.0;
        let Some(field) = fields.iter_mut().find(is_weight) else {
            return;
        };
        let zeros = field.entries.iter().filter(|entry| is_zero(entry)).count();
        if !self.is_edge_table
            || options.mapping == Some(Mapping::Failure)
            || zeros == 0
            || zeros == field.entries.len()
            || !self.lists_every_pair()
        {
            return;
        }
        field
            .entries
            .iter()
            .filter(|entry| is_zero(entry))
            .for_each(|entry| chances[entry.edge as usize] = None);
        field.entries.retain(|entry| !is_zero(entry));
        self.mirrored = true;
        let rows = counted(zeros, "row");
        let subject = subject(field);
        self.log.doubt(
            None,
            format!("{subject} is 0 in {rows}. The table lists every pair, as a matrix does, so those are no edges."),
        );
    }

    /// Says so where a column may mark rows as no edges, as in a table of all pairs with 1 for a tie and 0 for none.
    fn doubt_absent_edges(&mut self, fields: &[EdgeField]) {
        // A table whose zeros were dropped is read as a matrix already.
        if !self.is_edge_table || self.mirrored {
            return;
        }
        let count = self.edges.len();
        let lists_every_pair = OnceCell::new();
        let absent = |field: &EdgeField| {
            let is_loop = |entry: &&EdgeValue| {
                self.edges[entry.edge as usize].u == self.edges[entry.edge as usize].v
            };
            let zeros = field.noes
                + field
                    .entries
                    .iter()
                    .filter(|entry| entry.value == 0.0 && !is_loop(entry))
                    .count();
            let is_binary = field.words == field.yeses + field.noes
                && field.values(count).all(|it| it == 0.0 || it == 1.0);
            let is_mark = || {
                is_binary && says_presence(&field.name)
                    || (meaning(&field.name) == Meaning::Unknown || says_traffic(&field.name))
                        && *lists_every_pair.get_or_init(|| self.lists_every_pair())
            };
            (zeros > 0 && zeros < count && is_mark()).then_some(zeros)
        };
        if let Some((field, zeros)) = fields
            .iter()
            .find_map(|field| Some((field, absent(field)?)))
        {
            let subject = subject(field);
            let rows = counted(zeros, "row");
            self.log.doubt(
                None,
                format!(
                    "{subject} is 0 or false in {rows}. Every row is read as an edge, so remove those that are none."
                ),
            );
        }
    }

    fn lists_every_pair(&self) -> bool {
        let distinct = |of: &dyn Fn(u32, u32) -> Option<(u32, u32)>| {
            self.edges
                .iter()
                .filter_map(|edge| of(edge.u, edge.v))
                .collect::<HashSet<_>>()
                .len() as u64
        };
        let count = self.vertices.len() as u64;
        let rows = distinct(&|u, _| Some((u, 0)));
        let columns = distinct(&|_, v| Some((v, 0)));
        let is_rectangle = || {
            rows.min(columns) >= 2
                && rows * columns > 4
                && distinct(&|u, v| Some((u, v))) == rows * columns
        };
        // A triangle alone has every pair by chance.
        let is_complete = || {
            self.edges.len() > 3
                && distinct(&|u, v| (u != v).then(|| (u.min(v), u.max(v))))
                    == count * (count - 1) / 2
        };
        is_rectangle() || is_complete()
    }

    /// The mapping where the user names none. If that leaves the weights unused, it says why.
    fn guess_mapping(
        &mut self,
        field: &EdgeField,
        fields: &[EdgeField],
        is_named: bool,
    ) -> Mapping {
        let count = self.edges.len();
        if let Some(other) = rival_sense(field, fields).filter(|_| !is_named) {
            self.explain_rival(field, other);
            return Mapping::Uniform;
        }
        let mapping = natural_mapping(field, count, is_named);
        let unnamed = || {
            fields
                .iter()
                .filter(|it| is_unnamed(&it.name) && is_numeric(it, count))
        };
        let is_unnamed_guess =
            mapping == Mapping::Probability && !is_named && is_unnamed(&field.name);
        let is_alike = |it: &&EdgeField| {
            it.name != field.name
                && meaning(&it.name) == meaning(&field.name)
                && is_numeric(it, count)
        };
        let rival = match meaning(&field.name) {
            Meaning::Probability | Meaning::Failure if !is_plain(field) => {
                fields.iter().find(is_alike)
            }
            // STRING lists the parts of its combined score beside it.
            Meaning::Weight
                if mapping == Mapping::Probability && key(&field.name) != "combinedscore" =>
            {
                fields
                    .iter()
                    .filter(is_alike)
                    .find(|other| looks_like_probabilities(other, count))
            }
            _ => None,
        };
        if let Some(other) = rival.filter(|_| !is_named) {
            let taken = subject(field);
            let other = subject(other);
            let text = format!(
                "{taken} is taken for the probabilities, though {other} could give them as well."
            );
            self.log.doubt(Choice::Weight, text);
        }
        if is_unnamed_guess && unnamed().count() > MOST_UNNAMED {
            let text = format!(
                "{} lies in (0, 1], but so many columns have no name that it is not taken for the probabilities.",
                subject(field)
            );
            self.log.doubt(Choice::Weight, text);
            return Mapping::Uniform;
        }
        let is_bare_share = says_percent(&field.name)
            && !field.has_spelling(Spelling::Percent)
            && field.values(count).all(|value| value <= 1.0);
        match mapping {
            Mapping::Uniform if is_named => self.explain_unused(field),
            Mapping::Uniform => self.explain_uniform(field),
            Mapping::Failure
                if meaning(&field.name) != Meaning::Failure && !is_failure_word(&field.name) =>
            {
                let text = format!(
                    "{} is read as the chance that an edge fails, by its name alone.",
                    subject(field)
                );
                self.log.doubt(Choice::Mapping, text);
            }
            Mapping::Probability
                if is_unnamed_guess
                    && fields
                        .iter()
                        .filter(|it| looks_like_probabilities(it, count))
                        .count()
                        > 1 =>
            {
                self.log.doubt(
                    Choice::Weight,
                    "Several columns without a name lie in (0, 1], and the first is used.",
                );
            }
            Mapping::Probability if !is_named && looks_like_p_values(field, count) => {
                let text = format!(
                    "{} is small throughout, as the p-values of tests are, which are no probabilities of edges.",
                    subject(field)
                );
                self.log.doubt(Choice::Mapping, text);
            }
            Mapping::Percent if is_bare_share => {
                self.log.doubt(
                    Choice::Mapping,
                    format!(
                        "{} never exceeds 1. It is read in percent, as its name says: 0.9 is 0.9%.",
                        subject(field)
                    ),
                );
            }
            Mapping::Percent
                if !says_percent(&field.name)
                    && field
                        .entries
                        .iter()
                        .any(|it| it.value <= 1.0 && it.spelling != Spelling::Percent) =>
            {
                self.log.doubt(
                    Choice::Mapping,
                    format!(
                        "{} has values of at most 1 among its percentages: 0.9 is read as 0.9%.",
                        subject(field)
                    ),
                );
            }
            _ => {}
        }
        mapping
    }

    /// Fills `chances` from `field`, and tells which edges have no value.
    fn weigh(
        &mut self,
        field: &EdgeField,
        mapping: Mapping,
        divisor: Option<f64>,
        chances: &mut [Option<Chance>],
    ) -> Result<Occurrences> {
        let count = chances.len();
        let largest = field.values(count).fold(0.0, f64::max);
        let divisor = divisor.unwrap_or_else(|| natural_divisor(field, count));
        self.log.reading.divisor = (mapping == Mapping::Divided).then_some(divisor);
        let is_percent =
            mapping == Mapping::Percent || mapping == Mapping::Failure && says_percent(&field.name);
        let convert = |entry: EdgeValue| {
            let value = entry.value;
            let share = if is_percent && entry.spelling != Spelling::Percent {
                hundredth(value)
            } else {
                value
            };
            let probability = match mapping {
                Mapping::Tries => return is_tries(value).then_some((None, value as u32)),
                Mapping::Scaled if value <= 0.0 => return None,
                Mapping::Scaled => value / largest,
                Mapping::Divided => value / divisor,
                Mapping::Failure => complement(share),
                _ => share,
            };
            Probability::new(probability)
                .ok()
                .map(|probability| (Some(probability), 1))
        };
        let by_default = |edge| {
            field.default.map(|value| EdgeValue {
                edge,
                value,
                spelling: Spelling::Plain,
            })
        };
        let mut given: Vec<Option<EdgeValue>> = (0..count as u32).map(by_default).collect();
        field
            .missing
            .iter()
            .for_each(|&edge| given[edge as usize] = None);
        field
            .entries
            .iter()
            .for_each(|entry| given[entry.edge as usize] = Some(*entry));
        let mut missing = Occurrences::default();
        for ((edge, entry), chance) in (0..).zip(given).zip(chances) {
            let Some(chance) = chance else { continue };
            if let Some((_, word)) = field
                .first_word
                .as_ref()
                .filter(|(place, _)| *place == edge)
            {
                return Err(self.bad_value(edge, word, field, mapping));
            }
            match entry {
                Some(entry) => {
                    *chance = convert(entry)
                        .ok_or_else(|| self.bad_value(edge, &spelled(entry), field, mapping))?
                }
                None => missing.add(self.edges[edge as usize].line),
            }
        }
        Ok(missing)
    }
}

/// 1 − `share`, without the error of binary arithmetic that makes 1 − 0.9 less than 0.1.
fn complement(share: f64) -> f64 {
    let rounded = ((1.0 - share) * 1e15).round() / 1e15;
    if rounded > 0.0 { rounded } else { 1.0 - share }
}
