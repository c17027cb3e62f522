//! The properties that name a line's two ends.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::features::{Features, LineFeature, Place, Position, place};
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::Choice;
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::find_ends;
use crate::formats::raw_graph::RawGraph;

/// A line stops short of its vertex, or is drawn beside another, by at most this share of a usual line's span.
const SLACK: f64 = 0.25;

pub type Keys = [String; 2];

pub fn names<'a>(feature: &LineFeature<'a>, keys: &Keys) -> Option<[Cow<'a, str>; 2]> {
    let name = |key: &String| {
        feature
            .properties
            .get(key)?
            .id()
            .filter(|name| !name.is_empty())
    };
    Some([name(&keys[0])?, name(&keys[1])?])
}

/// The keys that the user gave, or those that the geometry bears out: house numbers and cross streets it does not.
pub fn keys(features: &Features<'_>, raw: &mut RawGraph) -> Result<Option<Keys>> {
    let lines = &features.lines;
    let asked = raw.asked_ends.clone().map(Keys::from);
    let found = || {
        let members = &lines.first().or(features.unlocated.first())?.properties.0;
        let ((first, second), _) = find_ends(members.iter().map(|(name, _)| name.as_ref()))?;
        Some([first, second].map(|end| members[end].0.to_string()))
    };
    let Some(keys) = asked.clone().or_else(found) else {
        return Ok(None);
    };
    let [one, other] = keys.each_ref().map(|key| quoted(key));
    match (
        lines.iter().find(|line| names(line, &keys).is_none()),
        asked,
    ) {
        (None, Some(_)) => Ok(Some(keys)),
        (Some(odd), Some(_)) => Err(FormatError::at(
            odd.line,
            format!("the line does not have both {one} and {other}"),
        )
        .choose(Choice::Ends)),
        (None, None) if is_borne_out(lines, &keys) => Ok(Some(keys)),
        (None, None) => {
            raw.log.offer(
                Choice::Ends,
                format!("{one} and {other} do not agree with where the lines end."),
            );
            Ok(None)
        }
        (Some(odd), None) => {
            let line = odd.line;
            raw.log.doubt(
                Choice::Ends,
                format!("{one} and {other} are not taken for the ends, as the feature on line {line} lacks one."),
            );
            Ok(None)
        }
    }
}

/// Whether there are hardly more names than places, and nearly all lines with a name have a tip near one place.
fn is_borne_out(lines: &[LineFeature<'_>], keys: &Keys) -> bool {
    let distance = |a: Position, b: Position| libm::hypot(a[0] - b[0], a[1] - b[1]);
    let named = || {
        lines
            .iter()
            .filter_map(|line| names(line, keys).zip(line.tips()))
    };
    let positions = positions(lines, keys);
    let mut spans = Vec::from_iter(named().map(|(_, [a, b])| distance(a, b)));
    spans.sort_by(f64::total_cmp);
    let usual = spans.get(spans.len() / 2).copied().unwrap_or(0.0);
    let misfits = |(names, [a, b]): ([Cow<'_, str>; 2], [Position; 2])| {
        let is_far =
            |at: Position| distance(at, a).min(distance(at, b)) > SLACK * usual.max(distance(a, b));
        names
            .iter()
            .filter(|&name| is_far(positions[&**name]))
            .count()
    };
    let places = named()
        .flat_map(|(_, tips)| tips)
        .map(|tip| place(&tip))
        .collect::<HashSet<_>>()
        .len();
    let pairs = named()
        .map(|(names, _)| names)
        .filter(|[u, v]| u != v)
        .collect::<HashSet<_>>()
        .len();
    positions.len() * 4 <= places * 5
        && pairs * 3 >= lines.len()
        && named().map(misfits).sum::<usize>() * 5 <= lines.len()
}

/// Where each name is. A line may be drawn from its second end, so that is where most of its lines have a tip.
pub fn positions<'a>(lines: &[LineFeature<'a>], keys: &Keys) -> HashMap<Cow<'a, str>, Position> {
    let mut votes: HashMap<(Cow<'a, str>, Place), u32> = HashMap::new();
    let mut best: HashMap<Cow<'a, str>, (u32, Position)> = HashMap::new();
    for (names, tips) in lines
        .iter()
        .filter_map(|line| names(line, keys).zip(line.tips()))
    {
        for (side, tip, weight) in [(0, 0, 3), (1, 1, 3), (0, 1, 2), (1, 0, 2)] {
            let count = votes
                .entry((names[side].clone(), place(&tips[tip])))
                .or_default();
            *count += weight;
            let leader = best.entry(names[side].clone()).or_default();
            if *count > leader.0 {
                *leader = (*count, tips[tip]);
            }
        }
    }
    best.into_iter()
        .map(|(name, (_, position))| (name, position))
        .collect()
}
