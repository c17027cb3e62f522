//! GML, the Graph Modelling Language: keys and values, with lists in square brackets.

mod write;

use std::borrow::Cow;

use write::{ID_KEY, LABEL_KEY};

use super::syntax::Syntax;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::cell::parse_number;
use crate::formats::lexical::entities;
use crate::formats::lexical::lines::Lines;
use crate::formats::lexical::quoting::quoted;
use crate::formats::limits::check_nesting;
use crate::formats::raw_graph::{RawGraph, Role, VertexDescription};

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("gml", "GML", &["gml"]),
    sniff,
    read,
    write: Some(write::write),
};

enum Value<'a> {
    Text(Cow<'a, str>),
    /// Its pairs come next, and must be read to the end or skipped.
    List,
}

/// A pull parser, which yields one key and value at a time.
struct Parser<'a> {
    rest: &'a str,
    lines: Lines<'a>,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            lines: Lines::new(text),
            depth: 0,
        }
    }

    fn line(&mut self) -> u32 {
        self.lines.of(self.rest)
    }

    fn error_here(&mut self, message: impl Into<String>) -> FormatError {
        FormatError::at(self.line(), message)
    }

    /// Skips whitespace and comments.
    fn skip_blanks(&mut self) {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..].trim_start();
        }
    }

    fn word(&mut self) -> &'a str {
        let end = self
            .rest
            .find(|character: char| character.is_whitespace() || "[]\"".contains(character));
        let word;
        (word, self.rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        word
    }

    fn string(&mut self) -> Result<Cow<'a, str>> {
        let body = &self.rest[1..];
        // The format has no escapes, but some tools write \" anyway. A string may also end in a
        // backslash, so such a quote closes the string only if what comes next could follow a
        // value.
        let is_end =
            |&at: &usize| !body[..at].ends_with('\\') || could_follow_value(&body[at + 1..]);
        let end = body.match_indices('"').map(|(at, _)| at).find(is_end);
        let end = end.ok_or_else(|| self.error_here("a quote is opened and not closed"))?;
        self.rest = &body[end + 1..];
        let text = &body[..end];
        Ok(if text.contains('"') {
            entities::decode(&text.replace("\\\"", "\""))
                .into_owned()
                .into()
        } else {
            entities::decode(text)
        })
    }

    /// The next key of the open list and its value, or `None` at the list's end.
    fn next_pair(&mut self) -> Result<Option<(&'a str, Value<'a>)>> {
        self.skip_blanks();
        match (self.rest.chars().next(), self.depth) {
            (None, 0) => return Ok(None),
            (None, _) => {
                return Err(self.error_here("the file ends inside a list, as if cut short"));
            }
            (Some(']'), 1..) => {
                self.rest = &self.rest[1..];
                self.depth -= 1;
                return Ok(None);
            }
            _ => {}
        }
        let start = self.rest;
        let key = self.word();
        if !key.starts_with(|character: char| character.is_alphabetic() || character == '_') {
            return Err(self.error_here(format!(
                "expected a key, found {}",
                quoted(start.lines().next().unwrap_or_default())
            )));
        }
        self.skip_blanks();
        let value = match self.rest.chars().next() {
            Some('[') => {
                self.rest = &self.rest[1..];
                self.depth += 1;
                check_nesting(self.depth).map_err(|error| error.on_line(self.line()))?;
                Value::List
            }
            Some('"') => Value::Text(self.string()?),
            None | Some(']') => {
                return Err(self.error_here(format!("{} has no value", quoted(key))));
            }
            Some(_) => Value::Text(self.word().into()),
        };
        Ok(Some((key, value)))
    }

    fn skip(&mut self, value: &Value<'_>) -> Result<()> {
        if matches!(value, Value::List) {
            while let Some((_, inner)) = self.next_pair()? {
                self.skip(&inner)?;
            }
        }
        Ok(())
    }

    /// Enters the next graph of the file, and returns whether there is one among the next
    /// `max_pairs` pairs.
    fn find_graph(&mut self, max_pairs: usize) -> Result<bool> {
        for _ in 0..max_pairs {
            match self.next_pair()? {
                Some((key, Value::List)) if key.eq_ignore_ascii_case("graph") => return Ok(true),
                Some((_, value)) => self.skip(&value)?,
                None => break,
            }
        }
        Ok(false)
    }

    /// Reads a node. It returns the vertex, and the id that our export kept for it, if any.
    fn node(&mut self, raw: &mut RawGraph) -> Result<(u32, Option<String>)> {
        let line = self.line();
        let mut description = VertexDescription::default();
        let mut id = None;
        let mut label = None;
        let mut exported_id = None;
        let mut exported_label = None;
        while let Some((key, value)) = self.next_pair()? {
            match value {
                Value::Text(text) if key.eq_ignore_ascii_case("id") => id = id.or(Some(text)),
                Value::Text(text) if key.eq_ignore_ascii_case("label") => label = Some(text),
                Value::Text(text) if key == ID_KEY => exported_id = Some(text),
                Value::Text(text) if key == LABEL_KEY => exported_label = Some(text),
                Value::Text(text) => description.add_attribute(key, &text),
                Value::List if key.to_ascii_lowercase().ends_with("graphics") => {
                    self.graphics(&mut description)?
                }
                Value::List => self.skip(&value)?,
            }
        }
        let id = id
            .or(label.clone())
            .ok_or_else(|| FormatError::at(line, "the node has no id"))?;
        let vertex = raw.declare(&canonical_id(&id), line)?;
        let label = exported_label.or(label);
        description.set_label(label.as_deref().unwrap_or_default());
        raw.describe(vertex, description);
        // The vertex will be renamed, so compare its label with the id that it will have.
        if exported_id.is_some() {
            raw.vertices[vertex as usize].label = label
                .filter(|label| Some(label) != exported_id.as_ref())
                .map(Cow::into_owned);
        }
        Ok((vertex, exported_id.map(Cow::into_owned)))
    }

    /// Takes the position from a node's `graphics`. In `LabelGraphics` it takes the text, and
    /// ignores the position, which is the label's.
    fn graphics(&mut self, description: &mut VertexDescription) -> Result<()> {
        let mut point = [None; 2];
        while let Some((key, value)) = self.next_pair()? {
            match (key, &value) {
                ("x", Value::Text(text)) => point[0] = parse_number(text),
                ("y", Value::Text(text)) => point[1] = parse_number(text),
                ("text", Value::Text(text)) => {
                    description
                        .set_by_role(VertexDescription::role(key).unwrap_or(Role::Label(0)), text);
                    point = [None; 2];
                }
                ("center", Value::List) => self.graphics(description)?,
                _ => self.skip(&value)?,
            }
        }
        if let [Some(_), Some(_)] = point
            && !description.has_position()
        {
            description.set_position(point[0], point[1]);
        }
        Ok(())
    }

    fn edge(&mut self, raw: &mut RawGraph) -> Result<()> {
        let line = self.line();
        let mut ends = [None, None];
        let mut attributes = Vec::new();
        while let Some((key, value)) = self.next_pair()? {
            // Keys ignore case, but an attribute `Source` must not replace the end `source`.
            match value {
                Value::Text(text)
                    if key.eq_ignore_ascii_case("source")
                        && (key == "source" || ends[0].is_none()) =>
                {
                    ends[0] = Some(text)
                }
                Value::Text(text)
                    if key.eq_ignore_ascii_case("target")
                        && (key == "target" || ends[1].is_none()) =>
                {
                    ends[1] = Some(text)
                }
                Value::Text(text) => attributes.push((key, text)),
                Value::List => self.skip(&value)?,
            }
        }
        let [Some(source), Some(target)] = ends else {
            return Err(FormatError::at(
                line,
                "the edge needs both a source and a target",
            ));
        };
        let edge = raw.add_edge_by_ids(&canonical_id(&source), &canonical_id(&target), line)?;
        for (key, text) in &attributes {
            raw.edge_fields.set(edge, key, text);
        }
        Ok(())
    }
}

