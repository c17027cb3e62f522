//! One file, archive member or sheet, and how likely it is to hold the graph.

use std::borrow::Cow;

use super::detect::detect;
use crate::formats::containers::archive::Member;
use crate::formats::containers::encoding::decode;
use crate::formats::containers::workbook::{self, Sheet};
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::grid::Grid;
use crate::formats::lexical::cell::UNCALCULATED_ADVICE;
use crate::formats::lexical::quoting::{excerpt, quoted};
use crate::formats::lexical::vocabulary::is_in_list;
use crate::formats::options::ImportOptions;
use crate::formats::project;
use crate::formats::project::Project;
use crate::formats::raw_graph::RawGraph;
use crate::formats::report::{Choice, ImportLog};
use crate::formats::syntaxes::json::{self, geojson};
use crate::formats::syntaxes::{self, lgl, metis, mtx, tgf, tntp};
use crate::formats::table::{self, vertices};
use crate::text::counted;

pub enum Content<'a> {
    /// Text in a format with a syntax of its own.
    Text(Cow<'a, str>, Format),
    /// Rows of cells, with the format that their separator or their workbook suggests.
    Table(Grid, Format),
}

pub struct Part<'a> {
    /// What the user calls it: the name of the file, or of the sheet.
    pub name: String,
    /// The name that errors use. For a sheet it includes the workbook.
    pub location: String,
    pub content: Result<Content<'a>>,
    pub log: ImportLog,
    is_hidden: bool,
}

/// What a part seems to hold. The order runs from the likeliest to hold the graph to the least
/// likely.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PartKind {
    /// Its content shows that it is a graph.
    Graph,
    /// Only its name suggests a graph.
    NamedAsGraph,
    Unknown,
    /// A hidden sheet that could hold a graph.
    Hidden,
    Vertices,
    Documentation,
}

/// The result of reading a part.
pub struct PartReading {
    pub format: Format,
    /// The project, if the part was one. The raw graph is then left empty.
    pub project: Option<Project>,
}

impl<'a> Part<'a> {
    /// Loads a text file as one part, or a workbook as a part for each sheet.
    pub fn load(member: &'a Member<'_>, options: &ImportOptions) -> Vec<Self> {
        let name = member.name.clone();
        let mut log = ImportLog::default();
        let Some(format) = member.workbook else {
            let content = load_text(member, options, &mut log);
            return vec![Self {
                location: name.clone(),
                name,
                content,
                log,
                is_hidden: false,
            }];
        };
        log.reading.format = Some(format);
        match workbook::sheets(&member.bytes, format) {
            Ok(sheets) => sheets
                .into_iter()
                .map(|sheet| Self::from_sheet(sheet, &name, format, log.clone()))
                .collect(),
            Err(error) => vec![Self {
                location: name.clone(),
                name,
                content: Err(error),
                log,
                is_hidden: false,
            }],
        }
    }

    fn from_sheet(sheet: Sheet, file: &str, format: Format, mut log: ImportLog) -> Self {
        let Sheet {
            name,
            grid,
            is_hidden,
            uncalculated,
        } = sheet;
        if uncalculated > 0 {
            let cells = counted(uncalculated, "cell");
            log.note_doubt(None, format!("In {cells} there is {UNCALCULATED_ADVICE}."));
        }
        if is_hidden {
            log.note(format!("The sheet {} is hidden.", quoted(&name)));
        }
        Self {
            location: format!("{file}, sheet {name}"),
            name,
            content: Ok(Content::Table(grid, format)),
            log,
            is_hidden,
        }
    }

    pub fn grid(&self) -> Option<&Grid> {
        if let Ok(Content::Table(grid, _)) = &self.content {
            Some(grid)
        } else {
            None
        }
    }

    /// Whether `name` is this part's, with or without its folder.
    pub fn is_called(&self, name: &str) -> bool {
        self.name == name || self.base_name().eq_ignore_ascii_case(name)
    }

