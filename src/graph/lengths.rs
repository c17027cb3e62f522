//! Lengths and costs in a file's columns.

use super::globe::Globe;
use super::{Attribute, GraphData, GraphError, Link, Probability, Settings, Vertex};

struct LengthUnit {
    /// The words that stand for it in a column's name. Messages use the first.
    names: &'static [&'static str],
    km: f64,
}

const KM_PER_METRE: f64 = 0.001;
const LENGTH_UNITS: [LengthUnit; 4] = [
    LengthUnit {
        names: &[
            "km",
            "kms",
            "kilometres",
            "kilometers",
            "kilometre",
            "kilometer",
        ],
        km: 1.0,
    },
    LengthUnit {
        names: &["metres", "meters", "metre", "meter", "m"],
        km: KM_PER_METRE,
    },
    LengthUnit {
        names: &["miles", "mile", "mi"],
        km: 1.609_344,
    },
    LengthUnit {
        names: &["feet", "ft"],
        km: 0.000_304_8,
    },
];
const LENGTH_WORDS: [&str; 6] = ["length", "len", "distance", "dist", "lengthkm", "distkm"];
/// One of these followed by "km", as in `fibre_km`, names a length too.
const LINK_WORDS: [&str; 6] = ["route", "fibre", "fiber", "link", "cable", "line"];
const COST_WORDS: [&str; 3] = ["cost", "price", "capex"];
/// A route is seldom three times as long as the straight line. Lengths that are more than this many
/// times the straight line's kilometres must therefore be in metres.
const MAX_DETOUR_RATIO: f64 = 10.0;

