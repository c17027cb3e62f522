//! The menus and boxes that override how a file is read.

use leptos::prelude::*;
use reachlab::internal::formats::{Format, ImportOptions, Mapping, Reading};

use crate::ui::{Choice, checkbox, field, menu, text_box};

const SEPARATORS: [(char, &str); 5] = [
    (',', "Comma"),
    (';', "Semicolon"),
    ('\t', "Tab"),
    (' ', "Spaces"),
    ('|', "Vertical bar"),
];
const ENCODINGS: [(&str, &str); 12] = [
    ("UTF-8", "UTF-8"),
    ("UTF-16LE", "UTF-16"),
    ("windows-1252", "Western"),
    ("macintosh", "Western (Mac)"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("Shift_JIS", "Japanese"),
    ("GBK", "Chinese, simplified"),
    ("Big5", "Chinese, traditional"),
    ("EUC-KR", "Korean"),
];

#[derive(Clone, Copy)]
pub struct Form {
    pub options: RwSignal<ImportOptions>,
    pub reading: Memo<Reading>,
}

/// A menu of the form. An empty value leaves the matter to the reader.
struct MenuSpec {
    id: &'static str,
    label: &'static str,
    /// With fewer than two, the menu is hidden.
    choices: fn(&Reading) -> Vec<Choice>,
    get: fn(&ImportOptions, &Reading) -> Option<String>,
    set: fn(&mut ImportOptions, &Reading, String),
}

fn named(names: &[String]) -> Vec<Choice> {
    names.iter().map(|name| Choice::new(name, name)).collect()
}

fn automatic(others: impl IntoIterator<Item = Choice>) -> Vec<Choice> {
    [Choice::new("", "Automatic")]
        .into_iter()
        .chain(others)
        .collect()
}

/// The columns that are taken for the two ends.
pub fn ends(options: &ImportOptions, reading: &Reading) -> [String; 2] {
    let name = |column: usize| reading.columns.get(column).cloned().unwrap_or_default();
    let found = reading.ends.unwrap_or((0, 1));
    options
        .ends
        .clone()
        .map_or_else(|| [name(found.0), name(found.1)], Into::into)
}

/// Choosing the other end's column swaps the two.
fn set_end(options: &mut ImportOptions, reading: &Reading, side: usize, column: String) {
    let mut chosen = ends(options, reading);
    if chosen[1 - side] == column {
        chosen.swap(0, 1);
    }
    chosen[side] = column;
    options.ends = Some(chosen.into());
}

/// Forgets the chosen columns, since they have other names once the table is split differently.
fn forget_columns(options: &mut ImportOptions) {
    options.ends = None;
    options.weight = None;
    options.mapping = None;
    options.divisor = None;
    options.label = None;
}

fn is_table(reading: &Reading) -> bool {
    reading
        .format
        .is_none_or(|format| format.is_table() && !format.is_workbook())
}

static MENUS: [MenuSpec; 9] = [
    MenuSpec {
        id: "import-part",
        label: "Sheet or file",
        choices: |reading| named(&reading.parts),
        get: |options, reading| options.part.clone().or(reading.part.clone()),
        set: |options, _, part| {
            *options = ImportOptions {
                part: Some(part),
                vertex_table: options.vertex_table.take(),
                ..ImportOptions::default()
            }
        },
    },
    MenuSpec {
        id: "import-format",
        label: "Format",
        choices: |_| automatic(Format::all().map(|format| Choice::new(format.id(), format.name()))),
        get: |options, reading| {
            options
                .format
                .or(reading.format)
                .map(|format| format.id().to_owned())
        },
        set: |options, _, id| {
            options.format = Format::from_id(&id);
            forget_columns(options);
        },
    },
    MenuSpec {
        id: "import-separator",
        label: "Separator",
        choices: |reading| {
            automatic(
                SEPARATORS
                    .iter()
                    .filter(|_| is_table(reading))
                    .map(|&(mark, name)| Choice::new(mark, name)),
            )
        },
        get: |options, _| options.separator.map(String::from),
        set: |options, _, mark| {
            options.separator = mark.chars().next();
            forget_columns(options);
        },
    },
    MenuSpec {
        id: "import-encoding",
        label: "Encoding",
        choices: |reading| {
            let known = ENCODINGS
                .iter()
                .filter(|_| !reading.format.is_some_and(Format::is_workbook));
            automatic(known.map(|&(label, name)| Choice::new(label, name)))
        },
        get: |options, _| options.encoding.clone(),
        set: |options, _, label| options.encoding = Some(label).filter(|label| !label.is_empty()),
    },
    MenuSpec {
        id: "import-source",
        label: "One end",
        choices: |reading| named(&reading.columns),
        get: |options, reading| ends(options, reading).into_iter().next(),
        set: |options, reading, column| set_end(options, reading, 0, column),
    },
    MenuSpec {
        id: "import-target",
        label: "Other end",
        choices: |reading| named(&reading.columns),
        get: |options, reading| ends(options, reading).into_iter().nth(1),
        set: |options, reading, column| set_end(options, reading, 1, column),
    },
    MenuSpec {
        id: "import-label",
        label: "Labels",
        choices: |reading| automatic(named(&reading.labels)),
        get: |options, _| options.label.clone(),
        set: |options, _, name| options.label = Some(name).filter(|name| !name.is_empty()),
    },
    MenuSpec {
        id: "import-weight",
        label: "Weights",
        choices: |reading| automatic(named(&reading.weights)),
        get: |options, reading| options.weight.clone().or(reading.weight.clone()),
        set: |options, _, name| {
            options.weight = Some(name).filter(|name| !name.is_empty());
            options.mapping = None;
            options.divisor = None;
        },
    },
    MenuSpec {
        id: "import-mapping",
        label: "Weights are",
        choices: |reading| {
            Mapping::ALL
                .iter()
                .filter(|_| reading.weight.is_some())
                .map(|it| Choice::new(it.id(), it.summary()))
                .collect()
        },
        get: |options, reading| {
            options
                .mapping
                .or(reading.mapping)
                .map(|mapping| mapping.id().to_owned())
        },
        set: |options, _, id| {
            options.mapping = Mapping::ALL.into_iter().find(|mapping| mapping.id() == id)
        },
    },
];

impl Form {
    pub fn view(self) -> impl IntoView {
        view! {
            <div class="choices">
                {MENUS.iter().map(|spec| self.menu(spec)).collect_view()}
                {self.divisor()}
                {self.checkboxes()}
            </div>
        }
    }

    fn menu(self, spec: &'static MenuSpec) -> impl IntoView {
        let Self { options, reading } = self;
        let choices = Memo::new(move |_| reading.with(spec.choices));
        let chosen = Signal::derive(move || {
            (spec.get)(&options.read(), &reading.read()).unwrap_or_default()
        });
        let choose = move |value| {
            options.update(|options| (spec.set)(options, &reading.read_untracked(), value))
        };
        let control = menu(spec.id, choices.into(), chosen, Callback::new(choose));
        let is_hidden = move || choices.read().len() < 2;
        view! { <div hidden=is_hidden>{field(spec.id, spec.label, control)}</div> }
    }

    fn divisor(self) -> AnyView {
        let Self { options, reading } = self;
        let value = Signal::derive(move || {
            options
                .read()
                .divisor
                .or(reading.read().divisor)
                .map(|it| it.to_string())
                .unwrap_or_default()
        });
        let accept = move |text: String| {
            let divisor = text
                .trim()
                .parse()
                .ok()
                .filter(|number: &f64| number.is_finite() && *number > 0.0);
            options.write().divisor = Some(divisor.ok_or("Type a number above 0.")?);
            Ok(())
        };
        let control = field(
            "import-divisor",
            "Divided by",
            text_box("import-divisor", None, value, Callback::new(accept)),
        );
        let is_hidden =
            move || options.read().mapping.or(reading.read().mapping) != Some(Mapping::Divided);
        view! { <div hidden=is_hidden>{control}</div> }.into_any()
    }

    fn checkboxes(self) -> impl IntoView {
        let Self { options, reading } = self;
        let header = Signal::derive(move || options.read().header.unwrap_or(reading.read().header));
        let set_header = move |header| {
            options.write().header = Some(header);
            options.update(forget_columns);
        };
        let independent = Signal::derive(move || options.read().independent_repeats);
        let set_independent =
            Callback::new(move |is_on| options.write().independent_repeats = is_on);
        view! {
            <div hidden=move || reading.read().columns.is_empty() && options.read().header.is_none()>
                {checkbox("The first row names the columns", header, Callback::new(set_header))}
            </div>
            <div hidden=move || reading.read().repeats == 0 && !independent.get()>
                {checkbox("Count repeats as independent links", independent, set_independent)}
            </div>
        }
    }
}
