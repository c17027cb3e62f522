//! Parses JSON, or text that is nearly JSON, for the plain layouts and the dialects alike.

use super::lenient;
use super::value::{self, Object, Value};
use crate::formats::error::Result;
use crate::formats::raw_graph::RawGraph;

/// Parses JSON or near-JSON, and hands the values to `read` with the text that they lie in.
pub fn parse_with(
    text: &str,
    raw: &mut RawGraph,
    read: for<'a> fn(&'a str, &[Value<'a>], &mut RawGraph) -> Result<()>,
) -> Result<()> {
    lenient::check_depth(text)?;
    if let Ok(values) = value::parse(text) {
        return read(text, &values, raw);
    }
    let repaired = lenient::repair(text);
    lenient::check_depth(&repaired)?;
    let values = value::parse(&repaired)?;
    raw.log
        .note("The text is not strict JSON; it was read as JavaScript or Python would.");
    read(&repaired, &values, raw)
}

/// Like [`first_value_passes`], where that value must be an object.
pub fn root_object_passes(text: &str, words: &[&str], test: fn(&Object<'_>) -> bool) -> bool {
    lenient::skip_comments(text).starts_with('{')
        && first_value_passes(text, words, |root| {
            root.object().is_ok_and(|object| test(&object))
        })
}

/// Whether the first value in `text` passes `test`. Parsing is costly, so it is tried only if the
/// text contains all of `words`.
pub fn first_value_passes(text: &str, words: &[&str], test: impl Fn(Value<'_>) -> bool) -> bool {
    let passes = |json: &str| {
        let values = lenient::check_depth(json)
            .and_then(|()| value::parse(json))
            .ok()?;
        Some(test(*values.first()?))
    };
    words.iter().all(|word| text.contains(word))
        && passes(text).or_else(|| passes(&lenient::repair(text))) == Some(true)
}
