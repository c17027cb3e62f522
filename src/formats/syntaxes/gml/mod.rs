//! GML, the Graph Modelling Language: keys and values, with lists in square brackets.

mod write;

use std::borrow::Cow;

use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::number;
use crate::formats::lexical::entities;
use crate::formats::lexical::lines::Lines;
use crate::formats::lexical::quoting::quoted;
use crate::formats::limits::check_nesting;
use crate::formats::raw_graph::{RawGraph, Role, VertexDescription};
use crate::formats::syntaxes::syntax::Syntax;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("gml", "GML", &["gml"]),
    sniff,
    read,
    write: Some(write::write),
};

/// GML's ids are integers, and networkx needs labels to be unique. The export keeps what does not fit under these.
const ID_KEY: &str = "vertexId";
const LABEL_KEY: &str = "vertexLabel";

enum Value<'a> {
    Text(Cow<'a, str>),
    /// Its pairs come next, and must be read to the end or skipped.
    List,
}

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

    fn fault(&mut self, message: impl Into<String>) -> FormatError {
        FormatError::at(self.line(), message)
    }

    fn skip_blanks(&mut self) {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..].trim_start();
        }
    }

    fn word(&mut self) -> &'a str {
        let end = self
            .rest
            .find(|letter: char| letter.is_whitespace() || "[]\"".contains(letter));
        let word;
        (word, self.rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        word
    }

    fn string(&mut self) -> Result<Cow<'a, str>> {
        let body = &self.rest[1..];
        // The format has no escapes, but some tools write \" all the same. A string may also end in a backslash, so
        // such a quote closes it if what follows could follow a value.
        let is_end =
            |&at: &usize| !body[..at].ends_with('\\') || could_follow_value(&body[at + 1..]);
        let end = body.match_indices('"').map(|(at, _)| at).find(is_end);
        let end = end.ok_or_else(|| self.fault("a quote is opened and not closed"))?;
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
    fn pair(&mut self) -> Result<Option<(&'a str, Value<'a>)>> {
        self.skip_blanks();
        match (self.rest.chars().next(), self.depth) {
            (None, 0) => return Ok(None),
            (None, _) => return Err(self.fault("the file ends inside a list, as if cut short")),
            (Some(']'), 1..) => {
                self.rest = &self.rest[1..];
                self.depth = self.depth - 1;
                return Ok(None);
            }
            _ => {}
        }
        let start = self.rest;
        let key = self.word();
        if !key.starts_with(|letter: char| letter.is_alphabetic() || letter == '_') {
            return Err(self.fault(format!(
                "expected a key, found {}",
                quoted(start.lines().next().unwrap_or_default())
            )));
        }
        self.skip_blanks();
        let value = match self.rest.chars().next() {
            Some('[') => {
                self.rest = &self.rest[1..];
                self.depth = self.depth + 1;
                check_nesting(self.depth).map_err(|error| error.on_line(self.line()))?;
                Value::List
            }
            Some('"') => Value::Text(self.string()?),
            None | Some(']') => return Err(self.fault(format!("{} has no value", quoted(key)))),
            Some(_) => Value::Text(self.word().into()),
        };
        Ok(Some((key, value)))
    }

    fn skip(&mut self, value: &Value<'_>) -> Result<()> {
        while let Some((_, inner)) = if matches!(value, Value::List) {
            self.pair()?
        } else {
            None
        } {
            self.skip(&inner)?;
        }
        Ok(())
    }

    /// Enters the next graph of the file.
    fn find_graph(&mut self, within: usize) -> Result<bool> {
        for _ in 0..within {
            match self.pair()? {
                Some((key, Value::List)) if key.eq_ignore_ascii_case("graph") => return Ok(true),
                Some((_, value)) => self.skip(&value)?,
                None => break,
            }
        }
        Ok(false)
    }

    /// Reads a node, and gives it with the id that the export kept for it.
    fn node(&mut self, raw: &mut RawGraph) -> Result<(u32, Option<String>)> {
        let line = self.line();
        let mut description = VertexDescription::default();
        let [mut id, mut label, mut own_id, mut own_label] = [const { None }; 4];
        while let Some((key, value)) = self.pair()? {
            match value {
                Value::Text(text) if key.eq_ignore_ascii_case("id") => id = id.or(Some(text)),
                Value::Text(text) if key.eq_ignore_ascii_case("label") => label = Some(text),
                Value::Text(text) if key == ID_KEY => own_id = Some(text),
                Value::Text(text) if key == LABEL_KEY => own_label = Some(text),
                Value::Text(text) => description.offer(key, &text),
                Value::List if key.to_ascii_lowercase().ends_with("graphics") => {
                    self.graphics(&mut description)?
                }
                Value::List => self.skip(&value)?,
            }
        }
        let id = id
            .or(label.clone())
            .ok_or_else(|| FormatError::at(line, "the node has no id"))?;
        let vertex = raw.declare(&canonical(&id), line)?;
        let label = own_label.or(label);
        description.label(label.as_deref().unwrap_or_default());
        raw.describe(vertex, description);
        if own_id.is_some() {
            raw.vertices[vertex as usize].label = label
                .filter(|label| Some(label) != own_id.as_ref())
                .map(Cow::into_owned);
        }
        Ok((vertex, own_id.map(Cow::into_owned)))
    }

    fn graphics(&mut self, description: &mut VertexDescription) -> Result<()> {
        let mut point = [None; 2];
        while let Some((key, value)) = self.pair()? {
            match (key, &value) {
                ("x", Value::Text(text)) => point[0] = number(text),
                ("y", Value::Text(text)) => point[1] = number(text),
                ("text", Value::Text(text)) => {
                    description.take(VertexDescription::role(key).unwrap_or(Role::Label(0)), text);
                    point = [None; 2];
                }
                ("center", Value::List) => self.graphics(description)?,
                _ => self.skip(&value)?,
            }
        }
        if let [Some(_), Some(_)] = point
            && !description.is_placed()
        {
            description.place(point[0], point[1]);
        }
        Ok(())
    }

    fn edge(&mut self, raw: &mut RawGraph) -> Result<()> {
        let line = self.line();
        let mut ends = [None, None];
        let mut attributes = Vec::new();
        while let Some((key, value)) = self.pair()? {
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
        let edge = raw.join(&canonical(&source), &canonical(&target), line)?;
        attributes
            .iter()
            .for_each(|(key, text)| raw.fields.set(edge, key, text));
        Ok(())
    }
}

