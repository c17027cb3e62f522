//! Excel's old workbooks, written here record by record.

use std::io::{Cursor, Write};

use crate::support::{test, *};

// The kinds of record.
const BEGIN: u16 = 0x809;
const END: u16 = 0x0a;
const CONTINUE: u16 = 0x3c;
const PASSWORD: u16 = 0x2f;
const DATE_SYSTEM: u16 = 0x22;
const CALCULATED_BY: u16 = 0x1c1;
const FORMAT: u16 = 0x41e;
const STYLE: u16 = 0xe0;
const SHEET: u16 = 0x85;
const SHARED_STRINGS: u16 = 0xfc;
const LABEL: u16 = 0x204;
const SHARED_LABEL: u16 = 0xfd;
const NUMBER: u16 = 0x203;
const SHORT_NUMBER: u16 = 0x27e;
const SHORT_NUMBERS: u16 = 0xbd;
const BOOLEAN_OR_ERROR: u16 = 0x205;
const FORMULA: u16 = 0x06;
const FORMULA_STRING: u16 = 0x207;
const MERGED_CELLS: u16 = 0xe5;

fn record(kind: u16, content: &[u8]) -> Vec<u8> {
    [
        &kind.to_le_bytes(),
        &(content.len() as u16).to_le_bytes(),
        content,
    ]
    .concat()
}

/// Sixteen-bit words, as little-endian bytes.
fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

/// A string with its length, in two-byte units.
fn string(text: &str) -> Vec<u8> {
    let units = Vec::from_iter(text.encode_utf16());
    [words(&[units.len() as u16]), vec![1], words(&units)].concat()
}

/// `place` is the row, the column and the style.
fn cell(kind: u16, place: [u16; 3], value: &[u8]) -> Vec<u8> {
    record(kind, &[&words(&place), value].concat())
}

fn labels(row: u16, texts: &[&str]) -> Vec<u8> {
    (0..)
        .zip(texts)
        .flat_map(|(column, text)| cell(LABEL, [row, column, 0], &string(text)))
        .collect()
}

fn number(place: [u16; 3], value: f64) -> Vec<u8> {
    cell(NUMBER, place, &value.to_le_bytes())
}

fn formula(place: [u16; 3], value: [u8; 8]) -> Vec<u8> {
    cell(FORMULA, place, &[&value[..], &[0; 8]].concat())
}

// The styles, after the plain one.
const PERCENT: u16 = 1;
const PADDED: u16 = 2;
const DATE: u16 = 3;
const CUSTOM_DATE: u16 = 4;
const PERCENT_SIGN: u16 = 5;

