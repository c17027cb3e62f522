//! Every setting, declared once. Scripts depend on the names.

use super::data::Settings;
use super::range::{Choice, Range};
use super::setting::{Conflict, DefaultValue, Field, Need, Section, Setting, SettingError, Stage};
use crate::graph::Faults;

/// All the settings, in the order in which help lists them and in which they are applied.
pub const SETTINGS: &[&Setting] = &[
    &ALGORITHM,
    &TARGET,
    &MAX_EDGES,
    &SPEND,
    &MAX_LENGTH,
    &PIN,
    &CANDIDATES,
    &ONLY_CANDIDATES,
    &AS_PROVED,
    &EPSILON,
    &ALPHA,
    &SPREAD,
    &NEW_ALPHA,
    &FAULTS_PER_1000KM,
    &REPAIR_HOURS,
    &LENGTH,
    &SOURCE,
    &ANY_SOURCE,
    &LARGEST_COMPONENT,
    &METHOD,
    &EFFORT,
    &WORLDS,
    &SEED,
    &THREADS,
];

/// The setting with this name.
pub fn setting_named(name: &str) -> Option<&'static Setting> {
    SETTINGS.iter().copied().find(|it| it.name == name)
}

/// Checks each plain number in `settings` against its range.
pub fn check_ranges(settings: &Settings) -> Result<(), SettingError> {
    for setting in SETTINGS {
        if let Field::Number { get, .. } = setting.field
            && let Some(number) = get(settings)
        {
            setting.check_number(number)?;
        }
    }
    Ok(())
}

// The network

pub const ALPHA: Setting = Setting {
    name: "alpha",
    placeholder: "P",
    range: Range::Probability,
    default: DefaultValue::Described("its own, else 0.5"),
    help: "Every edge's probability, as 0.4 or 40%",
    section: Section::Network,
    stage: Stage::Weighting,
    conflicts: &[
        Conflict::YieldsTo(&SPREAD),
        Conflict::YieldsTo(&FAULTS_PER_1000KM),
    ],
    need: None,
    field: Field::Probability(|settings, alpha| {
        settings.alpha = Some(alpha);
        // The faults of a saved project would otherwise go on deciding the probabilities.
        settings.faults = None;
    }),
};

pub const SPREAD: Setting = Setting {
    name: "spread",
    placeholder: "SHARE",
    range: Range::Probability,
    default: DefaultValue::None,
    help: "In place of `alpha`: the probability at which a message gets to this share of the \
           vertices on average, as 50%",
    section: Section::Network,
    stage: Stage::Weighting,
    conflicts: &[],
    need: None,
    field: Field::Elsewhere,
};

pub const NEW_ALPHA: Setting = Setting {
    name: "new_alpha",
    placeholder: "P",
    range: Range::Probability,
    default: DefaultValue::Described("`alpha`, else the median of the edges'"),
    help: "An added edge's probability",
    section: Section::Network,
    stage: Stage::Measuring,
    conflicts: &[],
    need: None,
    field: Field::Probability(|settings, alpha| settings.new_alpha = Some(alpha)),
};

pub const SOURCE: Setting = Setting {
    name: "source",
    placeholder: "NAME",
    range: Range::Vertices,
    default: DefaultValue::Described("every vertex"),
    help: "A vertex to measure the reach from",
    section: Section::Network,
    stage: Stage::Measuring,
    conflicts: &[],
    need: None,
    field: Field::Elsewhere,
};

pub const ANY_SOURCE: Setting = Setting {
    name: "any_source",
    placeholder: "",
    range: Range::Switch,
    default: DefaultValue::Described("the worst source decides"),
    help: "Count a vertex as reached if any source reaches it",
    section: Section::Network,
    stage: Stage::Measuring,
    conflicts: &[],
    need: Some(Need {
        what: "the sources; name each with `source`. Without them it has no effect",
        is_met: |settings| !settings.sources.is_empty(),
        is_required: false,
    }),
    field: Field::Switch(|settings, is_on| settings.any_source = is_on),
};

pub const LARGEST_COMPONENT: Setting = Setting {
    name: "largest_component",
    placeholder: "",
    range: Range::Switch,
    default: DefaultValue::None,
    help: "Keep only the largest connected component",
    section: Section::Network,
    stage: Stage::Selecting,
    conflicts: &[],
    need: None,
    field: Field::Elsewhere,
};

// Lengths and costs

