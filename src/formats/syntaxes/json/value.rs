//! JSON values that are opened only when asked, and that know their place in the text.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::formats::error::{FormatError, Result};
use crate::formats::limits::{MAX_EDGES, check_edges};

/// The members in which formats keep the attributes of a vertex or an edge.
const WRAPPERS: [&str; 6] = [
    "data",
    "attributes",
    "properties",
    "metadata",
    "position",
    "attrs",
];

/// A slice of the text that is known to be valid JSON.
#[derive(Clone, Copy)]
pub struct Value<'a>(pub &'a str);

/// An object's members in order.
#[derive(Default)]
pub struct Object<'a>(pub Vec<(Cow<'a, str>, Value<'a>)>);

/// Collects an object's or an array's content, up to a limit.
struct Content;

impl<'a> Visitor<'a> for Content {
    type Value = Vec<&'a RawValue>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object or an array")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        let mut content = Vec::new();
        while let Some(item) = items.next_element()? {
            content.push(item);
            check_edges(content.len() as u64).map_err(de::Error::custom)?;
        }
        Ok(content)
    }

    fn visit_map<A: MapAccess<'a>>(self, mut members: A) -> Result<Self::Value, A::Error> {
        let mut content = Vec::new();
        while let Some((key, value)) = members.next_entry()? {
            content.extend::<[&RawValue; 2]>([key, value]);
            check_edges(content.len() as u64 / 2).map_err(de::Error::custom)?;
        }
        Ok(content)
    }
}

/// The values in `text`: one, or one after another as in JSON Lines.
pub fn parse(text: &str) -> Result<Vec<Value<'_>>> {
    let values = serde_json::Deserializer::from_str(text)
        .into_iter::<&RawValue>()
        .take(MAX_EDGES + 1);
    let values = values
        .map(|value| value.map(|value| Value(value.get())))
        .collect::<Result<Vec<_>, _>>();
    let values = values.map_err(|error| {
        let reason = error.to_string();
        let reason = if error.is_eof() {
            "it ends early, as if cut short"
        } else {
            reason.split(" at line").next().unwrap_or_default()
        };
        FormatError::at(
            error.line() as u32,
            format!("the JSON is broken at column {}: {reason}", error.column()),
        )
    })?;
    check_edges(values.len() as u64).map(|()| values)
}

impl<'a> Value<'a> {
    pub fn is_object(self) -> bool {
        self.0.starts_with('{')
    }

    pub fn is_array(self) -> bool {
        self.0.starts_with('[')
    }

    pub fn is_nested(self) -> bool {
        self.is_object() || self.is_array()
    }

    fn content(self) -> Result<impl Iterator<Item = Self>> {
        let content = serde_json::Deserializer::from_str(self.0).deserialize_any(Content);
        let content = content.map_err(|error| {
            FormatError::new(
                error
                    .to_string()
                    .split(" at line")
                    .next()
                    .unwrap_or_default(),
            )
        })?;
        Ok(content.into_iter().map(|value| Self(value.get())))
    }

    /// Nothing, unless it is an array.
    pub fn items(self) -> Result<Vec<Self>> {
        Ok(if self.is_array() {
            self.content()?.collect()
        } else {
            Vec::new()
        })
    }

    /// Nothing, unless it is an object.
    pub fn object(self) -> Result<Object<'a>> {
        if !self.is_object() {
            return Ok(Object::default());
        }
        let mut content = self.content()?;
        Ok(Object(
            std::iter::from_fn(|| Some((content.next()?.text(), content.next()?))).collect(),
        ))
    }

    /// A string's content; nothing for null; anything else as it is written.
    pub fn text(self) -> Cow<'a, str> {
        match self
            .0
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
        {
            Some(inner) if inner.contains('\\') => {
                serde_json::from_str(self.0).map_or(Cow::Borrowed(inner), Cow::Owned)
            }
            Some(inner) => Cow::Borrowed(inner),
            None => Cow::Borrowed(if self.0 == "null" { "" } else { self.0 }),
        }
    }

    /// Like [`Self::text`], with a list or an object on one line.
    pub fn one_line(self) -> Cow<'a, str> {
        if self.is_nested() && self.0.contains('\n') {
            self.0.lines().map(str::trim).collect::<String>().into()
        } else {
            self.text()
        }
    }

    /// The value as a vertex's id: 7, 7.0 and "7" are one, and the tuple `[0, 1]` does not depend on its layout.
    pub fn id(self) -> Option<Cow<'a, str>> {
        match self.0.as_bytes()[0] {
            b'{' | b'n' => None,
            b'[' => Some(
                self.0
                    .split_whitespace()
                    .collect::<String>()
                    .replace(',', ", ")
                    .into(),
            ),
            b'-' | b'0'..=b'9' if self.0.contains(['.', 'e', 'E']) => {
                let whole = self
                    .0
                    .parse::<f64>()
                    .ok()
                    .filter(|value| value.fract() == 0.0 && value.abs() < 1e15);
                Some(whole.map_or(self.text(), |value| (value as i64).to_string().into()))
            }
            _ => Some(self.text()),
        }
    }
}

impl<'a> Object<'a> {
    /// The member with this key, in any letter case, unless it is null.
    pub fn get(&self, key: &str) -> Option<Value<'a>> {
        let exact = self.0.iter().find(|(name, _)| name == key);
        let found = exact.or_else(|| {
            self.0
                .iter()
                .find(|(name, _)| name.trim().eq_ignore_ascii_case(key))
        });
        found
            .map(|&(_, value)| value)
            .filter(|value| value.0 != "null")
    }

    pub fn any(&self, keys: &[&str]) -> Option<Value<'a>> {
        keys.iter().find_map(|key| self.get(key))
    }

    /// The object with the members of its `data`, `attributes` and the like after its own.
    pub fn flattened(mut self) -> Result<Self> {
        for index in 0..self.0.len() {
            let (name, value) = &self.0[index];
            if WRAPPERS.contains(&name.as_ref()) {
                let inner = value.object()?;
                self.0.extend(inner.0);
            }
        }
        Ok(self)
    }

    /// The members as text, but for those that [`Self::flattened`] opens.
    pub fn attributes(&self) -> impl Iterator<Item = (&str, Cow<'a, str>)> {
        let kept = self
            .0
            .iter()
            .filter(|(name, value)| !(value.is_object() && WRAPPERS.contains(&name.as_ref())));
        kept.map(|(name, value)| (name.as_ref(), value.one_line()))
    }
}
