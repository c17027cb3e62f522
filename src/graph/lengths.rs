//! Lengths and costs in a file's columns.

use super::globe::Globe;
use super::{Attribute, GraphData, GraphError, Link, Probability, Settings, Vertex};

/// The words in a column's name that give its unit, with the kilometres in one.
const UNITS: [(&[&str], f64); 4] = [
    (
        &[
            "km",
            "kms",
            "kilometres",
            "kilometers",
            "kilometre",
            "kilometer",
        ],
        1.0,
    ),
    (&["metres", "meters", "metre", "meter", "m"], 0.001),
    (&["miles", "mile", "mi"], 1.609_344),
    (&["feet", "ft"], 0.000_304_8),
];
const LENGTH_WORDS: [&str; 6] = ["length", "len", "distance", "dist", "lengthkm", "distkm"];
const COST_WORDS: [&str; 3] = ["cost", "price", "capex"];

/// The words of a column's name, in lower case: `routeLength_km` has three.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for (sign, before) in name.chars().zip([' '].into_iter().chain(name.chars())) {
        spaced.extend((sign.is_uppercase() && before.is_lowercase()).then_some(' '));
        spaced.extend(sign.to_lowercase());
    }
    spaced
        .split(|sign: char| !sign.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

fn unit_of(words: &[String]) -> Option<f64> {
    UNITS
        .iter()
        .find(|(names, _)| words.iter().any(|word| names.contains(&word.as_str())))
        .map(|unit| unit.1)
}

/// Whether the name has one of `known`, or is a unit and nothing else. A rate such as `cost_per_km` is neither.
fn is_named(name: &str, known: &[&str], or_unit: bool) -> bool {
    let words = words(name);
    let is_unit = or_unit && words.len() == 1 && words[0].len() > 1 && unit_of(&words).is_some();
    let is_rate = name.contains('/') || words.iter().any(|word| word == "per");
    let ends_in_km = or_unit
        && words.len() == 2
        && words[1] == "km"
        && ["route", "fibre", "fiber", "link", "cable", "line"].contains(&words[0].as_str());
    !is_rate && (is_unit || ends_in_km || words.iter().any(|word| known.contains(&word.as_str())))
}

/// A column of amounts for some links.
pub(super) struct Amounts<'a> {
    pub column: &'a Attribute,
    /// What each is multiplied by.
    pub unit: f64,
    /// Whether the unit is in the name, or plain from the vertices' places.
    pub is_unit_known: bool,
}

impl<'a> Amounts<'a> {
    /// The lengths in km: the column called `name`, or else the first whose name says so.
    pub(super) fn lengths(
        columns: &'a [Attribute],
        name: Option<&str>,
        links: &[Link],
        globe: Option<&Globe>,
    ) -> Option<Self> {
        let named = name.and_then(|name| {
            columns.iter().find(|column| column.name == name).or(columns
                .iter()
                .find(|column| column.name.eq_ignore_ascii_case(name)))
        });
        let column = named.or_else(|| {
            columns
                .iter()
                .find(|column| is_named(&column.name, &LENGTH_WORDS, true))
        })?;
        let from_places = || {
            let ratio = |(row, link): (usize, &Link)| {
                Some(column.get(row)?.trim().parse::<f64>().ok()? / globe?.km(link.u, link.v)?)
            };
            let mut ratios: Vec<f64> = links.iter().enumerate().filter_map(ratio).collect();
            ratios.sort_by(f64::total_cmp);
            // A route is seldom three times as long as the straight line, so only metres can give ten or more.
            ratios
                .get(ratios.len() / 2)
                .map(|&ratio| if ratio > 10.0 { 0.001 } else { 1.0 })
        };
        let unit = unit_of(&words(&column.name)).or_else(from_places);
        Some(Self {
            column,
            unit: unit.unwrap_or(1.0),
            is_unit_known: unit.is_some(),
        })
    }

    pub(super) fn costs(columns: &'a [Attribute]) -> Option<Self> {
        let column = columns
            .iter()
            .find(|column| is_named(&column.name, &COST_WORDS, false))?;
        Some(Self {
            column,
            unit: 1.0,
            is_unit_known: true,
        })
    }