pub const FAULTS_PER_1000KM: Setting = Setting {
    name: "faults_per_1000km",
    placeholder: "R",
    range: Range::NOT_NEGATIVE,
    default: DefaultValue::None,
    help: "Give each edge its probability from its length, at this many faults a year for each \
           1,000 km",
    section: Section::LengthsAndCosts,
    stage: Stage::Weighting,
    conflicts: &[Conflict::YieldsTo(&SPREAD)],
    need: None,
    field: Field::Number {
        get: |settings| Some(settings.faults?.per_1000km),
        set: |settings, rate| {
            settings
                .faults
                .get_or_insert(Faults::LONG_HAUL_FIBRE)
                .per_1000km = rate
        },
    },
};

pub const REPAIR_HOURS: Setting = Setting {
    name: "repair_hours",
    placeholder: "H",
    range: Range::NOT_NEGATIVE,
    default: DefaultValue::Number(Faults::LONG_HAUL_FIBRE.repair_hours),
    help: "How many hours a fault takes to repair",
    section: Section::LengthsAndCosts,
    stage: Stage::Weighting,
    conflicts: &[Conflict::YieldsTo(&SPREAD)],
    need: Some(Need {
        what: "`faults_per_1000km`",
        is_met: |settings| settings.faults.is_some(),
        is_required: true,
    }),
    field: Field::Number {
        get: |settings| Some(settings.faults?.repair_hours),
        set: |settings, hours| {
            if let Some(faults) = &mut settings.faults {
                faults.repair_hours = hours;
            }
        },
    },
};

pub const LENGTH: Setting = Setting {
    name: "length",
    placeholder: "NAME",
    range: Range::Name,
    default: DefaultValue::Described("by its name, else from latitude and longitude"),
    help: "The column or attribute that holds the edges' lengths",
    section: Section::LengthsAndCosts,
    stage: Stage::Weighting,
    conflicts: &[],
    need: None,
    field: Field::Name(|settings, name| settings.length_column = Some(name)),
};

pub const SPEND: Setting = Setting {
    name: "spend",
    placeholder: "C",
    range: Range::NOT_NEGATIVE,
    default: DefaultValue::None,
    help: "The most that the new edges may cost in all. Each costs what `candidates` says, or \
           else its length in km",
    section: Section::LengthsAndCosts,
    stage: Stage::Searching,
    conflicts: &[],
    need: None,
    field: Field::Number {
        get: |settings| settings.spend,
        set: |settings, sum| settings.spend = Some(sum),
    },
};

pub const MAX_LENGTH: Setting = Setting {
    name: "max_length",
    placeholder: "KM",
    range: Range::NOT_NEGATIVE,
    default: DefaultValue::None,
    help: "Add no edge that is longer than this many km",
    section: Section::LengthsAndCosts,
    stage: Stage::Searching,
    conflicts: &[],
    need: None,
    field: Field::Number {
        get: |settings| settings.max_length,
        set: |settings, km| settings.max_length = Some(km),
    },
};

// The plan

/// Any count from [`OPEN_BUDGET`](super::OPEN_BUDGET) up sets no limit.
pub const MAX_EDGES: Setting = Setting {
    name: "k",
    placeholder: "K",
    range: Range::Whole {
        least: 0,
        most: u64::MAX,
    },
    default: DefaultValue::None,
    help: "How many edges may be added. It may be left out with `spend`, or for a saved project",
    section: Section::Plan,
    stage: Stage::Searching,
    conflicts: &[],
    need: None,
    field: Field::Elsewhere,
};

pub const TARGET: Setting = Setting {
    name: "target",
    placeholder: "P",
    range: Range::Probability,
    default: DefaultValue::None,
    help: "In place of `k`: search for the fewest edges that give this reach, or for the cheapest \
           where costs are known",
    section: Section::Plan,
    stage: Stage::Improving,
    conflicts: &[Conflict::Excludes(&MAX_EDGES)],
    need: None,
    field: Field::Elsewhere,
};

pub const ALGORITHM: Setting = Setting {
    name: "algorithm",
    placeholder: "ID",
    range: Range::Name,
    default: DefaultValue::Word("best"),
    help: "Which algorithm chooses the edges; `algorithms` lists them",
    section: Section::Plan,
    stage: Stage::Improving,
    conflicts: &[],
    need: None,
    field: Field::Elsewhere,
};

pub const PIN: Setting = Setting {
    name: "pin",
    placeholder: "",
    range: Range::Pairs,
    default: DefaultValue::None,
    help: "A new edge that the plan must have. It counts against the budget",
    section: Section::Plan,
    stage: Stage::Searching,
    conflicts: &[],
    need: None,
    field: Field::Elsewhere,
};

