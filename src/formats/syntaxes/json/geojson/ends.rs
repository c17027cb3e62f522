//! Finds the properties that name a line's two ends, and checks them against the geometry.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::features::{Features, LineFeature, Place, Position, place};
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::find_ends;
use crate::formats::raw_graph::RawGraph;
use crate::formats::report::Choice;

/// How far a line may stop short of its vertex, or run beside another, as a fraction of the median
/// span of a line.
const MAX_END_OFFSET: f64 = 0.25;

/// The keys of the two properties that name the ends.
pub type EndKeys = [String; 2];

/// The names of a feature's two ends, if it has both.
pub fn names<'a>(feature: &LineFeature<'a>, keys: &EndKeys) -> Option<[Cow<'a, str>; 2]> {
    let name = |key: &String| {
        feature
            .properties
            .get(key)?
            .id()
            .filter(|name| !name.is_empty())
    };
    Some([name(&keys[0])?, name(&keys[1])?])
}

/// The keys that the user gave, or else those that the geometry confirms. Properties `from` and
/// `to` may also hold house numbers or cross streets, which it does not confirm.
pub fn find_keys(features: &Features<'_>, raw: &mut RawGraph) -> Result<Option<EndKeys>> {
    let lines = &features.lines;
    let chosen = raw.chosen_ends.clone().map(EndKeys::from);
    let found = || {
        let members = &lines.first().or(features.unlocated.first())?.properties.0;
        let ((first, second), _) = find_ends(members.iter().map(|(name, _)| name.as_ref()))?;
        Some([first, second].map(|end| members[end].0.to_string()))
    };
    let Some(keys) = chosen.clone().or_else(found) else {
        return Ok(None);
    };
    let [one, other] = keys.each_ref().map(|key| quoted(key));
    match (
        lines.iter().find(|line| names(line, &keys).is_none()),
        chosen,
    ) {
        (None, Some(_)) => Ok(Some(keys)),
        (Some(incomplete), Some(_)) => Err(FormatError::at(
            incomplete.line,
            format!("the line does not have both {one} and {other}"),
        )
        .with_choice(Choice::Ends)),
        (None, None) if agrees_with_geometry(lines, &keys) => Ok(Some(keys)),
        (None, None) => {
            raw.log.note_with_choice(
                Choice::Ends,
                format!("{one} and {other} do not agree with where the lines end."),
            );
            Ok(None)
        }
        (Some(incomplete), None) => {
            let line = incomplete.line;
            raw.log.note_doubt(
                Choice::Ends,
                format!(
                    "{one} and {other} are not taken for the ends, as the feature on line \
                    {line} lacks one."
                ),
            );
            Ok(None)
        }
    }
}

/// Whether the names behave like vertices. There must be hardly more names than places, few lines
/// with the same two names, and few lines that end far from where their name is.
fn agrees_with_geometry(lines: &[LineFeature<'_>], keys: &EndKeys) -> bool {
    let distance = |a: Position, b: Position| libm::hypot(a[0] - b[0], a[1] - b[1]);
    let named = || {
        lines
            .iter()
            .filter_map(|line| names(line, keys).zip(line.endpoints()))
    };
    let positions = positions(lines, keys);
    let mut spans = Vec::from_iter(named().map(|(_, [a, b])| distance(a, b)));
    spans.sort_by(f64::total_cmp);
    let median_span = spans.get(spans.len() / 2).copied().unwrap_or(0.0);
    let misplaced_ends = |(names, [a, b]): ([Cow<'_, str>; 2], [Position; 2])| {
        let is_far = |at: Position| {
            distance(at, a).min(distance(at, b)) > MAX_END_OFFSET * median_span.max(distance(a, b))
        };
        names
            .iter()
            .filter(|&name| is_far(positions[&**name]))
            .count()
    };
    let places = named()
        .flat_map(|(_, endpoints)| endpoints)
        .map(|endpoint| place(&endpoint))
        .collect::<HashSet<_>>()
        .len();
    let pairs = named()
        .map(|(names, _)| names)
        .filter(|[u, v]| u != v)
        .collect::<HashSet<_>>()
        .len();
    let has_few_names = positions.len() * 4 <= places * 5;
    let has_varied_pairs = pairs * 3 >= lines.len();
    let is_well_placed = named().map(misplaced_ends).sum::<usize>() * 5 <= lines.len();
    has_few_names && has_varied_pairs && is_well_placed
}

/// The position of each name, by a vote. A line may be drawn backwards, so each name votes for both
/// endpoints of its line, with more weight for its own.
pub fn positions<'a>(lines: &[LineFeature<'a>], keys: &EndKeys) -> HashMap<Cow<'a, str>, Position> {
    let mut votes: HashMap<(Cow<'a, str>, Place), u32> = HashMap::new();
    let mut best: HashMap<Cow<'a, str>, (u32, Position)> = HashMap::new();
    for (names, endpoints) in lines
        .iter()
        .filter_map(|line| names(line, keys).zip(line.endpoints()))
    {
        for (side, endpoint, weight) in [(0, 0, 3), (1, 1, 3), (0, 1, 2), (1, 0, 2)] {
            let count = votes
                .entry((names[side].clone(), place(&endpoints[endpoint])))
                .or_default();
            *count += weight;
            let leader = best.entry(names[side].clone()).or_default();
            if *count > leader.0 {
                *leader = (*count, endpoints[endpoint]);
            }
        }
    }
    best.into_iter()
        .map(|(name, (_, position))| (name, position))
        .collect()
}
