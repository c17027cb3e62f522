//! Chooses the attribute that holds the weights, and turns them into probabilities.

use super::fields::{Entry, Field};
use super::{Draft, Listed};
use crate::formats::cell::{Spelling, hundredth};
use crate::formats::error::{FormatError, Result};
use crate::formats::report::{Choice, Tally};
use crate::formats::vocabulary::{Meaning, key, meaning, says_percent};
use crate::formats::wording::{counted, excerpt, listed, quoted};
use crate::formats::{ImportOptions, Mapping};
use crate::graph::Probability;

/// The probability of one try, and the number of tries.
pub(super) type Chance = (Option<Probability>, u32);

impl Draft {
    /// The chance of each listed edge.
    pub(super) fn chances(&mut self, options: &ImportOptions) -> Result<Vec<Chance>> {
        let count = self.edges.len();
        let mut fields = std::mem::take(&mut self.fields).all;
        fields.iter_mut().for_each(Field::settle_commas);
        let numeric = fields.iter().filter(|field| is_numeric(field, count));
        self.log.reading.weights = numeric.map(|field| field.name.clone()).collect();
        let named = |name: &str| fields.iter().find(|field| key(&field.name) == name);
        if let Some(added) = named("added").map(|it| it.yeses + it.values(count).filter(|&value| value == 1.0).count())
            && added > 0
        {
            self.log.tell(format!("Read {} marked as added like any other.", counted(added, "edge")));
        }

        let mut chances = vec![(None, 1); count];
        let chosen = match &options.weight {
            Some(name) => Some(self.field_named(&fields, name)?),
            None => choose(&fields, count),
        };
        let tries = named("tries").filter(|field| options.weight.is_none() && is_count(field, count));
        match (chosen.or(tries.filter(|_| options.mapping.is_some())), options.mapping) {
            (Some(field), mapping) => self.weigh(field, mapping, options.weight.is_some(), &mut chances)?,
            (None, None) => self.explain_words(&fields),
            (None, Some(Mapping::Uniform)) => {}
            (None, Some(_)) => return Err(FormatError::new("the edges have no weights to map").choose(Choice::Mapping)),
        }
        if let Some(tries) = tries.filter(|_| options.mapping.is_none()) {
            for entry in &tries.entries {
                chances[entry.edge as usize].1 = entry.value as u32;
            }
            self.log.offer(Choice::Mapping, format!("{} counts each edge's independent tries.", subject(tries)));
        }
        Ok(chances)
    }

