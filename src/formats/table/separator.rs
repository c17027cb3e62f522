//! Finds what parts the cells of a text.

use std::collections::HashSet;

use super::split::{ARROWS, Separator, is_remark, words};
use crate::formats::Format;
use crate::formats::lexical::cell::is_number;
use crate::formats::lexical::vocabulary::{Confidence, find_ends, key};

const BYTES: [u8; 4] = [b'\t', b';', b',', b'|'];
/// How many lines are looked at, and how much of each.
const SAMPLE: (usize, usize) = (400, 2000);

pub fn detect(text: &str, hint: Option<Format>) -> Separator {
    let full = || text.lines().filter(|line| !line.trim().is_empty());
    let mut sample: Vec<&str> = full()
        .filter(|line| !is_remark(line))
        .take(SAMPLE.0)
        .collect();
    if sample.is_empty() {
        sample = full().take(SAMPLE.0).collect();
    }
    let has_ids = |byte: &u8| {
        let mut names = sample
            .first()
            .into_iter()
            .flat_map(|line| line.split(char::from(*byte)))
            .take(100);
        names.clone().count() > 1 && names.any(|name| key(name) == "id")
    };
    if let Some(byte) = BYTES.into_iter().find(has_ids) {
        return Separator::Byte(byte);
    }
    if let Some(byte) = sample
        .iter()
        .take(30)
        .find_map(|line| header_separator(line))
    {
        return Separator::Byte(byte);
    }
    let lines: Vec<String> = sample.into_iter().map(skeleton).collect();
    // In SIF, one tab anywhere makes tabs the separator.
    if hint == Some(Format::SIF) && lines.iter().any(|line| line.trim().contains('\t')) {
        return Separator::Byte(b'\t');
    }
    if is_colon_list(&lines) {
        return Separator::Colon;
    }
    let fitting = || {
        BYTES.into_iter().filter(|&byte| {
            runs_through(&lines, &char::from(byte).to_string()) && suits(&lines, byte)
        })
    };
    // A mark that some rows lack only parts a list in a cell, if another is in every line equally often.
    let counts = |byte: u8| {
        lines
            .iter()
            .map(move |line| line.matches(char::from(byte)).count())
    };
    let has_gaps = |byte: u8| {
        byte != b'\t'
            && counts(byte)
                .skip_while(|&count| count == 0)
                .any(|count| count == 0)
    };
    let even = || fitting().find(|&byte| counts(byte).min() == counts(byte).max());
    let byte = fitting()
        .next()
        .map(|byte| has_gaps(byte).then(even).flatten().unwrap_or(byte));
    let arrow = || {
        let stands_alone = |arrow: &str| {
            let is_second = |line: &String| line.split_whitespace().nth(1) == Some(arrow.trim());
            // `a--1 b--2` is two names with dashes in them.
            let is_in_name = |line: &String| {
                line.split_whitespace().count() > 1 && !line.contains(&format!(" {}", arrow.trim()))
            };
            lines.iter().all(is_second)
                || !lines
                    .iter()
                    .any(|line| line.contains(arrow) && is_in_name(line))
        };
        let fits = |arrow: &&str| runs_through(&lines, arrow) && stands_alone(arrow);
        let is_pair = |line: &String| {
            line.matches('-').count() == 1 && !line.trim().contains(char::is_whitespace)
        };
        ARROWS
            .into_iter()
            .find(fits)
            .or(lines.iter().all(is_pair).then_some("-"))
    };
    match byte
        .map(Separator::Byte)
        .or_else(|| arrow().map(Separator::Arrow))
    {
        Some(separator) => separator,
        None if is_aligned(&lines) => Separator::Gaps,
        None => Separator::Blanks,
    }
}

/// The separator that makes `line` a header such as `source;target`.
fn header_separator(line: &str) -> Option<u8> {
    BYTES.into_iter().find(|&byte| {
        let ends = find_ends(line.split(char::from(byte)));
        byte != b'\t' && ends.is_some_and(|(_, confidence)| confidence == Confidence::Sure)
    })
}

/// A line without what may hide a separator: quotes, tuples, a dictionary, a comment at the end.
fn skeleton(line: &str) -> String {
    let line = &line[..line.floor_char_boundary(SAMPLE.1)];
    let dictionary = ["{'", "{\""]
        .iter()
        .filter_map(|start| line.find(start))
        .min()
        .filter(|&at| at > 0);
    let line = dictionary.map_or(line, |at| &line[..=at]);
    let line = line.split(" # ").next().unwrap_or(line);
    let has_tuples = line.trim_start().starts_with('(');
    let mut bare = String::new();
    let mut closer = None;
    for letter in line.chars() {
        match (closer, letter) {
            (Some(mark), _) => closer = (letter != mark).then_some(mark),
            (None, '"' | '(')
                if (letter == '"' || has_tuples) && !bare.ends_with(char::is_alphanumeric) =>
            {
                closer = Some(if letter == '"' { '"' } else { ')' });
                bare.push('_');
            }
            _ => bare.push(letter),
        }
    }
    bare
}

