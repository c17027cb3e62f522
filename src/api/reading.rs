//! Options that overrule what is detected when a file is read.

use super::error::Error;
use crate::formats::{
    self, Choice, Format, FormatError, Import, ImportOptions, Mapping, Note, SourceFile,
};
use crate::graph::GraphData;

/// The command line's flags for reading a file, by the same names. Whatever is not set is detected.
///
/// ```
/// use reachlab::{Network, ReadOptions};
///
/// let options = ReadOptions::new().weight("load").mapping("percent");
/// let network = Network::from_bytes_with("roads.csv", "from,to,load\na,b,80\n", &options)?;
/// assert_eq!(network.edges().next(), Some(("a", "b", Some(0.8))));
/// # Ok::<(), reachlab::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(crate) format: Option<String>,
    pub(crate) mapping: Option<String>,
    pub(crate) vertices: Option<SourceFile>,
    /// The remaining options, which need no checking or translating.
    pub(crate) others: ImportOptions,
}

impl ReadOptions {
    /// Nothing set.
    pub fn new() -> Self {
        Self::default()
    }

    /// The file's format, such as `edgelist` or `graphml`.
    pub fn format(self, id: impl Into<String>) -> Self {
        Self {
            format: Some(id.into()),
            ..self
        }
    }

    /// A table of the vertices' ids, labels, coordinates and other attributes, as a file's name
    /// and content.
    pub fn vertices(self, name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            vertices: Some(SourceFile::new(name, bytes)),
            ..self
        }
    }

    /// A table's two columns of vertices, each by name or by number from 1.
    pub fn columns(mut self, source: impl Into<String>, target: impl Into<String>) -> Self {
        self.others.ends = Some((source.into(), target.into()));
        self
    }

    /// The column or attribute that holds the weights.
    pub fn weight(mut self, name: impl Into<String>) -> Self {
        self.others.weight = Some(name.into());
        self
    }

    /// What the weights are: `probability`, `percent`, `divided`, `tries`, `scaled`, `failure`, or
    /// `uniform` to ignore them.
    pub fn mapping(self, id: impl Into<String>) -> Self {
        Self {
            mapping: Some(id.into()),
            ..self
        }
    }

    /// What the weights are divided by to give the probabilities.
    pub fn divide_by(mut self, divisor: f64) -> Self {
        self.others.divisor = Some(divisor);
        self
    }

    /// The column or attribute that holds the vertices' labels.
    pub fn label(mut self, name: impl Into<String>) -> Self {
        self.others.label = Some(name.into());
        self
    }

    /// Whether each repeat of an edge is another link, any of which is enough. By default the edge
    /// is kept once.
    pub fn independent_repeats(mut self, independent: bool) -> Self {
        self.others.independent_repeats = independent;
        self
    }

    /// Whether a table's first row names its columns.
    pub fn header(mut self, has_header: bool) -> Self {
        self.others.header = Some(has_header);
        self
    }

    /// The character between a table's cells. A space stands for any run of blanks.
    pub fn separator(mut self, separator: char) -> Self {
        self.others.separator = Some(separator);
        self
    }

    /// The text's encoding, such as `windows-1252`.
    pub fn encoding(mut self, name: impl Into<String>) -> Self {
        self.others.encoding = Some(name.into());
        self
    }

    /// The sheet of a workbook, or the member of an archive, that holds the edges.
    pub fn part(mut self, name: impl Into<String>) -> Self {
        self.others.part = Some(name.into());
        self
    }

    /// Reads `file`, and adds to each note the option that overrules it. `describe_error` turns
    /// the reader's error into the caller's.
    pub(crate) fn import(
        &self,
        file: SourceFile,
        describe_error: fn(FormatError) -> Error,
    ) -> Result<Import, Error> {
        let files: Vec<SourceFile> = [file].into_iter().chain(self.vertices.clone()).collect();
        let mut import = formats::read(&files, &self.checked()?).map_err(describe_error)?;
        for note in &mut import.report.notes {
            if note.choice == Some(Choice::Alpha) {
                let statement = note.text.trim_end_matches('.');
                note.text = format!("{statement}; {}", alpha_advice(&import.network));
            } else {
                note.text += &hint(note.choice);
            }
        }
        let format = import.report.format;
        for option in self.unused(format) {
            let format = format.name();
            import.report.notes.push(Note {
                text: format!("`{option}` has no effect, since the format is {format}."),
                doubtful: true,
                choice: None,
            });
        }
        Ok(import)
    }

    fn checked(&self) -> Result<ImportOptions, Error> {
        let format = self
            .format
            .as_deref()
            .map(|id| find_by_id("format", id, Format::all(), Format::id))
            .transpose()?;
        let mapping = self
            .mapping
            .as_deref()
            .map(|id| find_by_id("mapping", id, Mapping::ALL, Mapping::id))
            .transpose()?;
        if let Some(divisor) = self.others.divisor {
            if !(divisor.is_finite() && divisor > 0.0) {
                return Err(Error::input(format!(
                    "`divide_by` must be a number above 0, not {divisor}"
                )));
            }
            if mapping.is_some_and(|mapping| mapping != Mapping::Divided) {
                return Err(Error::input("`divide_by` goes only with `mapping` divided"));
            }
        }
        let vertex_table = self.vertices.as_ref().map(|file| file.name.clone());
        Ok(ImportOptions {
            format,
            mapping,
            vertex_table,
            ..self.others.clone()
        })
    }

    /// The options that were given and that mean nothing in `format`.
    fn unused(&self, format: Format) -> Vec<&'static str> {
        let given = &self.others;
        // Each option that does not apply to the format, with whether it was given.
        let mut inapplicable = Vec::new();
        if !format.is_table() {
            let has_named_ends = matches!(format.id(), "json" | "geojson" | "kumu");
            inapplicable.extend([
                ("columns", given.ends.is_some() && !has_named_ends),
                ("header", given.header.is_some()),
                ("separator", given.separator.is_some()),
            ]);
        }
        if format == Format::PROJECT {
            inapplicable.extend([
                ("vertices", self.vertices.is_some()),
                ("weight", given.weight.is_some()),
                ("mapping", self.mapping.is_some()),
                ("divide_by", given.divisor.is_some()),
                ("label", given.label.is_some()),
                ("repeats", given.independent_repeats),
            ]);
        }
        inapplicable
            .into_iter()
            .filter_map(|(option, is_given)| is_given.then_some(option))
            .collect()
    }
}