    fn field_named<'a>(&self, fields: &'a [Field], name: &str) -> Result<&'a Field> {
        let by_name = |name: &str| fields.iter().find(|field| field.name == name);
        let by_key = || fields.iter().find(|field| key(&field.name) == key(name));
        let by_number = || by_name(self.log.reading.columns.get(name.parse::<usize>().ok()?.checked_sub(1)?)?);
        by_name(name).or_else(by_key).or_else(by_number).ok_or_else(|| {
            let known = &self.log.reading.weights;
            let known = if known.is_empty() { "none".to_owned() } else { listed(known) };
            let message = format!("the edges have no weight named {}; those with numbers: {known}", quoted(name));
            FormatError::new(message).choose(Choice::Weight)
        })
    }

    fn weigh(&mut self, field: &Field, asked: Option<Mapping>, is_named: bool, chances: &mut [Chance]) -> Result<()> {
        let count = chances.len();
        let mapping = asked.unwrap_or_else(|| natural_mapping(field, count));
        self.log.reading.weight = Some(field.name.clone());
        self.log.reading.mapping = Some(mapping);
        if mapping == Mapping::Uniform {
            if asked.is_none() {
                self.explain_uniform(field);
            }
            return Ok(());
        }
        let largest = field.values(count).fold(0.0, f64::max);
        let is_percent = mapping == Mapping::Percent || mapping == Mapping::Failure && says_percent(&field.name);
        let convert = |entry: Entry| {
            let value = entry.value;
            let share = if is_percent && entry.spelling != Spelling::Percent { hundredth(value) } else { value };
            let probability = match mapping {
                Mapping::Tries => return is_tries(value).then_some((None, value as u32)),
                Mapping::Scaled if value <= 0.0 => return None,
                Mapping::Scaled => value / largest,
                Mapping::Failure => 1.0 - share,
                _ => share,
            };
            Probability::new(probability).ok().map(|probability| (Some(probability), 1))
        };
        let mut given = vec![None; count];
        field.entries.iter().for_each(|entry| given[entry.edge as usize] = Some(*entry));
        let mut missing = Tally::default();
        for (edge, entry) in (0..).zip(given) {
            if let Some((_, word)) = field.first_word.as_ref().filter(|(place, _)| *place == edge) {
                return Err(self.bad_value(edge, word, field, mapping));
            }
            match entry.or(field.default.map(|value| Entry { edge, value, spelling: Spelling::Plain })) {
                Some(entry) => {
                    chances[edge as usize] =
                        convert(entry).ok_or_else(|| self.bad_value(edge, &spelled(entry), field, mapping))?;
                }
                None => missing.add(self.edges[edge as usize].line),
            }
        }
        self.explain(field, mapping, asked.is_some() || is_named, missing);
        Ok(())
    }

    fn bad_value(&self, edge: u32, value: &str, field: &Field, mapping: Mapping) -> FormatError {
        let Listed { u, v, line } = self.edges[edge as usize];
        let [u, v] = [u, v].map(|end| excerpt(&self.vertices[end as usize].id, 30));
        let rule = match mapping {
            Mapping::Percent => "a percentage above 0 and at most 100",
            Mapping::Tries => "a whole number of tries, from 1",
            Mapping::Scaled => "a number above 0",
            Mapping::Failure => "a chance of failure, from 0 and below 1",
            _ => "a probability above 0 and at most 1",
        };
        let message = format!("the edge {u} – {v} has {} in {}, which is not {rule}", quoted(value), title(field));
        FormatError::at(line, message).choose(Choice::Mapping)
    }

    fn explain(&mut self, field: &Field, mapping: Mapping, was_asked: bool, missing: Tally) {
        let is_guess = !was_asked && meaning(&field.name) > Meaning::Failure;
        let role = match mapping {
            Mapping::Percent => "gives the probabilities, in percent",
            Mapping::Tries => "counts each edge's independent tries",
            Mapping::Scaled => "gives the probabilities, scaled so that the largest is 1",
            Mapping::Failure => "gives the chances of failure, so each probability is 1 minus its value",
            _ if is_guess => "is taken for the probabilities, since all its values lie in (0, 1]",
            _ => "gives the probabilities",
        };
        let text = format!("{} {role}.", subject(field));
        if is_guess && meaning(&field.name) == Meaning::Unknown && !is_unnamed(field) {
            self.log.doubt(Choice::Mapping, text);
        } else if is_guess || !was_asked && mapping == Mapping::Failure {
            self.log.offer(Choice::Mapping, text);
        } else {
            self.log.tell(text);
        }
        if field.has_spelling(Spelling::DecimalComma) {
            self.log.tell("Read the commas in numbers as decimal points.");
        }
        if field.has_spelling(Spelling::EitherComma) {
            self.log.doubt(None, "Read numbers like 1,234 as thousands, though the comma could be a decimal point.");
        }
        if field.varies {
            self.log.doubt(None, format!("Some edges have several values of {}; the first is used.", title(field)));
        }
        if let Some(edges) = missing.phrase("edge") {
            self.log
                .doubt(None, format!("{} has no value for {edges}; the uniform probability applies.", subject(field)));
        }
    }

    /// Says so where what could be the weights are mostly words.
    fn explain_words(&mut self, fields: &[Field]) {
        let could_weigh =
            |field: &&Field| meaning(&field.name) == Meaning::Weight || is_unnamed(field) && !field.entries.is_empty();
        if let Some((field, (edge, word))) =
            fields.iter().filter(could_weigh).find_map(|it| Some((it, it.first_word.as_ref()?)))
        {
            let (subject, word, line) = (subject(field), quoted(word), self.edges[*edge as usize].line);
            self.log.doubt(None, format!("{subject} is ignored, since it holds text such as {word} on line {line}."));
        }
    }

    fn explain_uniform(&mut self, field: &Field) {
        let values = field.values(self.edges.len());
        let (least, most) = (values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max));
        let outside: Vec<&Entry> = field.entries.iter().filter(|entry| !is_probability(entry.value)).collect();
        let unused = "so every edge takes the uniform probability";
        let subject = subject(field);
        if (least, most) == (1.0, 1.0) {
            self.log.offer(Choice::Mapping, format!("{subject} is 1 throughout, as in an unweighted graph, {unused}."));
        } else if let Some(first) = outside.first().filter(|_| is_nearly_probabilities(field, outside.len())) {
            let (value, line) = (spelled(**first), self.edges[first.edge as usize].line);
            let text =
                format!("{subject} looks like probabilities, but {value} on line {line} is not in (0, 1], {unused}.");
            self.log.doubt(Choice::Mapping, text);
        } else {
            let range = if least == most {
                format!("of {}", short(most))
            } else {
                format!("from {} to {}", short(least), short(most))
            };
            let text = format!(
                "{subject} holds weights {range}, which are not probabilities, {unused}. They can be \
                 mapped: as percent, as counts of tries, or scaled to the largest."
            );
            self.log.offer(Choice::Mapping, text);
        }
    }
}

