//! Chooses, among all the files, archive members and sheets, the part that holds the graph and the
//! part that describes its vertices.

use std::cmp::Reverse;
use std::ops::Range;

use super::part::{Part, PartKind};
use crate::formats::containers::archive::{Member, Unpacker};
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::quoting::{quoted, quoted_list};
use crate::formats::options::{ImportOptions, SourceFile};
use crate::formats::report::{Choice, ImportLog, Reading};

/// Everything that the user's files unpack to.
pub struct Unpacked<'a> {
    members: Vec<Member<'a>>,
    /// The members that came from the file that the user named as the vertex table.
    vertex_table_members: Range<usize>,
}

impl<'a> Unpacked<'a> {
    pub fn new(files: &'a [SourceFile], options: &ImportOptions) -> Result<Self> {
        let mut unpacker = Unpacker::default();
        let mut vertex_table_members = 0..0;
        for file in files {
            let first_member = unpacker.members.len();
            unpacker
                .add(&file.name, &file.bytes)
                .map_err(|error| error.in_file(&file.name))?;
            if options.vertex_table.as_ref() == Some(&file.name) {
                vertex_table_members = first_member..unpacker.members.len();
            }
        }
        Ok(Self {
            members: unpacker.members,
            vertex_table_members,
        })
    }
}

pub struct Selection<'a> {
    /// Every part, except those of the file that the user named as the vertex table.
    parts: Vec<Part<'a>>,
    /// The kind of each of `parts`.
    kinds: Vec<PartKind>,
    /// The index of the part that holds the graph.
    chosen: usize,
    pub named_vertex_table: Option<Part<'a>>,
}

impl<'a> Selection<'a> {
    pub fn new(unpacked: &'a Unpacked<'_>, options: &ImportOptions) -> Result<Self> {
        // The user's options about format and columns describe the edges. Until we know which of
        // several members holds those, only the encoding applies.
        let has_several_members = unpacked.members.len() > 1;
        let encoding_only = ImportOptions {
            encoding: options.encoding.clone(),
            ..ImportOptions::default()
        };
        let load_options = if has_several_members {
            &encoding_only
        } else {
            options
        };

        let mut parts = Vec::new();
        let mut member_of_part = Vec::new();
        let mut named_vertex_table = None;
        for (index, member) in unpacked.members.iter().enumerate() {
            let loaded = Part::load(member, load_options);
            if !unpacked.vertex_table_members.contains(&index) {
                parts.extend(loaded);
                member_of_part.resize(parts.len(), member);
            } else if named_vertex_table.is_none() {
                // Of a workbook, prefer the first sheet that looks like a vertex table.
                named_vertex_table = loaded
                    .into_iter()
                    .min_by_key(|part| part.kind() != PartKind::Vertices);
            }
        }

        let kinds = if parts.len() == 1 {
            vec![PartKind::Graph]
        } else {
            parts.iter().map(Part::kind).collect()
        };
        let chosen = match &options.part {
            Some(name) => find_by_name(&parts, name)?,
            None => most_promising(&parts, &kinds)?,
        };

        // Load the chosen text again with all the options. They do not affect how a sheet is
        // loaded.
        let member = member_of_part[chosen];
        if load_options != options
            && member.workbook.is_none()
            && let Some(reloaded) = Part::load(member, options).pop()
        {
            parts[chosen] = reloaded;
        }
        Ok(Self {
            parts,
            kinds,
            chosen,
            named_vertex_table,
        })
    }

    pub fn graph_part(&self) -> &Part<'a> {
        &self.parts[self.chosen]
    }

    /// The first other part that looks like a vertex table, with its index.
    pub fn detected_vertex_table(&self) -> Option<(usize, &Part<'a>)> {
        let is_vertex_table =
            |index: usize| index != self.chosen && self.kinds[index] == PartKind::Vertices;
        self.parts
            .iter()
            .enumerate()
            .find(|&(index, _)| is_vertex_table(index))
    }

    /// Records which parts the user can choose from, if there are several.
    pub fn list_parts(&self, reading: &mut Reading) {
        if self.parts.len() > 1 {
            reading.parts = self.parts.iter().map(|part| part.name.clone()).collect();
            reading.part = Some(self.graph_part().name.clone());
        }
    }

    /// Names the parts that were read neither as the graph nor as the vertex table `used_table`.
    pub fn report_skipped(
        &self,
        used_table: Option<usize>,
        options: &ImportOptions,
        log: &mut ImportLog,
    ) {
        let skipped: Vec<usize> = (0..self.parts.len())
            .filter(|&index| index != self.chosen && Some(index) != used_table)
            .collect();
        if skipped.is_empty() {
            return;
        }
        let chosen_name = quoted(&self.graph_part().name);
        let skipped_names = quoted_list(skipped.iter().map(|&index| &self.parts[index].name));
        let text = format!("Read {chosen_name} and skipped {skipped_names}.");

        let plausible_kind = self.kinds[self.chosen].max(PartKind::NamedAsGraph);
        let has_alternative = skipped
            .iter()
            .any(|&index| self.kinds[index] <= plausible_kind);
        if has_alternative && options.part.is_none() {
            log.note_doubt(Choice::Part, text);
        } else {
            log.note_with_choice(Choice::Part, text);
        }
    }
}

fn find_by_name(parts: &[Part<'_>], name: &str) -> Result<usize> {
    parts
        .iter()
        .position(|part| part.is_called(name))
        .ok_or_else(|| {
            let name = quoted(name);
            let known = quoted_list(parts.iter().map(|part| &part.name));
            FormatError::new(format!(
                "there is no sheet or member {name}; there are {known}"
            ))
            .with_choice(Choice::Part)
        })
}

/// The first part that is clearly a graph. Failing that, the tallest table of the likeliest kind.
fn most_promising(parts: &[Part<'_>], kinds: &[PartKind]) -> Result<usize> {
    let rank = |&index: &usize| {
        let height = match parts[index].grid() {
            Some(grid) if kinds[index] != PartKind::Graph => grid.height(),
            _ => 0,
        };
        (kinds[index], Reverse(height))
    };
    match (0..parts.len()).min_by_key(rank) {
        None => Err(FormatError::new("there is nothing in it to read")),
        Some(index) if kinds[index] == PartKind::Documentation => {
            Err(FormatError::new("nothing in it is a graph"))
        }
        Some(index) => Ok(index),
    }
}