    fn base_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    pub fn kind(&self) -> PartKind {
        match self.kind_if_visible() {
            PartKind::Graph | PartKind::NamedAsGraph | PartKind::Unknown if self.is_hidden => {
                PartKind::Hidden
            }
            kind => kind,
        }
    }

    fn kind_if_visible(&self) -> PartKind {
        let name = self.base_name().to_lowercase();
        let name_has = |words: &str| {
            name.split(|character: char| !character.is_alphabetic())
                .any(|word| is_in_list(word, words))
        };

        // The content is the best evidence.
        match &self.content {
            Ok(Content::Text(text, format))
                if *format == geojson::SYNTAX.format && !geojson::has_lines(text) =>
            {
                return if geojson::has_points(text) {
                    PartKind::Vertices
                } else {
                    PartKind::Documentation
                };
            }
            Ok(Content::Text(..)) if !name_has("meta metadata datapackage") => {
                return PartKind::Graph;
            }
            Ok(Content::Table(grid, _))
                if (table::has_named_ends(grid) && !name_has("readme"))
                    || table::is_matrix(grid) =>
            {
                return PartKind::Graph;
            }
            _ => {}
        }

        // Otherwise go by the name, and by the rough shape of a table.
        if name_has("readme license licence meta metadata datapackage notes about html md pdf") {
            return PartKind::Documentation;
        }
        let named_format = Format::from_file_name(&name);
        if let Some(grid) = self.grid() {
            let is_named_as_table = !name.contains('.')
                || name.ends_with(".txt")
                || name.ends_with(".tntp")
                || matches!(named_format, Some(Format::CSV | Format::TSV));
            if vertices::has_ids(grid)
                || (is_named_as_table && name_has("node nodes nodelist vertex vertices"))
            {
                return PartKind::Vertices;
            }
            if named_format.is_none() && grid.rows(0).all(|row| row.width() < 2) {
                return PartKind::Documentation;
            }
        }
        if named_format.is_some() || name_has("out edge edges edgelist links") {
            PartKind::NamedAsGraph
        } else {
            PartKind::Unknown
        }
    }

    /// Fills `raw`, unless the part is a project, which is returned whole.
    pub fn read(&self, options: &ImportOptions, raw: &mut RawGraph) -> Result<PartReading> {
        let named_format = Format::from_file_name(&self.name);
        let format = match self.content.as_ref().map_err(Clone::clone)? {
            Content::Text(text, Format::PROJECT) => {
                let linked = project::finding::lone_link(text)
                    .and_then(|link| Project::from_fragment(&link));
                let project = linked.unwrap_or_else(|| Project::from_json(text))?;
                return Ok(PartReading {
                    format: Format::PROJECT,
                    project: Some(project),
                });
            }
            Content::Text(text, format) => {
                // The only formats that get here without a syntax are the workbooks.
                let Some(syntax) = syntaxes::find(*format) else {
                    let message = format!("this is not an {}", format.name());
                    return Err(FormatError::new(message).with_choice(Choice::Format));
                };
                (syntax.read)(text, raw)?;
                *format
            }
            Content::Table(grid, format) if format.is_workbook() => {
                if table::read(grid, *format, None, options, raw)? == Format::MATRIX {
                    raw.log.note("The sheet holds an adjacency matrix.");
                }
                *format
            }
            Content::Table(grid, format) => table::read(grid, *format, named_format, options, raw)?,
        };
        if options.format.is_none()
            && let Some(named_format) = named_format
            && is_misnamed(named_format, format)
        {
            raw.log.note(format!(
                "The name suggests {}, but the content is {}.",
                named_format.name(),
                format.name()
            ));
        }
        Ok(PartReading {
            format,
            project: None,
        })
    }
}

