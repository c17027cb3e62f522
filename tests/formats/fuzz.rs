//! A seeded mutation fuzzer. Every input must be refused, or be read into a graph that passes its
//! checks.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use reachlab::internal::formats::{Format, ImportOptions, Mapping, write};
use reachlab::internal::graph::Graph;

use crate::support::{test, *};
use crate::{
    archives, evidence, exports, field_formats, projects, syntaxes, tables, workbooks, xls,
};

/// Tokens that are special in some format, for mutations to insert.
#[rustfmt::skip]
const TOKENS: [&str; 36] = [
    "\"", "'", "\\", "\n", "\t", " ", ",", ";", ":", "#", "%", "*", "[", "]", "{", "}", "(", ")",
    "<", ">", "&", "/", "=", "-", "--", "0", "1", "-1", "99", "4294967296", "1e308", "NaN", "é",
    "\u{feff}", "\u{a0}", "\0",
];

/// The files that mutations start from: the other tests' cases, some exports, and some archives.
fn seeds() -> Vec<Vec<u8>> {
    use {syntaxes::*, tables::*};
    let cases = [
        SEPARATORS,
        NAMES,
        COMMENTS,
        HEADERS,
        SHAPES,
        XML,
        GML,
        DOT,
        LINES,
        JSON,
        field_formats::NETWORKS,
        field_formats::TOOLS,
        field_formats::MAPS,
        evidence::ENDS,
        evidence::WEIGHTS,
        field_formats::SURPRISING_RULES,
        field_formats::RARE_RULES,
    ]
    .concat();
    let written = (0..4)
        .flat_map(|seed| {
            Format::writable().map(move |format| write(&exports::random_project(seed), format))
        })
        .flatten();
    let texts = cases
        .iter()
        .map(|&(_, text, _)| text)
        .chain(DESCRIBED)
        .chain([projects::DOCUMENT, projects::LINK]);
    let packed = [
        gzip("a b\n"),
        zip(&[("a.csv", "from,to\n1,2\n"), ("b.csv", "id,x,y\n1,2,3\n")]),
    ];
    texts
        .map(Vec::from)
        .chain(written.map(Vec::from))
        .chain(packed)
        .chain(archives::compressed("a b\nb c\n"))
        .collect()
}

/// Makes one random edit: it deletes, truncates, copies a span, splices in another seed, or inserts
/// a byte or a token.
fn mutate(bytes: &mut Vec<u8>, seeds: &[Vec<u8>], random: &mut impl Rng) {
    let mut span = |bytes: &[u8]| {
        let start = random.random_range(0..=bytes.len() as u32) as usize;
        let length = random.random_range(0..12_u32).pow(2) as usize / 4;
        start..bytes.len().min(start + length)
    };
    let here = span(bytes);
    let there = span(bytes);
    let other = seeds.choose(random).unwrap();
    let (range, new) = match random.random_range(0..8) {
        0 => (here, Vec::new()),
        1 => (here.start..bytes.len(), Vec::new()),
        2 => (here.start..here.start, bytes[there].to_vec()),
        3 => (here, other[there.start.min(other.len())..].to_vec()),
        4 => (here.start..here.start, vec![random.random()]),
        5 => (here, TOKENS.choose(random).unwrap().as_bytes().to_vec()),
        _ => (
            here.start..here.start,
            TOKENS.choose(random).unwrap().as_bytes().to_vec(),
        ),
    };
    bytes.splice(range, new);
}

/// Overwrites a few bytes. The records of an old workbook state their lengths, so only a change
/// that keeps the length gets far.
fn overwrite(mut bytes: Vec<u8>, random: &mut impl Rng) -> Vec<u8> {
    for _ in 0..random.random_range(0..4) {
        let at = random.random_range(0..bytes.len() as u32) as usize;
        bytes[at] = *[0, 1, 0xff, random.random()].choose(random).unwrap();
    }
    bytes
}

/// The input of one round. Three rounds in fifty mutate the inside of a workbook, which a mutation
/// of the packed file would not reach.
fn mutated_file(round: u64, seeds: &[Vec<u8>], random: &mut impl Rng) -> Vec<u8> {
    let mut bytes = seeds.choose(random).unwrap().clone();
    match round % 50 {
        0 => {
            let sheet = workbook_members(&[("S", "from,to,p\na,b,0.5\n1,2,1")]);
            let mut members: Vec<_> = sheet
                .iter()
                .map(|(name, text)| (name.as_str(), text.clone().into_bytes()))
                .collect();
            let (_, member) = &mut members[random.random_range(0..4_u32) as usize];
            mutate(member, seeds, random);
            zip(&members)
        }
        1 => {
            let mut content = workbooks::OPEN_DOCUMENT.into();
            mutate(&mut content, seeds, random);
            workbooks::open_document(&content)
        }
        2 => {
            let records = overwrite(xls::varied(), random);
            overwrite(xls::compound_file(&records), random)
        }
        _ => {
            for _ in 0..random.random_range(1..5) {
                mutate(&mut bytes, seeds, random);
            }
            bytes
        }
    }
}

fn run(rounds: std::ops::Range<u64>) {
    let seeds = seeds();
    let formats = Vec::from_iter(Format::all());
    let mut accepted = 0;
    for round in rounds.clone() {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(round);
        let bytes = mutated_file(round, &seeds, random);
        let format = *formats.choose(random).unwrap();
        let options = ImportOptions {
            format: random.random_bool(0.15).then_some(format),
            mapping: random
                .random_bool(0.1)
                .then(|| *Mapping::ALL.choose(random).unwrap()),
            header: random.random_bool(0.1).then(|| random.random()),
            ends: random.random_bool(0.05).then(|| ("3".into(), "1".into())),
            independent_repeats: random.random(),
            ..ImportOptions::default()
        };
        let name = if random.random_bool(0.3) {
            format!("x.{}", format.extension())
        } else {
            String::new()
        };
        let result = std::panic::catch_unwind(|| open_with(&name, &bytes, &options));
        let input = || {
            format!(
                "round {round}: {name} {options:?} {:?}",
                String::from_utf8_lossy(&bytes)
            )
        };
        if let Ok(import) = result.unwrap_or_else(|_| panic!("{}", input())) {
            let is_blank = import.project.is_some() && import.network.vertices.is_empty();
            assert!(
                is_blank || Graph::new(&import.network, None).is_ok(),
                "{}",
                input()
            );
            accepted += 1;
        }
    }
    // If nearly everything were refused, the fuzzer would test only the first checks.
    assert!(
        accepted * 5 > rounds.count(),
        "only {accepted} inputs got past the readers"
    );
}

#[test]
fn every_syntax_has_a_seed() {
    let seeded = Vec::from_iter(
        seeds()
            .iter()
            .filter_map(|seed| Some(open("", seed).ok()?.report.format)),
    );
    let unseeded = Format::all().filter(|format| !format.is_workbook() && !seeded.contains(format));
    assert_eq!(Vec::from_iter(unseeded), []);
}

#[test]
fn mutated_files_never_panic() {
    run(0..10_000);
}

#[test]
#[ignore = "takes a minute or two"]
fn many_mutated_files_never_panic() {
    run(10_000..300_000);
}
