//! Parses the header of a DL file, which is everything before `data:`.

use std::iter::Peekable;

use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::lines::filled_lines;
use crate::formats::lexical::quoting::quoted;

/// A word and its line.
pub type Word<'a> = (&'a str, u32);

/// The words of a text, separated by whitespace, commas and equals signs. A word in quotes may
/// contain those.
pub fn words(text: &str) -> impl Iterator<Item = Word<'_>> {
    let is_separator =
        |character: char| character.is_whitespace() || matches!(character, ',' | '=');
    filled_lines(text).flat_map(move |(line, line_number)| {
        let pieces = line.split('"').zip([false, true].into_iter().cycle());
        let words = pieces.flat_map(move |(piece, is_quoted)| {
            piece.split(move |character| !is_quoted && is_separator(character))
        });
        words
            .filter(|word| !word.is_empty())
            .map(move |word| (word, line_number))
    })
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum DataLayout {
    #[default]
    FullMatrix,
    UpperHalf,
    LowerHalf,
    EdgeList,
    NodeList,
    /// A line for each row in turn: the number of its neighbours, then those.
    CountedNodeList,
}

#[derive(Default)]
pub struct Header<'a> {
    /// The number of rows and of columns. The two arrays below have the same order.
    pub sizes: [Option<u64>; 2],
    pub labels: [Vec<&'a str>; 2],
    /// Whether the labels stand among the data and not in the header.
    pub are_embedded: [bool; 2],
    pub layout: DataLayout,
    /// Whether the rows and the columns are different vertices.
    pub is_two_mode: bool,
    pub lacks_diagonal: bool,
    pub matrices: u64,
}

/// A keyword in lower case, without its colon.
pub fn keyword(word: &str) -> String {
    word.trim_end_matches(':')
        .chars()
        .take(20)
        .collect::<String>()
        .to_ascii_lowercase()
}

impl<'a> Header<'a> {
    /// Reads up to and including `data:`.
    pub fn read(words: &mut Peekable<impl Iterator<Item = Word<'a>>>) -> Result<Self> {
        let mut header = Self::default();
        // Which of the rows and the columns the next labels are for.
        let mut sides = 0..2;
        while let Some((word, line)) = words.next() {
            let mut value = || {
                words
                    .next()
                    .map(|(word, _)| keyword(word))
                    .unwrap_or_default()
            };
            let count = |value: String| {
                value.parse::<u64>().map_err(|_| {
                    FormatError::at(line, format!("{} needs a whole number", quoted(word)))
                })
            };
            match keyword(word).as_str() {
                "dl" | "" => {}
                "n" => header.sizes = [Some(count(value())?); 2],
                "nr" => header.sizes[0] = Some(count(value())?),
                "nc" => header.sizes[1] = Some(count(value())?),
                "nm" => header.matrices = count(value())?,
                "format" => header.set_layout(&value(), line)?,
                "diagonal" => header.lacks_diagonal = matches!(value().as_str(), "absent" | "no"),
                "row" => sides = 0..1,
                "col" | "column" => sides = 1..2,
                "matrix" | "level" => sides = 0..0,
                "labels" => header.read_labels(std::mem::replace(&mut sides, 0..2), words),
                "data" => {
                    words.next_if(|(word, _)| *word == ":");
                    let has_own_columns = header.sizes[0] != header.sizes[1]
                        || header.labels.iter().all(|labels| !labels.is_empty())
                            && header.labels[0] != header.labels[1];
                    header.is_two_mode |=
                        has_own_columns && header.sizes.iter().all(Option::is_some);
                    return Ok(header);
                }
                "datafile" => {
                    return Err(FormatError::at(
                        line,
                        "the DL file keeps its data in another file; put them under data:",
                    ));
                }
                _ => {
                    return Err(FormatError::at(
                        line,
                        format!("{} is not a keyword of DL", quoted(word)),
                    ));
                }
            }
        }
        Err(FormatError::new("the DL file has no line data:"))
    }

    fn set_layout(&mut self, name: &str, line: u32) -> Result<()> {
        self.is_two_mode = name.ends_with('2');
        self.layout = match name.trim_end_matches(['1', '2']) {
            "fullmatrix" | "full" | "fm" => DataLayout::FullMatrix,
            "upperhalf" | "uh" => DataLayout::UpperHalf,
            "lowerhalf" | "lh" => DataLayout::LowerHalf,
            "edgelist" | "el" => DataLayout::EdgeList,
            "nodelist" | "nl" => DataLayout::NodeList,
            "nodelist1b" | "nl1b" => DataLayout::CountedNodeList,
            _ => {
                return Err(FormatError::at(
                    line,
                    format!(
                        "the DL format {} is not read; export it as an edge list or a full matrix",
                        quoted(name)
                    ),
                ));
            }
        };
        Ok(())
    }

    /// Reads what follows `labels`, for the rows (side 0), the columns (side 1), both or neither.
    fn read_labels(
        &mut self,
        sides: std::ops::Range<usize>,
        words: &mut Peekable<impl Iterator<Item = Word<'a>>>,
    ) {
        words.next_if(|(word, _)| *word == ":");
        if words
            .next_if(|(word, _)| keyword(word) == "embedded")
            .is_some()
        {
            return self.are_embedded[sides].fill(true);
        }
        let expected = sides
            .clone()
            .next()
            .and_then(|side| self.sizes[side])
            .unwrap_or(0);
        let mut labels = Vec::new();
        // A label may be spelled like a keyword, as long as more labels are due and it has no
        // colon.
        let is_keyword = |word: &str, count: usize| {
            let is_known = [
                "data", "labels", "row", "col", "column", "matrix", "level", "format", "diagonal",
            ]
            .contains(&keyword(word).as_str());
            is_known && (word.ends_with(':') || count as u64 >= expected)
        };
        while let Some((label, _)) = words.next_if(|(word, _)| !is_keyword(word, labels.len())) {
            labels.push(label);
        }
        sides.for_each(|side| self.labels[side].clone_from(&labels));
    }
}
