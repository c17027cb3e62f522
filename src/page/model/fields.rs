//! The boxes in which the user types a number.
//!
//! Each takes its range, its default and its help from the core's table of settings, so the page
//! accepts nothing that the core refuses. To offer a new numeric setting, add one line to
//! [`LENGTH_LIMITS`] or [`SEARCH_PARAMETERS`]: `limit` if it may be left blank, and else `plain`.

use super::document::Document;
use crate::graph::settings::{self, DefaultValue, Field, Range, Setting};
use crate::graph::{DEFAULT_ALPHA, OPEN_BUDGET, Probability, Settings};

/// What a box for a limit shows, and accepts, when there is no limit.
const NO_LIMIT: &str = "any";

/// Seeds cross to the workers as JavaScript numbers, which are exact only below 2⁵³.
const JAVASCRIPT_SEED: Setting = Setting {
    range: Range::Whole {
        least: 0,
        most: (1 << 53) - 1,
    },
    ..settings::SEED
};

/// The boxes under "More settings" that only a graph with lengths or costs has.
#[rustfmt::skip]
pub const LENGTH_LIMITS: &[NumberField] = &[
    limit(&settings::MAX_LENGTH, "Longest new edge, km", |settings| &mut settings.max_length),
];

/// The boxes at the foot of "More settings".
pub const SEARCH_PARAMETERS: &[NumberField] = &[EPSILON];

pub const REPAIR_HOURS: NumberField = plain(&settings::REPAIR_HOURS, "Hours to repair one");

pub const FAULT_RATE: NumberField = NumberField {
    id: Some("fault-rate"),
    ..plain(&settings::FAULTS_PER_1000KM, "Faults a year per 1,000 km")
};

pub const ALPHA: NumberField = NumberField {
    storage: Storage::Custom {
        show: |document| uniform_probability(document).map(|alpha| alpha.to_string()),
        store: |document, alpha| document.settings.alpha = as_probability(alpha),
    },
    ..plain(&settings::ALPHA, "Edge probability")
};

pub const NEW_ALPHA: NumberField = NumberField {
    storage: Storage::Custom {
        show: |document| document.settings.new_alpha.map(|alpha| alpha.to_string()),
        store: |document, alpha| document.settings.new_alpha = as_probability(alpha),
    },
    ..plain(&settings::NEW_ALPHA, "Added edges' probability")
};

pub const SPEND: NumberField = NumberField {
    storage: Storage::Custom {
        show: |document| Some(written_limit(document.settings.spend)),
        store: Document::set_spend,
    },
    ..plain(&settings::SPEND, "Sum to spend")
};

pub const BUDGET: NumberField = NumberField {
    id: Some("budget"),
    storage: Storage::Custom {
        show: |document| match document.settings.budget {
            OPEN_BUDGET => Some(NO_LIMIT.to_owned()),
            budget => Some(budget.to_string()),
        },
        store: |document, edges| {
            let edges = edges.unwrap_or(f64::INFINITY).min(OPEN_BUDGET as f64);
            document.set_budget(edges as usize);
        },
    },
    ..plain(&settings::MAX_EDGES, "Edges to add")
};

pub const EPSILON: NumberField = NumberField {
    storage: Storage::Custom {
        show: |document| Some(document.options.epsilon.to_string()),
        store: |document, epsilon| {
            document.options.epsilon = epsilon.unwrap_or(settings::DEFAULT_EPSILON);
        },
    },
    ..plain(&settings::EPSILON, "Step between guesses, ε")
};

pub const SEED: NumberField = NumberField {
    storage: Storage::Custom {
        show: |document| Some(document.options.oracle.seed.to_string()),
        store: |document, seed| document.options.oracle.seed = seed.unwrap_or_default() as u64,
    },
    ..plain(&JAVASCRIPT_SEED, "Seed")
};

/// A box for one numeric setting of the document.
#[derive(Clone, Copy)]
pub struct NumberField {
    pub setting: &'static Setting,
    pub label: &'static str,
    /// The element's id, where that is not the setting's name.
    id: Option<&'static str>,
    storage: Storage,
}

/// How a box's value is kept in the document.
#[derive(Clone, Copy)]
enum Storage {
    /// The table of settings reads and writes it, and it always has a value.
    Table,
    /// The table reads it. It is kept in this member, and a blank box lifts the limit.
    Limit(fn(&mut Settings) -> &mut Option<f64>),
    /// It is not a plain member of [`Settings`], or changing it changes more.
    Custom {
        show: fn(&Document) -> Option<String>,
        store: fn(&mut Document, Option<f64>),
    },
}

const fn plain(setting: &'static Setting, label: &'static str) -> NumberField {
    NumberField {
        setting,
        label,
        id: None,
        storage: Storage::Table,
    }
}

const fn limit(
    setting: &'static Setting,
    label: &'static str,
    member: fn(&mut Settings) -> &mut Option<f64>,
) -> NumberField {
    NumberField {
        storage: Storage::Limit(member),
        ..plain(setting, label)
    }
}