/// Whether `rest` starts with the end of a line or of a list, or with a key and its value.
fn could_follow_value(rest: &str) -> bool {
    const BLANKS: [char; 2] = [' ', '\t'];
    let next = rest.trim_start_matches(BLANKS);
    let after_key = next.trim_start_matches(|character: char| {
        character.is_ascii_alphanumeric() || character == '_'
    });
    let value = after_key.trim_start_matches(BLANKS);
    let has_key = next.len() < rest.len()
        && next.starts_with(char::is_alphabetic)
        && value.len() < after_key.len();
    let is_value = || match value.strip_prefix('"') {
        // A quote with nothing after it closes the string that is being read.
        Some(inner) => !inner.trim_start_matches(BLANKS).starts_with(['\n', ']']),
        None => {
            let end = value
                .find(|character: char| {
                    character.is_whitespace() || character == ']' || character == '"'
                })
                .unwrap_or(value.len());
            value.starts_with('[')
                || value[..end].parse::<f64>().is_ok() && !value[end..].starts_with('"')
        }
    };
    next.starts_with(['\n', ']']) || has_key && is_value()
}

/// One spelling for a numeric id, so that `7`, `07` and `7.0` are the same vertex.
fn canonical_id(id: &str) -> Cow<'_, str> {
    let whole = id
        .split_once('.')
        .filter(|(_, zeros)| zeros.bytes().all(|digit| digit == b'0'));
    whole
        .map_or(id, |(whole, _)| whole)
        .parse::<i64>()
        .map_or(Cow::Borrowed(id), |number| number.to_string().into())
}

fn sniff(text: &str) -> bool {
    Parser::new(text).find_graph(50).unwrap_or(false)
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut parser = Parser::new(text);
    if !parser.find_graph(usize::MAX)? {
        return Err(FormatError::new("the file has no graph [ … ]"));
    }
    raw.expects_declarations = true;
    let mut exported_ids = Vec::new();
    while let Some((key, value)) = parser.next_pair()? {
        match value {
            Value::List if key.eq_ignore_ascii_case("node") => {
                if let (vertex, Some(id)) = parser.node(raw)? {
                    exported_ids.push((vertex, id));
                }
            }
            Value::List if key.eq_ignore_ascii_case("edge") => parser.edge(raw)?,
            Value::Text(text) if key == "directed" => raw.is_directed = text == "1",
            _ => parser.skip(&value)?,
        }
    }
    if parser.find_graph(usize::MAX)? {
        raw.log.note_doubt(
            None,
            format!(
                "Read the first graph and skipped the rest, from line {}.",
                parser.line()
            ),
        );
    }
    raw.rename_all(exported_ids);
    Ok(())
}
