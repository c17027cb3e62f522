//! JSON values that are parsed one level at a time, and that stay slices of the text so that their
//! lines can be found.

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

/// Collects an array's items, or an object's keys and values in turn, up to the limit on edges.
struct ChildCollector;

impl<'a> Visitor<'a> for ChildCollector {
    type Value = Vec<&'a RawValue>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object or an array")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        let mut children = Vec::new();
        while let Some(item) = items.next_element()? {
            children.push(item);
            check_edges(children.len() as u64).map_err(de::Error::custom)?;
        }
        Ok(children)
    }

    fn visit_map<A: MapAccess<'a>>(self, mut members: A) -> Result<Self::Value, A::Error> {
        let mut children = Vec::new();
        while let Some((key, value)) = members.next_entry()? {
            children.extend::<[&RawValue; 2]>([key, value]);
            check_edges(children.len() as u64 / 2).map_err(de::Error::custom)?;
        }
        Ok(children)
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
        let full = error.to_string();
        let reason = if error.is_eof() {
            "it ends early, as if cut short"
        } else {
            without_position(&full)
        };
        FormatError::at(
            error.line() as u32,
            format!("the JSON is broken at column {}: {reason}", error.column()),
        )
    })?;
    check_edges(values.len() as u64).map(|()| values)
}

/// An error of serde_json without the line and column at its end.
fn without_position(message: &str) -> &str {
    message.split(" at line").next().unwrap_or_default()
}

impl<'a> Value<'a> {
    pub fn is_object(self) -> bool {
        self.0.starts_with('{')
    }

    pub fn is_array(self) -> bool {
        self.0.starts_with('[')
    }

    pub fn is_string(self) -> bool {
        self.0.starts_with('"')
    }

    /// Whether it is an object or an array.
    pub fn is_nested(self) -> bool {
        self.is_object() || self.is_array()
    }

    fn children(self) -> Result<impl Iterator<Item = Self>> {
        let children = serde_json::Deserializer::from_str(self.0).deserialize_any(ChildCollector);
        let children =
            children.map_err(|error| FormatError::new(without_position(&error.to_string())))?;
        Ok(children.into_iter().map(|value| Self(value.get())))
    }

    /// The items of an array. Any other value has none.
    pub fn items(self) -> Result<Vec<Self>> {
        Ok(if self.is_array() {
            self.children()?.collect()
        } else {
            Vec::new()
        })
    }

    /// The members of an object. Any other value has none.
    pub fn object(self) -> Result<Object<'a>> {
        if !self.is_object() {
            return Ok(Object::default());
        }
        let mut children = self.children()?;
        let mut members = Vec::new();
        while let (Some(key), Some(value)) = (children.next(), children.next()) {
            members.push((key.text(), value));
        }
        Ok(Object(members))
    }

    /// The content of a string, an empty text for null, and any other value as it is written.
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

    /// The value as a vertex's id, unless it is an object or null. The values 7, 7.0 and "7" give
    /// one id, and that of a tuple such as `[0, 1]` does not depend on its spacing.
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

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(key, _)| key.as_ref())
    }

    /// The member with the first of `keys` that is present.
    pub fn get_any(&self, keys: &[&str]) -> Option<Value<'a>> {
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

    /// The members as text, except for the wrappers that [`Self::flattened`] opens.
    pub fn attributes(&self) -> impl Iterator<Item = (&str, Cow<'a, str>)> {
        let kept = self
            .0
            .iter()
            .filter(|(name, value)| !(value.is_object() && WRAPPERS.contains(&name.as_ref())));
        kept.map(|(name, value)| (name.as_ref(), value.one_line()))
    }
}