impl NumberField {
    pub fn id(&self) -> String {
        let from_name = || self.setting.name.replace('_', "-");
        self.id.map_or_else(from_name, str::to_owned)
    }

    /// What the box shows for `document`.
    pub fn text(&self, document: &Document) -> String {
        let from_table = || match self.setting.field {
            Field::Number { get, .. } => get(&document.settings),
            _ => None,
        };
        match self.storage {
            Storage::Table => from_table().map(written_number).unwrap_or_default(),
            Storage::Limit(_) => written_limit(from_table()),
            Storage::Custom { show, .. } => show(document).unwrap_or_default(),
        }
    }

    /// `document` after the user has typed `text`, or a sentence that says what is wrong with it.
    ///
    /// A blank box restores the setting's default.
    pub fn enter(&self, text: &str, document: &Document) -> Result<Document, String> {
        let is_probability = self.setting.range == Range::Probability;
        let is_blank = text.trim().is_empty() || (text.trim() == NO_LIMIT && !is_probability);
        let number = match self.setting.default {
            _ if !is_blank => Some(parse_typed(self.setting, text)?),
            DefaultValue::Number(default) if text.trim().is_empty() => Some(default),
            DefaultValue::None | DefaultValue::Described(_) if self.may_be_unset(document) => None,
            _ => return Err(not_in_range(self.setting, text)),
        };
        let mut edited = document.clone();
        match (self.storage, self.setting.field, number) {
            (Storage::Custom { store, .. }, ..) => store(&mut edited, number),
            (Storage::Limit(member), ..) => {
                *member(&mut edited.settings) = number;
                edited.drop_disallowed_edges();
            }
            (Storage::Table, Field::Number { set, .. }, Some(number)) => {
                set(&mut edited.settings, number);
            }
            (Storage::Table, ..) => return Err(not_in_range(self.setting, text)),
        }
        Ok(edited)
    }

    /// The number of edges may go unlimited only while a sum limits the plan.
    fn may_be_unset(&self, document: &Document) -> bool {
        self.setting.name != settings::MAX_EDGES.name || document.settings.spend.is_some()
    }
}

/// Reads a number in the range of `setting`. The error is a sentence to show beside the box.
///
/// A comma is a decimal point, unless it marks thousands as the page writes them.
pub fn parse_typed(setting: &Setting, text: &str) -> Result<f64, String> {
    let digits: String = text.split_whitespace().collect();
    let whole_part = digits.split('.').next().unwrap_or_default();
    let marks_thousands = setting.range != Range::Probability
        && !digits.starts_with('0')
        && whole_part.split(',').skip(1).all(|group| group.len() == 3);
    let digits = digits.replace(',', if marks_thousands { "" } else { "." });
    let number = match setting.range {
        Range::Whole { .. } => setting.parse_whole(&digits).map(|whole| whole as f64),
        _ => setting.parse_number(&digits),
    };
    // Adding zero turns a typed "-0" into 0.
    number
        .map(|number| number + 0.0)
        .map_err(|_| not_in_range(setting, text))
}

fn not_in_range(setting: &Setting, text: &str) -> String {
    match text.trim() {
        "" => format!("Type {}.", setting.range),
        text => format!("\"{text}\" is not {}.", setting.range),
    }
}

/// The help of `setting`, with the settings that it names put in the page's words.
pub fn help(setting: &Setting) -> String {
    let in_page_words = |name: &str| {
        let fields = [ALPHA, NEW_ALPHA, SPEND, BUDGET, FAULT_RATE];
        match fields.iter().find(|field| field.setting.name == name) {
            Some(field) => format!("“{}”", field.label),
            None if name == settings::CANDIDATES.name => "the table of pairs".to_owned(),
            None => name.replace('_', " "),
        }
    };
    let mut text = String::new();
    for (index, part) in setting.help.split('`').enumerate() {
        let is_name = index % 2 == 1;
        text += &if is_name {
            in_page_words(part)
        } else {
            part.to_owned()
        };
    }
    text + "."
}

/// Writes a typed number as it was typed, and a computed one to five digits.
pub fn written_number(value: f64) -> String {
    const MAX_TYPED_LENGTH: usize = 12;
    let in_full = value.to_string();
    if in_full.len() <= MAX_TYPED_LENGTH {
        return in_full;
    }
    let rounded: f64 = format!("{value:.4e}").parse().unwrap_or(value);
    rounded.to_string()
}

fn written_limit(limit: Option<f64>) -> String {
    limit.map_or_else(|| NO_LIMIT.to_owned(), written_number)
}

/// The probability that every edge has, unless the edges have their own.
pub fn uniform_probability(document: &Document) -> Option<Probability> {
    let default = || (!document.network.has_probabilities()).then_some(DEFAULT_ALPHA);
    document.settings.alpha.or_else(default)
}

fn as_probability(number: Option<f64>) -> Option<Probability> {
    Probability::new(number?).ok()
}
