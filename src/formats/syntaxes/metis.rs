//! METIS and Chaco graphs: a line of sizes, then for each vertex in turn a line of its neighbours.

use super::syntax::Syntax;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::quoting::quoted;
use crate::formats::limits::check_edges;
use crate::formats::raw_graph::RawGraph;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("metis", "METIS", &["graph", "metis", "mgraph", "chaco"]),
    sniff,
    read,
    write: None,
};

struct Header {
    vertices: u64,
    edges: u64,
    has_sizes: bool,
    /// How many weights each vertex has.
    vertex_weights: usize,
    has_edge_weights: bool,
}

impl Header {
    /// Parses `n m`, perhaps followed by three binary digits that say what else the lines hold, and
    /// by the number of weights of a vertex.
    fn new(line: &str) -> Option<Self> {
        let numbers: Vec<u64> = line
            .split_whitespace()
            .take(5)
            .map(|word| word.parse().ok())
            .collect::<Option<_>>()?;
        let (&[vertices, edges], rest) = numbers
            .split_first_chunk()
            .filter(|(_, rest)| rest.len() <= 2)?;
        let code = rest.first().copied().unwrap_or(0);
        let [has_sizes, has_weights, has_edge_weights] =
            [code / 100, code / 10 % 10, code % 10].map(|digit| (digit < 2).then_some(digit == 1));
        let vertex_weights = if has_weights? {
            usize::from(u8::try_from(*rest.get(1).unwrap_or(&1)).ok()?.max(1))
        } else {
            0
        };
        Some(Self {
            vertices,
            edges,
            has_sizes: has_sizes?,
            vertex_weights,
            has_edge_weights: has_edge_weights?,
        })
    }

    /// How many numbers on a vertex's line stand before its neighbours.
    fn prefix_width(&self) -> usize {
        usize::from(self.has_sizes) + self.vertex_weights
    }

    /// How many numbers each neighbour takes.
    fn neighbour_width(&self) -> usize {
        1 + usize::from(self.has_edge_weights)
    }
}

/// The header, and the lines after it. Empty lines are kept, since each is a vertex without
/// neighbours.
fn split(text: &str) -> Option<(Header, impl Iterator<Item = (&str, u32)> + Clone)> {
    let mut lines = text
        .lines()
        .map(str::trim)
        .zip(1..)
        .filter(|(line, _)| !line.starts_with('%'));
    let (first, _) = lines.find(|(line, _)| !line.is_empty())?;
    Some((Header::new(first)?, lines))
}

/// Whether the text starts with sizes that leave room for all its lines, and those lines differ in
/// length.
pub fn has_header(text: &str) -> bool {
    split(text).is_some_and(|(header, lines)| {
        let widths = lines
            .map(|(line, _)| line.split_whitespace().count())
            .filter(|&width| width > 0);
        widths.clone().count() as u64 <= header.vertices && widths.clone().min() != widths.max()
    })
}

/// The format has no signature, so the sizes must add up, and each edge must be listed from both
/// its ends.
fn sniff(text: &str) -> bool {
    let Some((header, lines)) = split(text) else {
        return false;
    };
    let mut arcs = 0_u64;
    let mut balance = 0_u64;
    for ((line, _), vertex) in lines.zip(1_u64..) {
        let words = line.split_whitespace().skip(header.prefix_width());
        for word in words.step_by(header.neighbour_width()) {
            let Some(other) = word
                .parse::<u64>()
                .ok()
                .filter(|&other| other != vertex && other.max(vertex) <= header.vertices)
            else {
                return false;
            };
            // To check symmetry in constant memory, add a hash of the pair at one end and subtract
            // it at the other. The sum must be 0.
            let pair =
                (vertex.min(other) << 32 ^ vertex.max(other)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let hash = pair.wrapping_mul(pair.rotate_left(29) | 1);
            arcs += 1;
            balance = if vertex < other {
                balance.wrapping_add(hash)
            } else {
                balance.wrapping_sub(hash)
            };
        }
    }
    arcs > 0 && Some(arcs) == header.edges.checked_mul(2) && balance == 0
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let (header, lines) = split(text).ok_or_else(|| {
        FormatError::new("a METIS file starts with its numbers of vertices and edges")
    })?;
    let vertex_count = header.vertices;
    check_edges(header.edges)?;
    raw.declare_numbered(1, vertex_count)?;
    raw.allows_both_directions = true;
    let attribute_names = vertex_attribute_names(&header);
    for ((line, line_number), vertex) in
        lines.zip(0_u32..).filter(|((line, _), _)| !line.is_empty())
    {
        let words: Vec<&str> = line.split_whitespace().collect();
        if u64::from(vertex) >= vertex_count {
            return Err(FormatError::at(
                line_number,
                format!("the METIS file has more lines than its {vertex_count} vertices"),
            ));
        }
        let Some((vertex_values, neighbours)) = words
            .split_at_checked(header.prefix_width())
            .filter(|(_, rest)| rest.len() % header.neighbour_width() == 0)
        else {
            return Err(FormatError::at(
                line_number,
                "the line lacks a weight that the METIS header promises",
            ));
        };
        raw.describe_row(
            vertex,
            attribute_names.iter().map(String::as_str),
            vertex_values.iter().copied(),
        );
        for neighbour in neighbours.chunks(header.neighbour_width()) {
            let other = neighbour[0]
                .parse::<u32>()
                .ok()
                .filter(|&other| (1..=vertex_count).contains(&other.into()));
            let other = other.ok_or_else(|| {
                FormatError::at(
                    line_number,
                    format!(
                        "{} is not one of the METIS file's vertices 1 to {vertex_count}",
                        quoted(neighbour[0])
                    ),
                )
            })?;
            let edge = raw.add_edge(vertex, other - 1, line_number)?;
            if let Some(weight) = neighbour.get(1) {
                raw.edge_fields.set(edge, "weight", weight);
            }
        }
    }

    check_symmetry(text, header.edges, raw)
}

/// Checks that each of the declared `edges` is listed from both its ends.
fn check_symmetry(text: &str, edges: u64, raw: &mut RawGraph) -> Result<()> {
    let listed = raw.edge_count() as u64;
    if listed != 2 * edges {
        return Err(FormatError::new(format!(
            "the METIS file declares {edges} edges, so it should list {} neighbours, and it lists \
             {listed}",
            2 * edges
        )));
    }
    if edges > 0 && !sniff(text) {
        raw.log.note_doubt(
            None,
            "METIS lists each edge from both its ends and has no loops, and this file does not \
             follow that rule.",
        );
    }
    Ok(())
}

/// The names of the numbers that stand before a vertex's neighbours.
fn vertex_attribute_names(header: &Header) -> Vec<String> {
    let weight_name = |number: usize| {
        if header.vertex_weights == 1 {
            "weight".to_owned()
        } else {
            format!("weight_{number}")
        }
    };
    header
        .has_sizes
        .then(|| "size".to_owned())
        .into_iter()
        .chain((1..=header.vertex_weights).map(weight_name))
        .collect()
}