    /// The amount in this row, which is about `link`, unless the cell is empty. `what` names it in an error.
    pub(super) fn get(
        &self,
        what: &str,
        row: usize,
        link: &Link,
        vertices: &[Vertex],
    ) -> Result<Option<f64>, GraphError> {
        let Some(text) = self
            .column
            .get(row)
            .map(str::trim)
            .filter(|text| !text.is_empty())
        else {
            return Ok(None);
        };
        // With three digits after it, a comma could as well mark thousands.
        let has_decimal_comma = text
            .split_once(',')
            .is_some_and(|(_, rest)| rest.len() != 3);
        let number = if has_decimal_comma {
            text.replacen(',', ".", 1).parse::<f64>()
        } else {
            text.parse()
        };
        let fault = match number {
            Ok(number) if number >= 0.0 && number.is_finite() => {
                return Ok(Some(number * self.unit));
            }
            Ok(number) if number < 0.0 => "is negative",
            _ => "is not a plain number",
        };
        let ends = ends(link, vertices);
        let column = &self.column.name;
        Err(GraphError::Planning(format!(
            "the {what} of {ends} {fault}: \"{text}\" in the column \"{column}\""
        )))
    }
}

/// "Oslo–Riga", for a message.
pub(super) fn ends(link: &Link, vertices: &[Vertex]) -> String {
    format!(
        "{}–{}",
        vertices[link.u.index()].name(),
        vertices[link.v.index()].name()
    )
}

impl GraphData {
    /// Whether two vertices or more have a latitude and a longitude.
    pub fn is_on_globe(&self) -> bool {
        Globe::of(&self.vertices).is_some()
    }

    /// A sentence on where the edges' lengths come from, if there are any.
    pub fn where_lengths_come_from(&self, name: Option<&str>) -> Option<String> {
        let Some(Amounts {
            column,
            unit,
            is_unit_known,
        }) = self.length_column(name)
        else {
            return self.is_on_globe().then(|| {
                "Lengths are great-circle distances, from latitude and longitude.".to_owned()
            });
        };
        let unit = UNITS
            .iter()
            .find(|known| known.1 == unit)
            .map_or("km", |known| known.0[0]);
        Some(format!(
            "Lengths come from the column \"{}\", {} {unit}.",
            column.name,
            if is_unit_known {
                "in"
            } else {
                "taken to be in"
            }
        ))
    }

    /// The column that the edges' lengths come from: the one called `name`, or else one whose name says so.
    fn length_column(&self, name: Option<&str>) -> Option<Amounts<'_>> {
        Amounts::lengths(
            &self.link_attributes,
            name,
            &self.links,
            Globe::of(&self.vertices).as_ref(),
        )
    }

    /// Each link's length in km: from that column, or else from the places of its ends.
    pub fn lengths(&self, name: Option<&str>) -> Result<Vec<Option<f64>>, GraphError> {
        self.each_length(name).collect()
    }

    /// The same link by link, so that a bad one can be found.
    pub fn each_length(
        &self,
        name: Option<&str>,
    ) -> impl Iterator<Item = Result<Option<f64>, GraphError>> + use<'_> {
        let column = self.length_column(name);
        let globe = Globe::of(&self.vertices);
        self.links.iter().enumerate().map(move |(row, link)| {
            let own = column
                .as_ref()
                .map(|column| column.get("length", row, link, &self.vertices))
                .transpose()?;
            Ok(own.flatten().or_else(|| globe.as_ref()?.km(link.u, link.v)))
        })
    }

    /// The column in which a length is to be written, and the kilometres in its unit.
    pub fn length_unit(&self, name: Option<&str>) -> (String, f64) {
        self.length_column(name)
            .map_or(("km".to_owned(), 1.0), |amounts| {
                (amounts.column.name.clone(), amounts.unit)
            })
    }

    /// The chance that each link works. One whose length is needed and not known has what it would without the faults.
    pub fn probabilities(&self, settings: &Settings) -> Vec<Probability> {
        let mut lengths = settings
            .faults
            .map(|_| self.each_length(settings.length_column.as_deref()));
        let probability = |link: &Link| {
            let km = lengths.as_mut().and_then(|lengths| lengths.next()?.ok()?);
            link.resolved(
                settings
                    .faults
                    .zip(km)
                    .map(|(faults, km)| faults.probability(km))
                    .or(settings.alpha),
            )
        };
        self.links.iter().map(probability).collect()
    }
}
