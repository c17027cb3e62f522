//! Detects what separates the cells of a text.

use std::collections::HashSet;

use super::split::{ARROWS, Separator, looks_like_comment, words};
use crate::formats::format::Format;
use crate::formats::lexical::cell::is_number;
use crate::formats::lexical::vocabulary::{Confidence, find_ends, name_key};

const DELIMITERS: [u8; 4] = [b'\t', b';', b',', b'|'];
const MAX_SAMPLED_LINES: usize = 400;
/// How many bytes of each line are looked at.
const MAX_SAMPLED_LENGTH: usize = 2000;

pub fn detect(text: &str, hint: Option<Format>) -> Separator {
    let filled_lines = || text.lines().filter(|line| !line.trim().is_empty());
    let mut sample: Vec<&str> = filled_lines()
        .filter(|line| !looks_like_comment(line))
        .take(MAX_SAMPLED_LINES)
        .collect();
    if sample.is_empty() {
        sample = filled_lines().take(MAX_SAMPLED_LINES).collect();
    }

    // A header is the best evidence.
    let from_id_column = sample.first().and_then(|line| id_header_separator(line));
    let from_ends = || {
        sample
            .iter()
            .take(30)
            .find_map(|line| header_separator(line))
    };
    if let Some(byte) = from_id_column.or_else(from_ends) {
        return Separator::Byte(byte);
    }

    // Otherwise look for a mark that the lines have in common.
    let lines: Vec<String> = sample.into_iter().map(mask_nested_text).collect();
    // In SIF, one tab anywhere makes tabs the separator.
    if hint == Some(Format::SIF) && lines.iter().any(|line| line.trim().contains('\t')) {
        return Separator::Byte(b'\t');
    }
    if is_colon_list(&lines) {
        Separator::Colon
    } else if let Some(byte) = find_delimiter(&lines) {
        Separator::Byte(byte)
    } else if let Some(arrow) = find_arrow(&lines) {
        Separator::Arrow(arrow)
    } else if is_aligned(&lines) {
        Separator::Gaps
    } else {
        Separator::Blanks
    }
}

/// The first of [`DELIMITERS`] that separates the cells of `lines`.
fn find_delimiter(lines: &[String]) -> Option<u8> {
    let mut fitting = DELIMITERS.into_iter().filter(|&byte| {
        occurs_throughout(lines, &char::from(byte).to_string())
            && is_separator_not_content(lines, byte)
    });
    let first = fitting.clone().next()?;
    // If some rows lack it and another is in every line equally often, the first only separates a
    // list inside a cell.
    let counts = |byte: u8| {
        lines
            .iter()
            .map(move |line| line.matches(char::from(byte)).count())
    };
    let is_missing_from_some_rows = counts(first)
        .skip_while(|&count| count == 0)
        .any(|count| count == 0);
    if first != b'\t' && is_missing_from_some_rows {
        let regular = fitting.find(|&byte| counts(byte).min() == counts(byte).max());
        return regular.or(Some(first));
    }
    Some(first)
}

/// The arrow that stands between the ends in `lines`. A bare hyphen counts if every line is like
/// `1-2`.
fn find_arrow(lines: &[String]) -> Option<&'static str> {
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
    let fits = |arrow: &&str| occurs_throughout(lines, arrow) && stands_alone(arrow);
    let is_pair = |line: &String| {
        line.matches('-').count() == 1 && !line.trim().contains(char::is_whitespace)
    };
    ARROWS
        .into_iter()
        .find(fits)
        .or(lines.iter().all(is_pair).then_some("-"))
}

/// The separator that makes `line` a header with a column `id`.
fn id_header_separator(line: &str) -> Option<u8> {
    DELIMITERS.into_iter().find(|&byte| {
        let mut names = line.split(char::from(byte)).take(100);
        line.contains(char::from(byte)) && names.any(|name| name_key(name) == "id")
    })
}

/// The separator that makes `line` a header such as `source;target`.
fn header_separator(line: &str) -> Option<u8> {
    DELIMITERS.into_iter().find(|&byte| {
        let ends = find_ends(line.split(char::from(byte)));
        byte != b'\t' && ends.is_some_and(|(_, confidence)| confidence == Confidence::Sure)
    })
}

/// A line without the parts that may contain a false separator. Quotes and tuples become `_`, and a
/// dictionary or a comment at the end is cut off.
fn mask_nested_text(line: &str) -> String {
    let line = &line[..line.floor_char_boundary(MAX_SAMPLED_LENGTH)];
    let dictionary = ["{'", "{\""]
        .iter()
        .filter_map(|start| line.find(start))
        .min()
        .filter(|&at| at > 0);
    let line = dictionary.map_or(line, |at| &line[..=at]);
    let line = line.split(" # ").next().unwrap_or(line);
    let has_tuples = line.trim_start().starts_with('(');
    let mut masked = String::new();
    let mut closer = None;
    for character in line.chars() {
        match (closer, character) {
            (Some(mark), _) => closer = (character != mark).then_some(mark),
            (None, '"' | '(')
                if (character == '"' || has_tuples) && !masked.ends_with(char::is_alphanumeric) =>
            {
                closer = Some(if character == '"' { '"' } else { ')' });
                masked.push('_');
            }
            _ => masked.push(character),
        }
    }
    masked
}