/// Whether it is worth saying that a file named as one format holds another. Tables are often named
/// after one another, and `.json` is a fair name for any JSON dialect.
fn is_misnamed(named: Format, actual: Format) -> bool {
    let is_json_dialect = named == json::SYNTAX.format && json::DIALECTS.contains(&actual);
    let involves_syntax = syntaxes::find(named).is_some() || syntaxes::find(actual).is_some();
    named != actual && involves_syntax && !is_json_dialect
}

/// Decodes a text file and decides its format. A table is split into its cells.
fn load_text<'a>(
    member: &'a Member<'_>,
    options: &ImportOptions,
    log: &mut ImportLog,
) -> Result<Content<'a>> {
    let text = decode(&member.bytes, options.encoding.as_deref(), log)?;
    if text.trim().is_empty() {
        return Err(FormatError::new("the file is empty"));
    }
    log.reading.sample = text
        .lines()
        .filter(|line| !line.trim().is_empty())
        .take(6)
        .map(|line| vec![excerpt(line, 120)])
        .collect();
    let named_format = Format::from_file_name(&member.name);
    let format = non_table_format(&text, named_format, options)?;
    log.reading.format = format.or(options.format);
    if let Some(format) = format {
        return Ok(Content::Text(text, format));
    }
    let (grid, format) = table::grid_from_text(&text, named_format, options, log)?;
    Ok(Content::Table(grid, format))
}

/// The format to read `text` in, or `None` if it is to be split as a table.
fn non_table_format(
    text: &str,
    named_format: Option<Format>,
    options: &ImportOptions,
) -> Result<Option<Format>> {
    let is_not_delimited_text = |format: &Format| {
        syntaxes::find(*format).is_some() || *format == Format::PROJECT || format.is_workbook()
    };
    if options.format.is_some() {
        return Ok(options.format.filter(is_not_delimited_text));
    }
    // A user who names columns or a separator expects a table. That overrules the formats that have
    // no signature and are recognised only by their shape.
    if options.ends.is_some() || options.separator.is_some() {
        let without_signature = [tgf::SYNTAX.format, metis::SYNTAX.format, lgl::SYNTAX.format];
        let detected = detect(text).ok().flatten();
        return Ok(detected.filter(|format| !without_signature.contains(format)));
    }
    if let Some(detected) = detect(text)? {
        return Ok(Some(detected));
    }
    Ok(named_format
        .filter(is_not_delimited_text)
        .filter(|&format| trusts_extension(format, text, options)))
}

/// Whether to read `text` in the format that its extension names, although detection did not
/// recognise it. We do, unless that format's reader fails and the text is plainly a table.
fn trusts_extension(named_format: Format, text: &str, options: &ImportOptions) -> bool {
    // Detection finds every TNTP network, so this is one of its node tables, which have the same
    // extension.
    if named_format == tntp::SYNTAX.format {
        return false;
    }
    // A damaged METIS file would pass for an adjacency list.
    if named_format == metis::SYNTAX.format && metis::has_header(text) {
        return true;
    }

    // Try the named format.
    let mut raw = RawGraph::default();
    if syntaxes::find(named_format).is_some_and(|syntax| (syntax.read)(text, &mut raw).is_ok()) {
        // Without its banner, Matrix Market can be recognised only by sizes that add up.
        let has_doubts = raw.log.notes.iter().any(|note| note.doubtful);
        return named_format != mtx::SYNTAX.format || !has_doubts;
    }

    // Try a table.
    let mut raw = RawGraph::default();
    let as_table = table::grid_from_text(text, None, options, &mut raw.log)
        .and_then(|(grid, format)| table::read(&grid, format, None, options, &mut raw));
    let is_plain_table =
        as_table.is_ok() && !text.contains(['{', '[', '<']) && raw.edge_count() > 1;
    let could_be_table = as_table.is_ok() || as_table.is_err_and(|error| error.is_ambiguous);
    // Other programs use these extensions too, so they are weak evidence.
    let is_common_extension =
        is_in_list(named_format.extension(), "m inp graph col dl lgl gdf xgmml");
    !(is_plain_table || (is_common_extension && could_be_table))
}