/// The records of an Excel 97 workbook with one sheet of `cells`. The list of sheets names that
/// sheet `times` times.
fn stream(more_globals: &[u8], cells: &[Vec<u8>], times: usize) -> Vec<u8> {
    let codes = [(164, "000"), (165, r"[$-407]d\.\ mmm"), (166, r#"0.0" %""#)];
    let formats = codes.map(|(id, code)| record(FORMAT, &[words(&[id]), string(code)].concat()));
    let styles = [0, 10, 164, 14, 165, 166].map(|id| record(STYLE, &words(&[0, id])));
    let begin = record(BEGIN, &words(&[0x600, 5]));
    let end = record(END, &[]);
    let globals = [&begin, more_globals, &formats.concat(), &styles.concat()].concat();
    let entry = |offset: usize| {
        record(
            SHEET,
            &[&(offset as u32).to_le_bytes()[..], b"\0\0\x01\0S"].concat(),
        )
        .repeat(times)
    };
    let entries = entry(globals.len() + entry(0).len() + end.len());
    [globals, entries, end.clone(), begin, cells.concat(), end].concat()
}

pub fn compound_file(stream: &[u8]) -> Vec<u8> {
    let mut file =
        cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook")
        .unwrap()
        .write_all(stream)
        .unwrap();
    file.into_inner().into_inner()
}

fn read(more_globals: &[u8], cells: &[Vec<u8>]) -> String {
    outcome(&open("", compound_file(&stream(more_globals, cells, 1))))
}

#[test]
fn a_percentage_is_what_the_cell_shows() {
    let read_cell = |name, style, value| {
        read(
            &[],
            &[
                labels(0, &["from", "to", name]),
                labels(1, &["a", "b"]),
                number([1, 2, style], value),
            ],
        )
    };
    assert_eq!(read_cell("Reliability (%)", PERCENT, 0.971), "a~b=0.971");
    assert_eq!(read_cell("Reliability (%)", 0, 97.1), "a~b=0.971");
    assert_eq!(
        read_cell("Failure probability (%)", PERCENT, 0.25),
        "a~b=0.75"
    );
    assert_eq!(read_cell("Failure probability (%)", 0, 0.25), "a~b=0.9975");
    assert_eq!(
        read_cell("Failure probability", PERCENT_SIGN, 0.25),
        "a~b=0.9975"
    );
}

#[test]
fn an_id_keeps_its_zeros_and_a_date_its_day() {
    let id = |globals: &[u8], style, value| {
        read(
            globals,
            &[
                labels(0, &["from", "to"]),
                labels(1, &["a"]),
                number([1, 1, style], value),
            ],
        )
    };
    assert_eq!(id(&[], PADDED, 7.0), "a~007");
    assert_eq!(
        [DATE, CUSTOM_DATE].map(|style| id(&[], style, 45537.0)),
        ["? a~2024-09-02"; 2]
    );
    assert_eq!(
        id(&record(DATE_SYSTEM, &words(&[1])), DATE, 44075.0),
        "? a~2024-09-02"
    );
}

/// A workbook with every kind of record that is read.
pub fn varied() -> Vec<u8> {
    // The second shared string breaks off, goes on in wide units, and ends with a run of rich text.
    let shared = [
        record(
            SHARED_STRINGS,
            b"\0\0\0\0\0\0\0\0\x02\0\0to\x04\0\x08\x01\0Ko",
        ),
        record(CONTINUE, b"\x01\x42\x01o\0RICH"),
    ];
    let whole = |value: u32| words(&[(value << 2 | 2) as u16, 0]);
    let cells = [
        labels(0, &["from", "", "p", "paved"]),
        cell(SHARED_LABEL, [0, 1, 0], &[0; 4]),
        cell(SHARED_LABEL, [1, 0, 0], &[1, 0, 0, 0]),
        cell(
            SHORT_NUMBERS,
            [1, 1, PADDED],
            &[whole(8), words(&[PERCENT, 25 << 2 | 3, 0, 2])].concat(),
        ),
        formula([2, 1, 0], [0, 0, 0, 0, 0, 0, 0xff, 0xff]),
        record(FORMULA_STRING, &string("b")),
        cell(SHORT_NUMBER, [2, 2, 0], &[0, 0, 0xe0, 0x3f]),
        cell(BOOLEAN_OR_ERROR, [2, 3, 0], &[1, 0]),
        record(MERGED_CELLS, &words(&[1, 1, 2, 0, 0])),
        // A chart, whose cells are not the sheet's.
        [
            record(BEGIN, &words(&[0x600, 0x20])),
            labels(3, &["x", "y"]),
            record(END, &[]),
        ]
        .concat(),
    ];
    stream(&shared.concat(), &cells, 1)
}

#[test]
fn every_kind_of_cell_is_read() {
    assert_eq!(
        outcome(&open("", compound_file(&varied()))),
        "Koło~008=0.25 Koło~b=0.5"
    );
}

#[test]
fn a_formula_that_was_never_calculated_is_no_blank() {
    let read_formula = |globals: &[u8], value| {
        read(
            globals,
            &[
                labels(0, &["from", "to", "p"]),
                labels(1, &["a", "b"]),
                formula([1, 2, PERCENT], value),
            ],
        )
    };
    let blank = [3, 0, 0, 0, 0, 0, 0xff, 0xff];
    assert!(
        read_formula(&[], blank).contains("no stored value")
            && read_formula(&[], [0; 8]).contains("no stored value")
    );
    assert_eq!(read_formula(&record(CALCULATED_BY, &[0; 8]), blank), "a~b");
    assert_eq!(read_formula(&[], 0.25_f64.to_le_bytes()), "a~b=0.25");
}

#[test]
fn a_damaged_workbook_is_refused() {
    let edge = labels(0, &["a", "b"]);
    assert!(read(&[], &[edge.clone(), record(MERGED_CELLS, &words(&[9]))]).contains("cut short"));
    assert!(read(&[], &[cell(SHARED_LABEL, [0, 0, 0], &[9; 4])]).contains("text is missing"));
    assert!(
        read(&record(PASSWORD, &[0; 6]), std::slice::from_ref(&edge)).contains("has a password")
    );
    assert!(
        outcome(&open(
            "",
            compound_file(&stream(&[], &[edge.repeat(100)], 100))
        ))
        .contains("overlap")
    );
}

#[test]
fn a_shared_string_counts_for_every_cell_that_shows_it() {
    let shared = record(
        SHARED_STRINGS,
        &[vec![0; 8], words(&[60_000]), vec![0], vec![b'x'; 60_000]].concat(),
    );
    let cells = Vec::from_iter((0..10_000).map(|row| cell(SHARED_LABEL, [row, 0, 0], &[0; 4])));
    assert!(read(&shared, &cells).contains("the limit is 512 MB"));
}