fn is_probability(value: f64) -> bool {
    value > 0.0 && value <= 1.0
}

fn is_tries(value: f64) -> bool {
    value.fract() == 0.0 && (1.0..=f64::from(u32::MAX)).contains(&value)
}

fn is_count(field: &Field, edges: usize) -> bool {
    field.words == 0 && !field.entries.is_empty() && field.values(edges).all(is_tries)
}

fn is_numeric(field: &Field, edges: usize) -> bool {
    field.values(edges).next().is_some() && field.entries.len() >= field.words
}

fn is_nearly_probabilities(field: &Field, outside: usize) -> bool {
    field.entries.iter().filter(|entry| entry.value > 0.0 && entry.value < 1.0).count() >= outside * 2
}

/// Ones alone are how tools write an unweighted graph.
fn looks_like_probabilities(field: &Field, edges: usize) -> bool {
    let mut values = field.values(edges);
    is_numeric(field, edges)
        && values.clone().all(is_probability)
        && (values.any(|value| value < 1.0) || field.has_spelling(Spelling::Percent))
}

/// An attribute named as a probability; else one whose values could be; else any weight, to offer the mappings on.
fn choose(fields: &[Field], edges: usize) -> Option<&Field> {
    let ranked = fields.iter().filter_map(|field| {
        let meaning = meaning(&field.name);
        let is_one_word = field.name.chars().all(char::is_alphabetic);
        let rank = match meaning {
            Meaning::NoWeight => return None,
            Meaning::Probability | Meaning::Failure if is_numeric(field, edges) => 0,
            // A text such as "probability_source" only speaks of probabilities.
            Meaning::Probability | Meaning::Failure
                if field.words > 0 && (is_one_word || !field.entries.is_empty()) =>
            {
                1
            }
            _ if looks_like_probabilities(field, edges) => 2,
            _ if is_numeric(field, edges) && field.name != "label" => 3,
            _ => return None,
        };
        let is_plain = matches!(key(&field.name).as_str(), "probability" | "weight");
        Some(((rank, meaning, !is_plain), field))
    });
    ranked.min_by_key(|(rank, _)| *rank).map(|(_, field)| field)
}

fn natural_mapping(field: &Field, edges: usize) -> Mapping {
    match meaning(&field.name) {
        Meaning::Probability if says_percent(&field.name) => Mapping::Percent,
        Meaning::Probability => Mapping::Probability,
        Meaning::Failure => Mapping::Failure,
        _ if looks_like_probabilities(field, edges) => Mapping::Probability,
        _ => Mapping::Uniform,
    }
}

fn is_unnamed(field: &Field) -> bool {
    field.name.strip_prefix("column ").is_some_and(|number| number.parse::<u32>().is_ok())
}

fn title(field: &Field) -> String {
    if is_unnamed(field) { field.name.clone() } else { quoted(&field.name) }
}

/// The title at the start of a sentence.
fn subject(field: &Field) -> String {
    if is_unnamed(field) { field.name.replacen('c', "C", 1) } else { quoted(&field.name) }
}

fn short(value: f64) -> String {
    if value == 0.0 || (1e-6..1e15).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

fn spelled(entry: Entry) -> String {
    match entry.spelling {
        Spelling::Percent => format!("{}%", short((entry.value * 1e8).round() / 1e6)),
        _ => short(entry.value),
    }
}
