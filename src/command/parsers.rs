//! The values of flags, with errors that say what to type.

use crate::graph::Probability;
use crate::text::grouped;

pub fn probability(text: &str) -> Result<Probability, &'static str> {
    text.parse()
        .map_err(|_| "this is not a probability: give one above 0 and at most 1, as in 0.4 or 40%")
}

pub fn number(text: &str) -> Result<f64, &'static str> {
    text.parse().map_err(|_| "give a number")
}

pub fn amount(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|number: &f64| number.is_finite() && *number >= 0.0)
        .ok_or("give a number from 0 up")
}

/// A parser of the whole numbers from `least` to `most`.
pub fn whole(least: u32, most: u32) -> impl Fn(&str) -> Result<u32, String> + Clone {
    move |text| {
        let number = text
            .parse()
            .ok()
            .filter(|number| (least..=most).contains(number));
        number.ok_or_else(|| {
            format!(
                "give a whole number from {least} to {}",
                grouped(most as usize)
            )
        })
    }
}

pub fn separator(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text
            .parse()
            .map_err(|_| "give one character, \"tab\" or \"space\""),
    }
}

pub fn name_and_value(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(name, value)| (name.to_owned(), value.to_owned()))
        .ok_or("write it as NAME=VALUE")
}