/// The words of a column's name, in lower case: `routeLength_km` has three.
fn words_of(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for character in name.chars() {
        if character.is_uppercase() && previous.is_lowercase() {
            spaced.push(' ');
        }
        spaced.extend(character.to_lowercase());
        previous = character;
    }
    spaced
        .split(|character: char| !character.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

fn has_any(words: &[String], wanted: &[&str]) -> bool {
    words.iter().any(|word| wanted.contains(&word.as_str()))
}

/// The kilometres in the unit that one of `words` names.
fn named_unit_km(words: &[String]) -> Option<f64> {
    let unit = LENGTH_UNITS
        .iter()
        .find(|unit| has_any(words, unit.names))?;
    Some(unit.km)
}

/// Whether a column holds rates, as `cost_per_km` does. A rate is neither a length nor a cost.
fn is_rate_name(name: &str) -> bool {
    name.contains('/') || has_any(&words_of(name), &["per"])
}

fn is_length_name(name: &str) -> bool {
    let words = words_of(name);
    let is_named_by_unit = match &words[..] {
        // A lone "m" could stand for anything.
        [only] => only.len() > 1 && named_unit_km(&words).is_some(),
        [first, second] => LINK_WORDS.contains(&first.as_str()) && second == "km",
        _ => false,
    };
    (is_named_by_unit || has_any(&words, &LENGTH_WORDS)) && !is_rate_name(name)
}

fn is_cost_name(name: &str) -> bool {
    has_any(&words_of(name), &COST_WORDS) && !is_rate_name(name)
}

/// The kilometres in the unit of `column`, which is taken to be the metre or the kilometre. It is
/// judged by the median ratio of the column's lengths to the great-circle distances.
fn inferred_unit_km(column: &Attribute, links: &[Link], globe: &Globe) -> Option<f64> {
    let ratio = |(row, link): (usize, &Link)| {
        let length: f64 = column.get(row)?.trim().parse().ok()?;
        Some(length / globe.km(link.u, link.v)?)
    };
    let mut ratios: Vec<f64> = links.iter().enumerate().filter_map(ratio).collect();
    ratios.sort_by(f64::total_cmp);
    let median = *ratios.get(ratios.len() / 2)?;
    Some(if median > MAX_DETOUR_RATIO {
        KM_PER_METRE
    } else {
        1.0
    })
}

/// A column that holds a length or a cost for some of the links.
pub(super) struct AmountColumn<'a> {
    column: &'a Attribute,
    /// What each number is multiplied by. For lengths, it is the kilometres in the column's unit.
    factor: f64,
    /// Whether the unit is in the column's name or follows from the vertices' coordinates.
    is_unit_known: bool,
}

impl<'a> AmountColumn<'a> {
    /// The lengths in km. They are in the column called `name`, or else in the first column whose
    /// name is that of a length.
    pub(super) fn lengths(
        columns: &'a [Attribute],
        name: Option<&str>,
        links: &[Link],
        globe: Option<&Globe>,
    ) -> Option<Self> {
        let find = |is_wanted: &dyn Fn(&str) -> bool| columns.iter().find(|it| is_wanted(&it.name));
        let column = find(&|own| Some(own) == name)
            .or_else(|| find(&|own| name.is_some_and(|name| own.eq_ignore_ascii_case(name))))
            .or_else(|| find(&is_length_name))?;
        let unit_km = named_unit_km(&words_of(&column.name))
            .or_else(|| inferred_unit_km(column, links, globe?));
        Some(Self {
            column,
            factor: unit_km.unwrap_or(1.0),
            is_unit_known: unit_km.is_some(),
        })
    }

    /// The costs, which are in the first column whose name is that of a cost.
    pub(super) fn costs(columns: &'a [Attribute]) -> Option<Self> {
        let column = columns.iter().find(|column| is_cost_name(&column.name))?;
        Some(Self {
            column,
            factor: 1.0,
            is_unit_known: true,
        })
    }

    /// The amount in this row, or `None` if the cell is empty. The other arguments are for the error
    /// message: `quantity` is "length" or "cost", and `link` is the link that the row describes.
    pub(super) fn get(
        &self,
        quantity: &str,
        row: usize,
        link: &Link,
        vertices: &[Vertex],
    ) -> Result<Option<f64>, GraphError> {
        let text = self.column.get(row).unwrap_or_default().trim();
        if text.is_empty() {
            return Ok(None);
        }
        let complaint = match parse_amount(text) {
            Some(number) if number >= 0.0 && number.is_finite() => {
                return Ok(Some(number * self.factor));
            }
            Some(number) if number < 0.0 => "is negative",
            _ => "is not a plain number",
        };
        let link_name = link_name(link, vertices);
        let column = &self.column.name;
        Err(GraphError::BadAmount(format!(
            "the {quantity} of {link_name} {complaint}: \"{text}\" in the column \"{column}\""
        )))
    }
}

/// Reads a number with a decimal point or a decimal comma. A comma with three digits after it is
/// refused, since it could as well mark thousands.
fn parse_amount(text: &str) -> Option<f64> {
    match text.split_once(',') {
        Some((whole, fraction)) if fraction.len() != 3 => {
            format!("{whole}.{fraction}").parse().ok()
        }
        _ => text.parse().ok(),
    }
}

/// The name of a link in a message, such as "Oslo–Riga".
pub(super) fn link_name(link: &Link, vertices: &[Vertex]) -> String {
    let [from, to] = [link.u, link.v].map(|end| vertices[end.index()].name());
    format!("{from}–{to}")
}

impl GraphData {
    /// Whether two vertices or more have a latitude and a longitude.
    pub fn is_on_globe(&self) -> bool {
        Globe::of(&self.vertices).is_some()
    }

    /// A sentence that says where the links' lengths come from, if they have any.
    pub fn where_lengths_come_from(&self, column_name: Option<&str>) -> Option<String> {
        let Some(lengths) = self.length_column(column_name) else {
            let sentence = "Lengths are great-circle distances, from latitude and longitude.";
            return self.is_on_globe().then(|| sentence.to_owned());
        };
        let column = &lengths.column.name;
        let unit = LENGTH_UNITS.iter().find(|unit| unit.km == lengths.factor);
        let unit = unit.map_or("km", |unit| unit.names[0]);
        let assumed = if lengths.is_unit_known {
            ""
        } else {
            "taken to be "
        };
        Some(format!(
            "Lengths come from the column \"{column}\", {assumed}in {unit}."
        ))
    }

    fn length_column(&self, column_name: Option<&str>) -> Option<AmountColumn<'_>> {
        let globe = Globe::of(&self.vertices);
        AmountColumn::lengths(
            &self.link_attributes,
            column_name,
            &self.links,
            globe.as_ref(),
        )
    }

    /// Each link's length in km, if it has one. It comes from the column of lengths, which may be
    /// named, or else from the coordinates of the link's ends.
    pub fn lengths(&self, column_name: Option<&str>) -> Result<Vec<Option<f64>>, GraphError> {
        self.each_length(column_name).collect()
    }

    /// Like [`Self::lengths`], but with a result for each link, so that a bad length can be found.
    pub fn each_length(
        &self,
        column_name: Option<&str>,
    ) -> impl Iterator<Item = Result<Option<f64>, GraphError>> + use<'_> {
        let column = self.length_column(column_name);
        let globe = Globe::of(&self.vertices);
        self.links.iter().enumerate().map(move |(row, link)| {
            let stated_km = match &column {
                Some(column) => column.get("length", row, link, &self.vertices)?,
                None => None,
            };
            Ok(stated_km.or_else(|| globe.as_ref()?.km(link.u, link.v)))
        })
    }

    /// The name of the column in which a length is to be written, and the kilometres in its unit.
    pub fn length_unit(&self, column_name: Option<&str>) -> (String, f64) {
        match self.length_column(column_name) {
            Some(lengths) => (lengths.column.name.clone(), lengths.factor),
            None => ("km".to_owned(), 1.0),
        }
    }

    /// The chance that each link works. Where the settings give faults by length, a link with no
    /// usable length has the probability that it would have without them.
    pub fn probabilities(&self, settings: &Settings) -> Vec<Probability> {
        let Some(faults) = settings.faults else {
            let probability = |link: &Link| link.effective_probability(settings.alpha);
            return self.links.iter().map(probability).collect();
        };
        let lengths = self.each_length(settings.length_column.as_deref());
        let probability = |(link, length): (&Link, Result<Option<f64>, GraphError>)| {
            let from_length = length.ok().flatten().map(|km| faults.probability(km));
            link.effective_probability(from_length.or(settings.alpha))
        };
        self.links.iter().zip(lengths).map(probability).collect()
    }
}
