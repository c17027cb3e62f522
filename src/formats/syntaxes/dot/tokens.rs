//! The tokens of DOT.

use std::borrow::Cow;

use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::entities;
use crate::formats::lexical::lines::Lines;

/// The names and values in a statement's square brackets.
pub type Attributes<'a> = Vec<(Cow<'a, str>, Token<'a>)>;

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
    /// Whether the token is this keyword. Keywords ignore case.
    pub fn is(&self, keyword: &str) -> bool {
        matches!(self, Self::Word(word) if word.eq_ignore_ascii_case(keyword))
    }

    /// The token as an identifier. Only a quote and a line end are escaped in one, so `"a\\b"`
    /// differs from `"a\b"`.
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
                let words: Vec<&str> = texts.flat_map(str::split_whitespace).collect();
                entities::decode(&words.join(" ")).into_owned()
            }
            _ => self.id().unwrap_or_default().into_owned(),
        }
    }
}

/// Undoes the escapes of a quoted string. With `id`, the string is that vertex's label, which also
/// has escapes for line breaks and for the id.
fn unescape(text: &str, mut id: Option<&str>) -> String {
    let mut plain = String::new();
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match (
            if character == '\\' {
                characters.next()
            } else {
                None
            },
            id,
        ) {
            (None, _) => plain.push(character),
            (Some('\n'), _) => {}
            (Some(escaped @ ('"' | '\\')), _) => plain.push(escaped),
            (Some('n' | 'l' | 'r'), Some(_)) => plain.push('\n'),
            // The id is inserted only once, since a long id in a long label would take quadratic
            // space.
            (Some('N'), Some(_)) => plain.push_str(id.replace("").unwrap_or_default()),
            (Some(other), _) => plain.extend(['\\', other]),
        }
    }
    plain
}

/// A tokenizer with one token of lookahead.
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

    /// Returns the next token, and scans the one after it.
    pub fn take(&mut self) -> Result<Token<'a>> {
        self.skip_blanks();
        self.line = self.lines.of(self.rest);
        let token = self.scan()?;
        Ok(std::mem::replace(&mut self.next, token))
    }

    /// Takes the next token if it is `mark`, and returns whether it was.
    pub fn eat(&mut self, mark: char) -> Result<bool> {
        if self.next == Token::Mark(mark) {
            self.take().map(|_| true)
        } else {
            Ok(false)
        }
    }

    /// Skips whitespace and comments.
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
        let Some(first) = self.rest.chars().next() else {
            return Ok(Token::End);
        };
        if self.rest.starts_with("--") || self.rest.starts_with("->") {
            self.advance(2);
            return Ok(Token::Edge);
        }
        let starts_negative_number = first == '-'
            && self.rest[1..].starts_with(|next: char| next.is_ascii_digit() || next == '.');
        match first {
            '"' => self.quoted(),
            '<' => self.html(),
            _ if is_word_character(first) || starts_negative_number => Ok(self.word(first)),
            _ => {
                self.advance(first.len_utf8());
                Ok(Token::Mark(first))
            }
        }
    }

    /// An HTML string, which runs to the matching `>`.
    fn html(&mut self) -> Result<Token<'a>> {
        let mut depth = 0;
        let end = self.rest.find(|character| {
            depth += i64::from(character == '<') - i64::from(character == '>');
            depth == 0
        });
        let end = end.ok_or_else(|| FormatError::at(self.line, "a < is opened and not closed"))?;
        Ok(Token::Html(&self.advance(end + 1)[1..end]))
    }

    /// A name or a number that starts with the character `first`.
    fn word(&mut self, first: char) -> Token<'a> {
        let end_from = |start: usize| {
            let length = self.rest[start..].find(|character| !is_word_character(character));
            length.map_or(self.rest.len(), |length| start + length)
        };
        let mut end = end_from(first.len_utf8());
        // Graphviz requires quotes around 1e-05, but programs print it without them.
        let is_mantissa = self.rest[..end]
            .strip_suffix(['e', 'E'])
            .is_some_and(|digits| digits.parse::<f64>().is_ok());
        if is_mantissa && matches!(self.rest.as_bytes()[end..], [b'-' | b'+', b'0'..=b'9', ..]) {
            end = end_from(end + 1);
        }
        Token::Word(self.advance(end))
    }

    /// One string, or several joined by `+`.
    fn quoted(&mut self) -> Result<Token<'a>> {
        let mut text = Cow::Borrowed("");
        loop {
            let mut is_escaped = false;
            let end = self.rest[1..].find(|character| {
                let is_end = character == '"' && !is_escaped;
                is_escaped = character == '\\' && !is_escaped;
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

fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || "_.".contains(character)
        || (!character.is_ascii() && !character.is_whitespace())
}
