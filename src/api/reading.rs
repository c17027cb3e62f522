//! How a file is to be read, where its content should not be left to say.

use std::path::Path;

use super::{Error, ErrorKind};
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
    /// All but the three above.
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

    /// A table of the vertices' ids, labels, coordinates and other attributes, as a file's name and content.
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

    /// What the weights are: `probability`, `percent`, `divided`, `tries`, `scaled`, `failure`, or `uniform` to ignore them.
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

    /// Whether each repeat of an edge is another link, any of which is enough. By default the edge is kept once.
    pub fn independent_repeats(mut self, independent: bool) -> Self {
        self.others.independent_repeats = independent;
        self
    }

    /// Whether a table's first row names its columns.
    pub fn header(mut self, has_header: bool) -> Self {
        self.others.header = Some(has_header);
        self
    }

    /// What parts a table's cells. A space stands for any run of blanks.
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

    /// Reads `file`. Each note of the report names the option that overrules it, and `fault` words an error.
    pub(crate) fn import(
        &self,
        file: SourceFile,
        fault: fn(FormatError) -> Error,
    ) -> Result<Import, Error> {
        let files: Vec<SourceFile> = [file].into_iter().chain(self.vertices.clone()).collect();
        let mut import = formats::read(&files, &self.checked()?).map_err(fault)?;
        let notes = &mut import.report.notes;
        for note in notes.iter_mut() {
            note.text = match note.choice {
                Some(Choice::Alpha) => {
                    format!(
                        "{}; {}",
                        note.text.trim_end_matches('.'),
                        alpha_advice(&import.network)
                    )
                }
                choice => format!("{}{}", note.text, hint(choice)),
            };
        }
        let format = import.report.format;
        notes.extend(self.unused(format).map(|option| Note {
            text: format!(
                "`{option}` has no effect, since the format is {}.",
                format.name()
            ),
            doubtful: true,
            choice: None,
        }));
        Ok(import)
    }

    fn checked(&self) -> Result<ImportOptions, Error> {
        let format = self
            .format
            .as_deref()
            .map(|id| by_id("format", id, Format::all(), Format::id))
            .transpose()?;
        let mapping = self
            .mapping
            .as_deref()
            .map(|id| by_id("mapping", id, Mapping::ALL, Mapping::id))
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
    fn unused(&self, format: Format) -> impl Iterator<Item = &'static str> {
        let given = &self.others;
        let of_tables = [
            (
                "columns",
                given.ends.is_some() && !matches!(format.id(), "json" | "geojson" | "kumu"),
            ),
            ("header", given.header.is_some()),
            ("separator", given.separator.is_some()),
        ];
        let of_graphs = [
            ("vertices", self.vertices.is_some()),
            ("weight", given.weight.is_some()),
            ("mapping", self.mapping.is_some()),
            ("divide_by", given.divisor.is_some()),
            ("label", given.label.is_some()),
            ("repeats", given.independent_repeats),
        ];
        let of_tables = of_tables.into_iter().filter(move |_| !format.is_table());
        let of_graphs = of_graphs
            .into_iter()
            .filter(move |_| format == Format::PROJECT);
        of_tables
            .chain(of_graphs)
            .filter_map(|(option, is_given)| is_given.then_some(option))
    }
}

/// The one of `all` that has this id, or an error that lists their ids.
pub(super) fn by_id<T: Copy>(
    what: &str,
    id: &str,
    all: impl IntoIterator<Item = T>,
    id_of: fn(T) -> &'static str,
) -> Result<T, Error> {
    let all = Vec::from_iter(all);
    all.iter()
        .copied()
        .find(|&it| id_of(it) == id)
        .ok_or_else(|| {
            let known: Vec<&str> = all.into_iter().map(id_of).collect();
            Error::new(
                ErrorKind::Input,
                format!(
                    "there is no {what} \"{id}\"; choose one of {}",
                    known.join(", ")
                ),
            )
        })
}

/// How to overrule the probability that was assumed for edges of `network`.
pub(super) fn alpha_advice(network: &GraphData) -> &'static str {
    if network.has_probabilities() {
        "give each its own, since `alpha` would replace those of the other edges too."
    } else {
        "`alpha` sets another."
    }
}

/// What to call the graph in the file with this name.
pub(super) fn title(name: &str) -> String {
    Path::new(name)
        .file_prefix()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

/// The error, with the option that may get the file read.
pub(crate) fn with_hint(error: FormatError) -> Error {
    Error::input(format!("{error}{}", hint(error.choice)))
}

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