/// The one of `all` that has this id, or an error that lists their ids. `noun` says what they are.
pub(super) fn find_by_id<T: Copy>(
    noun: &str,
    id: &str,
    all: impl IntoIterator<Item = T>,
    id_of: fn(T) -> &'static str,
) -> Result<T, Error> {
    let all = Vec::from_iter(all);
    if let Some(&found) = all.iter().find(|&&it| id_of(it) == id) {
        return Ok(found);
    }
    let known = Vec::from_iter(all.into_iter().map(id_of)).join(", ");
    Err(Error::input(format!(
        "there is no {noun} \"{id}\"; choose one of {known}"
    )))
}

/// How to overrule the probability that was assumed for edges of `network`.
pub(super) fn alpha_advice(network: &GraphData) -> &'static str {
    if network.has_probabilities() {
        "give each its own, since `alpha` would replace those of the other edges too."
    } else {
        "`alpha` sets another."
    }
}

/// The error, with the option that may get the file read.
pub(crate) fn with_hint(error: FormatError) -> Error {
    Error::input(format!("{error}{}", hint(error.choice)))
}

/// ` (see OPTION)`, for the option that overrules the reader's `choice`.
fn hint(choice: Option<Choice>) -> String {
    let option = choice.map(|choice| match choice {
        Choice::Format => "`format`",
        Choice::Ends => "`columns`",
        Choice::Weight => "`weight`",
        Choice::Mapping => "`mapping`",
        Choice::Repeats => "`repeats`",
        Choice::Header => "`header`",
        Choice::Separator => "`separator`",
        Choice::Encoding => "`encoding`",
        Choice::Part => "`part`",
        Choice::Label => "`label`",
        Choice::Alpha => "`alpha`",
        Choice::VertexTable => "`vertices` and `columns`",
    });
    option
        .map(|option| format!(" (see {option})"))
        .unwrap_or_default()
}
