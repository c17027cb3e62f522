//! One file, archive member or sheet, and how likely it is to hold the graph.

use std::borrow::Cow;

use crate::formats::containers::archive::Member;
use crate::formats::containers::encoding::decode;
use crate::formats::containers::workbook::{self, Sheet};
use crate::formats::error::{FormatError, Result};
use crate::formats::import::detect::detect;
use crate::formats::import::report::{Choice, ImportLog};
use crate::formats::lexical::cell::UNCALCULATED_ADVICE;
use crate::formats::lexical::quoting::{excerpt, quoted};
use crate::formats::lexical::vocabulary::among;
use crate::formats::raw_graph::RawGraph;
use crate::formats::syntaxes::{
    self,
    json::{self, geojson},
    metis, mtx, tgf, tntp,
};
use crate::formats::table::{self, Grid, vertices};
use crate::formats::{Format, ImportOptions, Project, project};
use crate::text::counted;

pub enum Content<'a> {
    /// Text in a format with a syntax of its own.
    Text(Cow<'a, str>, Format),
    Table(Grid, Format),
}

pub struct Part<'a> {
    /// What the user calls it: the name of the file, or of the sheet.
    pub name: String,
    /// What errors call it.
    pub place: String,
    pub content: Result<Content<'a>>,
    pub log: ImportLog,
    is_hidden: bool,
}

/// From the likeliest to hold the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PartKind {
    /// Its content says so.
    Graph,
    /// Its name says so.
    Named,
    Unknown,
    /// A hidden sheet that could hold a graph.
    Hidden,
    Vertices,
    Documentation,
}

