//! The flags that are made from the table of settings, and the values that they were given.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};

use super::spelling::{long_flag, with_flags};
use crate::graph::settings::{GivenSettings, MAX_EDGES, Range, SETTINGS, Setting, Stage, Value};

// The stages as numbers, since an enum cannot be a const parameter.
pub const RUNNING: u8 = Stage::Running as u8;
pub const MEASURING: u8 = Stage::Measuring as u8;
pub const SEARCHING: u8 = Stage::Searching as u8;
pub const IMPROVING: u8 = Stage::Improving as u8;

/// The flags for the settings of the stage `STAGE` and of the earlier ones.
#[derive(Default)]
pub struct SettingFlags<const STAGE: u8> {
    pub given: GivenSettings,
    /// The table of candidates, which has yet to be read.
    pub table_path: Option<PathBuf>,
}

impl<const STAGE: u8> SettingFlags<STAGE> {
    fn settings() -> impl Iterator<Item = &'static Setting> {
        // The flags for running are global, so a subcommand does not declare them again.
        let first_stage = if STAGE == RUNNING {
            RUNNING
        } else {
            RUNNING + 1
        };
        let is_included = move |it: &&Setting| (first_stage..=STAGE).contains(&(it.stage as u8));
        SETTINGS.iter().copied().filter(is_included)
    }
}

impl<const STAGE: u8> Args for SettingFlags<STAGE> {
    fn augment_args(command: Command) -> Command {
        command.args(Self::settings().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const STAGE: u8> FromArgMatches for SettingFlags<STAGE> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = Self::default();
        flags.update_from_arg_matches(matches)?;
        Ok(flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        for setting in Self::settings() {
            if setting.range == Range::Table {
                self.table_path = matches.get_one(setting.name).cloned();
            } else if let Some(value) = given_value(setting, matches) {
                self.given.set(setting, value);
            }
        }
        Ok(())
    }
}

/// The flag for `setting`, whose id is the setting's name.
fn flag(setting: &'static Setting) -> Arg {
    let flag = Arg::new(setting.name)
        .help(help(setting))
        .help_heading(setting.section.heading())
        .global(setting.stage == Stage::Running);
    let flag = if setting.name == MAX_EDGES.name {
        flag.short('k').long("budget")
    } else {
        // Clap wants a name that lives for ever. The grammar is built at most twice in a process.
        flag.long(&*long_flag(setting.name).leak())
    };
    let with_value = |flag: Arg| flag.value_name(setting.placeholder);
    match setting.range {
        Range::Switch => flag.action(ArgAction::SetTrue),
        Range::Probability | Range::Number { .. } | Range::Whole { .. } | Range::Name => {
            // A negative number gets the setting's own error, and is not taken for a flag.
            with_value(flag)
                .allow_negative_numbers(true)
                .value_parser(move |text: &str| setting.parse(text))
        }
        Range::OneOf(choices) => {
            let words = choices
                .iter()
                .map(|it| PossibleValue::new(it.word).help(it.help));
            with_value(flag).value_parser(PossibleValuesParser::new(words).map(Value::Text))
        }
        Range::Vertices => with_value(flag)
            .action(ArgAction::Append)
            .allow_negative_numbers(true),
        Range::Pairs => flag
            .action(ArgAction::Append)
            .num_args(2)
            .value_names(["U", "V"])
            .allow_negative_numbers(true),
        Range::Table => with_value(flag).value_parser(value_parser!(PathBuf)),
    }
}

fn help(setting: &Setting) -> String {
    let mut help = setting.help.to_owned();
    if matches!(setting.range, Range::Vertices | Range::Pairs) {
        help += ". Repeat it for several";
    }
    if let Some(default) = setting.written_default() {
        help += &format!(" [default: {default}]");
    }
    with_flags(&help)
}

/// The value of the flag for `setting`, if the flag was used.
fn given_value(setting: &Setting, matches: &ArgMatches) -> Option<Value> {
    let names = || {
        Some(Vec::from_iter(
            matches.get_many::<String>(setting.name)?.cloned(),
        ))
    };
    match setting.range {
        Range::Switch => matches
            .get_flag(setting.name)
            .then_some(Value::Switch(true)),
        Range::Vertices => Some(Value::Vertices(names()?)),
        Range::Pairs => Some(Value::Pairs(names()?.as_chunks().0.to_vec())),
        _ => matches.get_one(setting.name).cloned(),
    }
}