/// Whether `mark` is in the lines as a separator would be: in nearly all but a title and lone names.
fn runs_through(lines: &[String], mark: &str) -> bool {
    let has = |line: &&String| if mark == "\t" { line.trim_end() } else { line }.contains(mark);
    let is_several_words = |line: &&String| line.split_whitespace().count() > 1;
    let title = lines.iter().take_while(|line| !has(line)).count();
    let with = lines.iter().filter(has).count();
    let against = lines[title..]
        .iter()
        .filter(|line| !has(line))
        .filter(is_several_words)
        .count();
    let title = lines[..title].iter().filter(is_several_words).count();
    with > 0
        && with >= 2 * against + usize::from(against > 0 && with < 2)
        && title <= 12
        && (with >= title || with >= 3)
}

/// Whether a character that runs through the lines is their separator, and not part of their words.
fn suits(lines: &[String], byte: u8) -> bool {
    let mark = char::from(byte);
    let marked = || lines.iter().filter(|line| line.contains(mark));
    let counts = || lines.iter().map(|line| line.split_whitespace().count());
    let has_even_words = counts().min() == counts().max() && counts().min() >= Some(2);
    let is_within_both_words = || {
        let has_mark = |word: &str| word.trim_matches(mark).contains(mark);
        marked()
            .filter(|line| line.split_whitespace().take(2).all(has_mark))
            .count()
            * 2
            > marked().count()
    };
    match mark {
        // Where blanks and tabs are mixed between the same words, any blank parts them.
        '\t' => {
            let has_spaces = |line: &String| line.split('\t').any(|cell| cell.trim().contains(' '));
            let tabs = || lines.iter().map(|line| line.trim().matches('\t').count());
            let is_numeric = |line: &String| line.split_whitespace().all(is_number);
            let ends_in_weight = |line: &String| {
                let last = line
                    .split_whitespace()
                    .nth(2)
                    .filter(|word| is_number(word) && word.contains('.'));
                line.matches('\t').count() == 1 && last.is_some()
            };
            let is_mixed = marked().all(is_numeric)
                || has_even_words
                    && (tabs().min() != tabs().max() || lines.iter().all(ends_in_weight))
                || !marked().any(has_spaces)
                    && tabs().min() == Some(0)
                    && lines[1..].iter().any(has_spaces);
            !(is_mixed && lines.iter().any(has_spaces))
        }
        // `Ash,NY Elm,NJ 2` has the mark inside its names.
        _ if has_even_words
            && names_recur(lines, &char::is_whitespace)
            && !names_recur(lines, &|letter| letter == mark)
            && is_within_both_words() =>
        {
            false
        }
        // `0,0 0,1` joins two points of a grid.
        ',' if has_even_words
            && lines
                .iter()
                .all(|line| line.split_whitespace().take(2).all(is_tuple)) =>
        {
            false
        }
        // `a b 0,5` has a decimal comma, and `a b;` a terminator.
        ',' | ';' => !marked().all(|line| {
            let mut words = line
                .split_whitespace()
                .enumerate()
                .filter(|(_, word)| word.contains(mark));
            let is_inside = |(place, word): (usize, &str)| {
                place >= 2 && is_number(word) && !word.ends_with(mark)
            };
            let is_ended = line
                .trim_end()
                .strip_suffix(mark)
                .is_some_and(|rest| !rest.contains(mark));
            words.all(is_inside) || is_ended && line.trim().contains(' ')
        }),
        _ => {
            !has_even_words || marked().all(|line| line.split_whitespace().any(|word| word == "|"))
        }
    }
}

/// Whether a name of the first column is also in the second, where `parts` parts the columns.
fn names_recur(lines: &[String], parts: &dyn Fn(char) -> bool) -> bool {
    let column = |index: usize| {
        lines.iter().filter_map(move |line| {
            line.split(parts)
                .map(str::trim)
                .filter(|cell| !cell.is_empty())
                .nth(index)
        })
    };
    let firsts: HashSet<&str> = column(0).collect();
    column(1).any(|name| firsts.contains(name))
}

fn is_tuple(word: &str) -> bool {
    word.contains(',') && word.split(',').all(|part| part.parse::<i64>().is_ok())
}

fn is_colon_list(lines: &[String]) -> bool {
    let is_headed = |line: &String| {
        let line = line.trim();
        line.split_once(':').is_some_and(|(head, list)| {
            let is_lone = !line.contains(char::is_whitespace)
                && !list.contains(':')
                && !list.starts_with('/');
            let is_list =
                list.is_empty() || list.starts_with([' ', '\t']) || is_lone && is_number(head);
            is_list
                && !head.contains([',', ';', '\t', '|', '>'])
                && !head.contains("--")
                && !head.contains(" - ")
        })
    };
    !lines.is_empty() && lines.iter().all(is_headed)
}

/// Whether wide gaps give every line the same columns where single blanks do not.
fn is_aligned(lines: &[String]) -> bool {
    let by_gaps = || {
        lines.iter().map(|line| {
            line.split("  ")
                .filter(|cell| !cell.trim().is_empty())
                .count()
        })
    };
    let by_blanks = || lines.iter().map(|line| words(line).count());
    let is_numeric = lines
        .iter()
        .all(|line| line.split_whitespace().all(is_number));
    !is_numeric
        && by_gaps().min() == by_gaps().max()
        && by_gaps().min() >= Some(2)
        && by_blanks().min() != by_blanks().max()
}