impl<'a> Part<'a> {
    /// A member's text, or each of its sheets.
    pub fn load(member: &'a Member<'_>, options: &ImportOptions) -> Vec<Self> {
        let name = member.name.clone();
        let mut log = ImportLog::default();
        let Some(format) = member.workbook else {
            let content = load_text(member, options, &mut log);
            return vec![Self {
                place: name.clone(),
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
                .map(|sheet| Self::of_sheet(sheet, &name, format, log.clone()))
                .collect(),
            Err(error) => vec![Self {
                place: name.clone(),
                name,
                content: Err(error),
                log,
                is_hidden: false,
            }],
        }
    }

    fn of_sheet(sheet: Sheet, file: &str, format: Format, mut log: ImportLog) -> Self {
        let Sheet {
            name,
            grid,
            is_hidden,
            uncalculated,
        } = sheet;
        if uncalculated > 0 {
            log.doubt(
                None,
                format!(
                    "In {} there is {UNCALCULATED_ADVICE}.",
                    counted(uncalculated, "cell")
                ),
            );
        }
        if is_hidden {
            log.tell(format!("The sheet {} is hidden.", quoted(&name)));
        }
        Self {
            place: format!("{file}, sheet {name}"),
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
        match self.kind_if_shown() {
            PartKind::Graph | PartKind::Named | PartKind::Unknown if self.is_hidden => {
                PartKind::Hidden
            }
            kind => kind,
        }
    }

    fn kind_if_shown(&self) -> PartKind {
        let name = self.base_name().to_lowercase();
        let has_word = |words: &str| {
            name.split(|letter: char| !letter.is_alphabetic())
                .any(|word| among(word, words))
        };
        let format = Format::from_file_name(&name);
        let is_tabular = !name.contains('.')
            || name.ends_with(".txt")
            || name.ends_with(".tntp")
            || matches!(format, Some(Format::CSV | Format::TSV));
        match self.grid() {
            None if matches!(&self.content, Ok(Content::Text(text, format)) if *format == geojson::SYNTAX.format && !geojson::has_lines(text)) =>
            {
                let has_points = matches!(&self.content, Ok(Content::Text(text, _)) if geojson::has_points(text));
                if has_points {
                    PartKind::Vertices
                } else {
                    PartKind::Documentation
                }
            }
            None if self.content.is_ok() && !has_word("meta metadata datapackage") => {
                PartKind::Graph
            }
            Some(grid)
                if table::has_named_ends(grid) && !has_word("readme") || table::is_matrix(grid) =>
            {
                PartKind::Graph
            }
            _ if has_word(
                "readme license licence meta metadata datapackage notes about html md pdf",
            ) =>
            {
                PartKind::Documentation
            }
            Some(grid)
                if vertices::has_ids(grid)
                    || is_tabular && has_word("node nodes nodelist vertex vertices") =>
            {
                PartKind::Vertices
            }
            Some(grid) if grid.rows(0).all(|row| row.width() < 2) && format.is_none() => {
                PartKind::Documentation
            }
            _ if format.is_some() || has_word("out edge edges edgelist links") => PartKind::Named,
            _ => PartKind::Unknown,
        }
    }

    /// Fills `raw`, unless the part is a project, which is given back whole.
    pub fn read(
        &self,
        options: &ImportOptions,
        raw: &mut RawGraph,
    ) -> Result<(Format, Option<Project>)> {
        let hint = Format::from_file_name(&self.name);
        let format = match self.content.as_ref().map_err(Clone::clone)? {
            Content::Text(text, Format::PROJECT) => {
                let project = project::finding::lone_link(text)
                    .and_then(|link| Project::from_fragment(&link));
                return Ok((
                    Format::PROJECT,
                    Some(project.unwrap_or_else(|| Project::from_json(text))?),
                ));
            }
            Content::Text(text, format) => {
                let syntax = syntaxes::find(*format)
                    .ok_or_else(|| FormatError::new(format!("this is not an {}", format.name())));
                (syntax.map_err(|error| error.choose(Choice::Format))?.read)(text, raw)
                    .map(|()| *format)?
            }
            &Content::Table(ref grid, format) if format.is_workbook() => {
                let shape = table::read(grid, format, None, options, raw)?;
                if shape == Format::MATRIX {
                    raw.log.tell("The sheet holds an adjacency matrix.");
                }
                format
            }
            Content::Table(grid, outline) => table::read(grid, *outline, hint, options, raw)?,
        };
        let is_misnamed = |hint: &Format| {
            *hint != format
                && !(*hint == json::SYNTAX.format && json::DIALECTS.contains(&format))
                && [*hint, format]
                    .iter()
                    .any(|&it| syntaxes::find(it).is_some())
        };
        if let Some(hint) = hint
            .filter(is_misnamed)
            .filter(|_| options.format.is_none())
        {
            raw.log.tell(format!(
                "The name suggests {}, but the content is {}.",
                hint.name(),
                format.name()
            ));
        }
        Ok((format, None))
    }
}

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
    let hint = Format::from_file_name(&member.name);
    let has_syntax = |format: &Format| {
        syntaxes::find(*format).is_some() || *format == Format::PROJECT || format.is_workbook()
    };
    let format = match options.format {
        Some(asked) => Some(asked).filter(has_syntax),
        None if options.ends.is_some() || options.separator.is_some() => {
            detect(&text).ok().flatten().filter(|format| {
                ![
                    tgf::SYNTAX.format,
                    metis::SYNTAX.format,
                    syntaxes::lgl::SYNTAX.format,
                ]
                .contains(format)
            })
        }
        None => detect(&text)?.or_else(|| {
            hint.filter(has_syntax)
                .filter(|&hint| bears_out(hint, &text, options))
        }),
    };
    log.reading.format = format.or(options.format);
    match format {
        Some(format) => Ok(Content::Text(text, format)),
        None => table::grid_from_text(&text, hint, options, log)
            .map(|(grid, outline)| Content::Table(grid, outline)),
    }
}

/// Whether to go by the extension where the content shows no syntax: yes, unless only a table reads without doubt.
fn bears_out(hint: Format, text: &str, options: &ImportOptions) -> bool {
    // A network in TNTP says so itself, and its tables of nodes have the same extension.
    if hint == tntp::SYNTAX.format {
        return false;
    }
    // A damaged METIS file would pass for an adjacency list.
    if hint == metis::SYNTAX.format && metis::has_header(text) {
        return true;
    }
    let mut raw = RawGraph::default();
    if syntaxes::find(hint).is_some_and(|syntax| (syntax.read)(text, &mut raw).is_ok()) {
        // Without its banner, Matrix Market is known only by sizes that add up.
        return hint != mtx::SYNTAX.format || !raw.log.notes.iter().any(|note| note.doubtful);
    }
    raw = RawGraph::default();
    let read = table::grid_from_text(text, None, options, &mut raw.log)
        .and_then(|(grid, outline)| table::read(&grid, outline, None, options, &mut raw));
    let is_plain = !text.contains(['{', '[', '<']) && raw.edge_count() > 1;
    // Other programs use these extensions too, so a table under one of them is a table, whatever its faults.
    let is_shared = among(hint.extension(), "m inp graph col dl lgl gdf xgmml");
    !(read.is_ok() && is_plain
        || is_shared && (read.is_ok() || read.is_err_and(|error| error.is_ambiguous)))
}
