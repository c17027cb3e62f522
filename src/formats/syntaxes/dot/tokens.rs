//! The tokens of DOT.

use std::borrow::Cow;

use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::entities;
use crate::formats::lexical::lines::Lines;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    /// A name, a numeral or a keyword.
    Word(&'a str),
    /// What stands between the quotes, with its backslashes.
    Quoted(Cow<'a, str>),
    Html(&'a str),
    /// `--` or `->`.
    Edge,
    Mark(char),
    End,
}

impl<'a> Token<'a> {
    pub fn is(&self, keyword: &str) -> bool {
        matches!(self, Self::Word(word) if word.eq_ignore_ascii_case(keyword))
    }

    /// The token as an identifier, in which only a quote and a line end are escaped: `"a\\b"` is not `"a\b"`.
    pub fn id(&self) -> Option<Cow<'a, str>> {
        match self {
            Self::Word(text) | Self::Html(text) => Some(Cow::Borrowed(text)),
            Self::Quoted(text) if !text.contains('\\') => Some(text.clone()),
            Self::Quoted(text) => {
                let parts: Vec<String> = text
                    .split("\\\\")
                    .map(|part| part.replace("\\\"", "\"").replace("\\\n", ""))
                    .collect();
                Some(Cow::Owned(parts.join("\\\\")))
            }
            _ => None,
        }
    }

    /// The token as an attribute's name or value, in which two backslashes stand for one.
    pub fn text(&self) -> Cow<'a, str> {
        match self {
            Self::Quoted(text) if text.contains('\\') => Cow::Owned(unescape(text, None)),
            _ => self.id().unwrap_or_default(),
        }
    }

    /// The token as the label of the vertex `id`, which `\N` stands for.
    pub fn label(&self, id: &str) -> String {
        match self {
            Self::Quoted(text) => entities::decode(&unescape(text, Some(id))).into_owned(),
            Self::Html(markup) => {
                let texts = markup
                    .split('<')
                    .map(|part| part.split_once('>').map_or(part, |(_, text)| text));
                entities::decode(
                    &texts
                        .flat_map(str::split_whitespace)
                        .collect::<Vec<_>>()
                        .join(" "),
                )
                .into_owned()
            }
            _ => self.id().unwrap_or_default().into_owned(),
        }
    }
}

fn unescape(text: &str, mut id: Option<&str>) -> String {
    let mut plain = String::new();
    let mut letters = text.chars();
    while let Some(letter) = letters.next() {
        match (if letter == '\\' { letters.next() } else { None }, id) {
            (None, _) => plain.push(letter),
            (Some('\n'), _) => {}
            (Some(escaped @ ('"' | '\\')), _) => plain.push(escaped),
            (Some('n' | 'l' | 'r'), Some(_)) => plain.push('\n'),
            // Once only, or a long id and a long label would multiply.
            (Some('N'), Some(_)) => plain.push_str(id.replace("").unwrap_or_default()),
            (Some(other), _) => plain.extend(['\\', other]),
        }
    }
    plain
}

pub struct Tokens<'a> {
    rest: &'a str,
    lines: Lines<'a>,
    /// The token that has not been taken yet, and its line.
    pub next: Token<'a>,
    pub line: u32,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let mut tokens = Self {
            rest: text,
            lines: Lines::new(text),
            next: Token::End,
            line: 1,
        };
        tokens.take()?;
        Ok(tokens)
    }

    pub fn take(&mut self) -> Result<Token<'a>> {
        self.skip_blanks();
        self.line = self.lines.of(self.rest);
        let token = self.scan()?;
        Ok(std::mem::replace(&mut self.next, token))
    }

    /// Takes the next token if it is `mark`.
    pub fn eat(&mut self, mark: char) -> Result<bool> {
        if self.next == Token::Mark(mark) {
            self.take().map(|_| true)
        } else {
            Ok(false)
        }
    }

    fn skip_blanks(&mut self) {
        loop {
            self.rest = self.rest.trim_start();
            let (start, closer) = match self.rest.as_bytes() {
                [b'/', b'*', ..] => (2, "*/"),
                [b'/', b'/', ..] | [b'#', ..] => (1, "\n"),
                _ => return,
            };
            let end = self.rest[start..]
                .find(closer)
                .map_or(self.rest.len(), |at| start + at + closer.len());
            self.rest = &self.rest[end..];
        }
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn scan(&mut self) -> Result<Token<'a>> {
        let is_word = |letter: char| {
            letter.is_ascii_alphanumeric()
                || "_.".contains(letter)
                || !letter.is_ascii() && !letter.is_whitespace()
        };
        let Some(first) = self.rest.chars().next() else {
            return Ok(Token::End);
        };
        if self.rest.starts_with("--") || self.rest.starts_with("->") {
            self.advance(2);
            return Ok(Token::Edge);
        }
        match first {
            '"' => self.quoted(),
            '<' => {
                let mut depth = 0;
                let end = self.rest.find(|letter| {
                    depth += i64::from(letter == '<') - i64::from(letter == '>');
                    depth == 0
                });
                let end =
                    end.ok_or_else(|| FormatError::at(self.line, "a < is opened and not closed"))?;
                Ok(Token::Html(&self.advance(end + 1)[1..end]))
            }
            _ if is_word(first)
                || first == '-'
                    && self.rest[1..].starts_with(|it: char| it.is_ascii_digit() || it == '.') =>
            {
                let end_from = |start: usize| {
                    self.rest[start..]
                        .find(|it| !is_word(it))
                        .map_or(self.rest.len(), |at| start + at)
                };
                let mut end = end_from(first.len_utf8());
                // Graphviz wants quotes round 1e-05, but programs print it bare.
                let is_mantissa = self.rest[..end]
                    .strip_suffix(['e', 'E'])
                    .is_some_and(|it| it.parse::<f64>().is_ok());
                if is_mantissa
                    && matches!(self.rest.as_bytes()[end..], [b'-' | b'+', b'0'..=b'9', ..])
                {
                    end = end_from(end + 1);
                }
                Ok(Token::Word(self.advance(end)))
            }
            _ => {
                self.advance(first.len_utf8());
                Ok(Token::Mark(first))
            }
        }
    }

    /// One string, or several joined by `+`.
    fn quoted(&mut self) -> Result<Token<'a>> {
        let mut text = Cow::Borrowed("");
        loop {
            let mut is_escaped = false;
            let end = self.rest[1..].find(|letter| {
                let is_end = letter == '"' && !is_escaped;
                is_escaped = letter == '\\' && !is_escaped;
                is_end
            });
            let end =
                end.ok_or_else(|| FormatError::at(self.line, "a quote is opened and not closed"))?;
            text += &self.advance(end + 2)[1..=end];
            self.skip_blanks();
            match self
                .rest
                .strip_prefix('+')
                .map(str::trim_start)
                .filter(|rest| rest.starts_with('"'))
            {
                Some(rest) => self.rest = rest,
                None => return Ok(Token::Quoted(text)),
            }
        }
    }
}