pub const CANDIDATES: Setting = Setting {
    name: "candidates",
    placeholder: "FILE",
    range: Range::Table,
    default: DefaultValue::None,
    help: "A table of pairs, each with its probability, km or cost as a new edge. Other pairs take \
           `new_alpha`. Under `spend`, or where the cheapest plan for a `target` is sought, pairs \
           with no cost cannot be bought, and a note says so",
    section: Section::Plan,
    stage: Stage::Searching,
    conflicts: &[],
    need: None,
    field: Field::Elsewhere,
};

pub const ONLY_CANDIDATES: Setting = Setting {
    name: "only_candidates",
    placeholder: "",
    range: Range::Switch,
    default: DefaultValue::None,
    help: "Add only pairs from `candidates`. The paper's theorems then no longer apply",
    section: Section::Plan,
    stage: Stage::Searching,
    conflicts: &[],
    need: Some(Need {
        what: "`candidates`. Without them no edge can be added",
        is_met: |settings| !settings.candidates.is_empty(),
        is_required: false,
    }),
    field: Field::Switch(|settings, is_on| settings.only_candidates = is_on),
};

pub const AS_PROVED: Setting = Setting {
    name: "as_proved",
    placeholder: "",
    range: Range::Switch,
    default: DefaultValue::None,
    help: "Use the paper's constants to the letter, in place of the full budget",
    section: Section::Plan,
    stage: Stage::Searching,
    conflicts: &[],
    need: None,
    field: Field::Elsewhere,
};

/// The paper's ε where none is given.
pub const DEFAULT_EPSILON: f64 = 0.1;

pub const EPSILON: Setting = Setting {
    name: "epsilon",
    placeholder: "E",
    range: Range::Number {
        least: 1e-6,
        most: 100.0,
    },
    default: DefaultValue::Number(DEFAULT_EPSILON),
    help: "The paper's ε: its guesses of the optimum are a factor 1 + ε apart",
    section: Section::Plan,
    stage: Stage::Searching,
    conflicts: &[],
    need: None,
    field: Field::Elsewhere,
};

// Precision

pub const METHOD: Setting = Setting {
    name: "method",
    placeholder: "METHOD",
    range: Range::OneOf(&[
        Choice {
            word: "auto",
            help: "Exact wherever that is cheap, sampled elsewhere",
        },
        Choice {
            word: "exact",
            help: "Exact, or a refusal",
        },
        Choice {
            word: "sampled",
            help: "No exact solver",
        },
    ]),
    default: DefaultValue::Word("auto"),
    help: "How to compute probabilities",
    section: Section::Precision,
    stage: Stage::Measuring,
    conflicts: &[],
    need: None,
    field: Field::Elsewhere,
};

pub const EFFORT: Setting = Setting {
    name: "effort",
    placeholder: "EFFORT",
    range: Range::OneOf(&[
        Choice {
            word: "quick",
            help: "A short search, and intervals of ±5%",
        },
        Choice {
            word: "standard",
            help: "Intervals of ±2%",
        },
        Choice {
            word: "thorough",
            help: "A long search, and intervals of ±0.5%",
        },
    ]),
    default: DefaultValue::Word("standard"),
    help: "How much work to spend, on searching and on intervals",
    section: Section::Precision,
    stage: Stage::Measuring,
    conflicts: &[],
    need: None,
    field: Field::Elsewhere,
};

pub const WORLDS: Setting = Setting {
    name: "worlds",
    placeholder: "N",
    range: Range::Whole {
        least: 1,
        most: u32::MAX as u64,
    },
    default: DefaultValue::None,
    help: "Wherever it samples, draw exactly this many worlds: random outcomes of all the edges",
    section: Section::Precision,
    stage: Stage::Measuring,
    conflicts: &[],
    need: None,
    field: Field::Elsewhere,
};

pub const SEED: Setting = Setting {
    name: "seed",
    placeholder: "S",
    range: Range::Whole {
        least: 0,
        most: u64::MAX,
    },
    default: DefaultValue::Number(0.0),
    help: "The same seed gives the same answer on the page, on the command line and in Python",
    section: Section::Precision,
    stage: Stage::Measuring,
    conflicts: &[],
    need: None,
    field: Field::Elsewhere,
};

/// The library has no option for this, since it works in the caller's thread pool.
pub const THREADS: Setting = Setting {
    name: "threads",
    placeholder: "N",
    range: Range::Whole {
        least: 1,
        most: 1024,
    },
    default: DefaultValue::Described("one a core"),
    help: "How many threads to use. The result does not depend on it",
    section: Section::Running,
    stage: Stage::Running,
    conflicts: &[],
    need: None,
    field: Field::Elsewhere,
};