/// Whether `rest` starts with the end of a line or of a list, or with a key and its value.
fn could_follow_value(rest: &str) -> bool {
    const BLANKS: [char; 2] = [' ', '\t'];
    let next = rest.trim_start_matches(BLANKS);
    let after_key =
        next.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric() || letter == '_');
    let value = after_key.trim_start_matches(BLANKS);
    let has_key = next.len() < rest.len()
        && next.starts_with(char::is_alphabetic)
        && value.len() < after_key.len();
    let is_value = || match value.strip_prefix('"') {
        // A quote with nothing after it closes the string that is being read.
        Some(inner) => !inner.trim_start_matches(BLANKS).starts_with(['\n', ']']),
        None => {
            let end = value
                .find(|letter: char| letter.is_whitespace() || letter == ']' || letter == '"')
                .unwrap_or(value.len());
            value.starts_with('[')
                || value[..end].parse::<f64>().is_ok() && !value[end..].starts_with('"')
        }
    };
    next.starts_with(['\n', ']']) || has_key && is_value()
}

/// `7`, `07` and `7.0` are one id.
fn canonical(id: &str) -> Cow<'_, str> {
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
    raw.declares = true;
    let mut renamed = Vec::new();
    while let Some((key, value)) = parser.pair()? {
        match value {
            Value::List if key.eq_ignore_ascii_case("node") => {
                if let (vertex, Some(id)) = parser.node(raw)? {
                    renamed.push((vertex, id));
                }
            }
            Value::List if key.eq_ignore_ascii_case("edge") => parser.edge(raw)?,
            Value::Text(text) if key == "directed" => raw.directed = text == "1",
            _ => parser.skip(&value)?,
        }
    }
    if parser.find_graph(usize::MAX)? {
        raw.log.doubt(
            None,
            format!(
                "Read the first graph and skipped the rest, from line {}.",
                parser.line()
            ),
        );
    }
    raw.rename_all(renamed);
    Ok(())
}