/// Whether `mark` occurs as a separator would: in nearly all lines but a title and lone names.
fn occurs_throughout(lines: &[String], mark: &str) -> bool {
    // A tab at the end of a line is only trailing whitespace.
    let has_mark = |line: &&String| {
        let line = if mark == "\t" { line.trim_end() } else { line };
        line.contains(mark)
    };
    let has_several_words = |line: &&String| line.split_whitespace().count() > 1;
    let (above, body) = lines.split_at(lines.iter().take_while(|line| !has_mark(line)).count());
    let title_lines = above.iter().filter(has_several_words).count();
    let with_mark = body.iter().filter(has_mark).count();
    let without_mark = body
        .iter()
        .filter(|line| !has_mark(line))
        .filter(has_several_words)
        .count();
    with_mark > 0
        && with_mark >= 2 * without_mark
        && title_lines <= 12
        && (with_mark >= title_lines || with_mark >= 3)
}

/// Whether a character that occurs throughout the lines is their separator, and not part of their
/// words.
fn is_separator_not_content(lines: &[String], byte: u8) -> bool {
    let mark = char::from(byte);
    let lines_with_mark = || lines.iter().filter(|line| line.contains(mark));
    let word_counts = || lines.iter().map(|line| line.split_whitespace().count());
    let has_constant_word_count =
        word_counts().min() == word_counts().max() && word_counts().min() >= Some(2);
    let is_within_both_words = || {
        let has_mark = |word: &str| word.trim_matches(mark).contains(mark);
        lines_with_mark()
            .filter(|line| line.split_whitespace().take(2).all(has_mark))
            .count()
            * 2
            > lines_with_mark().count()
    };
    match mark {
        '\t' => tabs_are_separators(lines, has_constant_word_count),
        // `Ash,NY Elm,NJ 2` has the mark inside its names.
        _ if has_constant_word_count
            && names_recur(lines, char::is_whitespace)
            && !names_recur(lines, |character| character == mark)
            && is_within_both_words() =>
        {
            false
        }
        // `0,0 0,1` joins two points of a grid.
        ',' if has_constant_word_count
            && lines
                .iter()
                .all(|line| line.split_whitespace().take(2).all(is_tuple)) =>
        {
            false
        }
        // `a b 0,5` has a decimal comma, and `a b;` a terminator.
        ',' | ';' => !lines_with_mark().all(|line| {
            let mut words = line
                .split_whitespace()
                .enumerate()
                .filter(|(_, word)| word.contains(mark));
            let is_decimal_comma = |(index, word): (usize, &str)| {
                index >= 2 && is_number(word) && !word.ends_with(mark)
            };
            let is_terminator = line
                .trim_end()
                .strip_suffix(mark)
                .is_some_and(|rest| !rest.contains(mark));
            words.all(is_decimal_comma) || is_terminator && line.trim().contains(' ')
        }),
        // A bar inside words, as in `a|1 b|2`, is part of the names.
        _ => {
            !has_constant_word_count
                || lines_with_mark().all(|line| line.split_whitespace().any(|word| word == "|"))
        }
    }
}

/// Whether tabs alone separate the cells. If spaces and tabs are mixed between the same columns,
/// the separator is any whitespace.
fn tabs_are_separators(lines: &[String], has_constant_word_count: bool) -> bool {
    let lines_with_tab = || lines.iter().filter(|line| line.contains('\t'));
    let has_spaces = |line: &String| line.split('\t').any(|cell| cell.trim().contains(' '));
    let tab_counts = || lines.iter().map(|line| line.trim().matches('\t').count());
    let is_numeric = |line: &String| line.split_whitespace().all(is_number);
    let ends_in_weight = |line: &String| {
        let last = line
            .split_whitespace()
            .nth(2)
            .filter(|word| is_number(word) && word.contains('.'));
        line.matches('\t').count() == 1 && last.is_some()
    };
    let are_words_more_regular = has_constant_word_count
        && (tab_counts().min() != tab_counts().max() || lines.iter().all(ends_in_weight));
    let do_some_lines_use_spaces_instead = !lines_with_tab().any(has_spaces)
        && tab_counts().min() == Some(0)
        && lines[1..].iter().any(has_spaces);
    let is_mixed = lines_with_tab().all(is_numeric)
        || are_words_more_regular
        || do_some_lines_use_spaces_instead;
    !(is_mixed && lines.iter().any(has_spaces))
}

/// Whether a name of the first column is also in the second, when lines are split at
/// `is_separator`.
fn names_recur(lines: &[String], is_separator: impl Fn(char) -> bool + Copy) -> bool {
    let column = |index: usize| {
        lines.iter().filter_map(move |line| {
            line.split(is_separator)
                .map(str::trim)
                .filter(|cell| !cell.is_empty())
                .nth(index)
        })
    };
    let firsts: HashSet<&str> = column(0).collect();
    column(1).any(|name| firsts.contains(name))
}

/// Whether `word` is integers with commas between them.
fn is_tuple(word: &str) -> bool {
    word.contains(',') && word.split(',').all(|part| part.parse::<i64>().is_ok())
}

/// Whether every line is like `a: b, c`.
fn is_colon_list(lines: &[String]) -> bool {
    let is_list_line = |line: &String| {
        let line = line.trim();
        line.split_once(':').is_some_and(|(vertex, list)| {
            let is_one_word = !line.contains(char::is_whitespace)
                && !list.contains(':')
                && !list.starts_with('/');
            let is_list = list.is_empty()
                || list.starts_with([' ', '\t'])
                || is_one_word && is_number(vertex);
            is_list
                && !vertex.contains([',', ';', '\t', '|', '>'])
                && !vertex.contains("--")
                && !vertex.contains(" - ")
        })
    };
    !lines.is_empty() && lines.iter().all(is_list_line)
}

/// Whether gaps of two or more spaces give every line the same number of columns, while single
/// spaces do not.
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
