//! DOT, the language of Graphviz.

mod edge_attributes;
mod tokens;
mod write;

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use edge_attributes::EdgeAttributes;
use tokens::{Attributes, Token, Tokens};
use write::ID_KEY;

use super::syntax::Syntax;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::cell::parse_number;
use crate::formats::lexical::quoting::{excerpt, quoted};
use crate::formats::limits::{check_cells, check_edges, check_nesting};
use crate::formats::raw_graph::{RawGraph, Role, VertexDescription};

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("dot", "DOT", &["dot", "gv"]),
    sniff,
    read,
    write: Some(write::write),
};

/// One side of `--`.
enum Operand {
    Vertices(Vec<u32>),
    /// Its index in [`Parser::subgraphs`].
    Subgraph(usize),
}

/// A subgraph's vertices are collected only when an edge needs them, since nested subgraphs would
/// make that quadratic.
#[derive(Default)]
struct DotSubgraph {
    members: BTreeSet<u32>,
    /// The ranges of [`Parser::mentions`] that are not yet in `members`.
    ungathered: Vec<Range<usize>>,
}

/// A recursive-descent parser.
struct Parser<'a, 'd> {
    tokens: Tokens<'a>,
    raw: &'d mut RawGraph,
    /// Every mention of a vertex, in order.
    mentions: Vec<u32>,
    subgraphs: Vec<DotSubgraph>,
    subgraph_by_name: HashMap<Cow<'a, str>, usize>,
    /// In a strict graph, the edge between each pair. A later statement changes that edge and makes
    /// no other.
    strict_edges: Option<HashMap<(u32, u32), u32>>,
    /// The attributes of each edge of a strict graph, which are not final until its end.
    strict_attributes: Vec<EdgeAttributes>,
    /// How many edges the statements have named, counting repeats. It is held to the limit on
    /// edges.
    edges_named: u64,
    /// How many pairs of attributes were compared to override those of strict edges. It is held to
    /// the limit on cells.
    override_work: u64,
    /// The ids that our export kept under [`ID_KEY`].
    exported_ids: Vec<(u32, String)>,
}

/// Reads up to the brace of `strict digraph name {`. It returns whether the graph is directed, or
/// `None` if the text is no graph.
fn read_opening(tokens: &mut Tokens<'_>) -> Result<Option<bool>> {
    if tokens.next.is("strict") {
        tokens.take()?;
    }
    let keyword = tokens.take()?;
    if tokens.next.id().is_some() {
        tokens.take()?;
    }
    let is_graph = keyword.is("graph") || keyword.is("digraph");
    Ok((is_graph && tokens.next == Token::Mark('{')).then(|| keyword.is("digraph")))
}

fn sniff(text: &str) -> bool {
    Tokens::new(text)
        .and_then(|mut tokens| read_opening(&mut tokens))
        .is_ok_and(|graph| graph.is_some())
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut tokens = Tokens::new(text)?;
    let strict_edges = tokens.next.is("strict").then(HashMap::new);
    raw.is_directed = read_opening(&mut tokens)?
        .ok_or_else(|| FormatError::new("the file does not start with graph { or digraph {"))?;
    let mut parser = Parser {
        tokens,
        raw,
        mentions: Vec::new(),
        subgraphs: Vec::new(),
        subgraph_by_name: HashMap::new(),
        strict_edges,
        strict_attributes: Vec::new(),
        edges_named: 0,
        override_work: 0,
        exported_ids: Vec::new(),
    };
    parser.read_block(EdgeAttributes::default(), 1)?;
    for (edge, attributes) in (0..).zip(&parser.strict_attributes) {
        attributes.apply(edge, &mut parser.raw.edge_fields);
        parser.raw.check_attributes()?;
    }
    parser
        .raw
        .rename_all(std::mem::take(&mut parser.exported_ids));
    parser.tokens.eat(';')?;
    if parser.tokens.next != Token::End {
        let line = parser.tokens.line;
        raw.log.note_doubt(
            None,
            format!("Read the first graph and skipped the rest, from line {line}."),
        );
    }
    Ok(())
}

impl<'a> Parser<'a, '_> {
    fn unexpected(&self, wanted: &str) -> FormatError {
        let found = match &self.tokens.next {
            Token::End => "the end of the file".to_owned(),
            Token::Edge => "an edge".to_owned(),
            Token::Mark(mark) => quoted(&mark.to_string()),
            token => quoted(&token.id().unwrap_or_default()),
        };
        FormatError::at(
            self.tokens.line,
            format!("expected {wanted}, found {found}"),
        )
    }

    /// Takes an identifier. `wanted` is what an error calls it.
    fn id(&mut self, wanted: &str) -> Result<Cow<'a, str>> {
        let id = self
            .tokens
            .next
            .id()
            .ok_or_else(|| self.unexpected(wanted))?;
        self.tokens.take().map(|_| id)
    }

    /// Reads statements in braces, with `defaults` for the edges' attributes.
    fn read_block(&mut self, mut defaults: EdgeAttributes, depth: usize) -> Result<()> {
        check_nesting(depth).map_err(|error| error.on_line(self.tokens.line))?;
        if !self.tokens.eat('{')? {
            return Err(self.unexpected("{"));
        }
        while !self.tokens.eat('}')? {
            if ["graph", "node", "edge"]
                .iter()
                .any(|keyword| self.tokens.next.is(keyword))
            {
                let is_edge = self.tokens.take()?.is("edge");
                let attributes = self.attributes()?;
                if is_edge {
                    let later = EdgeAttributes::new(&attributes, &mut self.raw.edge_fields);
                    defaults = defaults.overridden_by(&later, &mut self.raw.edge_fields);
                }
            } else if !self.tokens.eat(';')? && !self.tokens.eat(',')? {
                self.read_statement(&defaults, depth)?;
            }
        }
        Ok(())
    }

    /// Reads a vertex statement, a chain of edges such as `a -- b -- c`, or an assignment.
    fn read_statement(&mut self, defaults: &EdgeAttributes, depth: usize) -> Result<()> {
        let mut chain = Vec::new();
        loop {
            let line = self.tokens.line;
            let Some(operand) = self.operand(defaults, depth, chain.is_empty())? else {
                return Ok(());
            };
            chain.push((operand, line));
            if self.tokens.next != Token::Edge {
                break;
            }
            self.tokens.take()?;
        }
        let attributes = self.attributes()?;
        if let [(Operand::Vertices(vertices), _)] = &chain[..] {
            return self.describe(vertices, &attributes);
        }
        let own = EdgeAttributes::new(&attributes, &mut self.raw.edge_fields);
        let with_defaults = defaults
            .clone()
            .overridden_by(&own, &mut self.raw.edge_fields);
        for ((tails, _), (heads, line)) in chain.iter().zip(&chain[1..]) {
            self.add_edges(tails, heads, *line, &own, &with_defaults)?;
        }
        Ok(())
    }

    /// Reads a list of vertices or a subgraph. It returns `None` for an assignment such as
    /// `rankdir = LR`.
    fn operand(
        &mut self,
        defaults: &EdgeAttributes,
        depth: usize,
        is_first: bool,
    ) -> Result<Option<Operand>> {
        if self.tokens.next.is("subgraph") || self.tokens.next == Token::Mark('{') {
            return self.subgraph(defaults, depth).map(Some);
        }
        let mut vertices = Vec::new();
        loop {
            let id = self.id("a vertex or }")?;
            if is_first && self.tokens.eat('=')? {
                return self.id("a value").map(|_| None);
            }
            vertices.push(self.raw.add_vertex(&id)?);
            while self.tokens.eat(':')? {
                self.id("a port")?;
            }
            if !self.tokens.eat(',')? || self.tokens.next.id().is_none() {
                self.mentions.extend(&vertices);
                return Ok(Some(Operand::Vertices(vertices)));
            }
        }
    }

    /// Reads a subgraph. One with the name of an earlier subgraph extends that one.
    fn subgraph(&mut self, defaults: &EdgeAttributes, depth: usize) -> Result<Operand> {
        let mut index = self.subgraphs.len();
        if self.tokens.next.is("subgraph") {
            self.tokens.take()?;
            if self.tokens.next.id().is_some() {
                let name = self.id("a name")?;
                index = *self.subgraph_by_name.entry(name).or_insert(index);
            }
        }
        if index == self.subgraphs.len() {
            self.subgraphs.push(DotSubgraph::default());
        }
        let start = self.mentions.len();
        if self.tokens.next == Token::Mark('{') {
            self.read_block(defaults.clone(), depth + 1)?;
        }
        let mentioned = start..self.mentions.len();
        if !mentioned.is_empty() {
            self.subgraphs[index].ungathered.push(mentioned);
        }
        Ok(Operand::Subgraph(index))
    }

    /// Reads any number of lists such as `[a=1, b=2]`.
    fn attributes(&mut self) -> Result<Attributes<'a>> {
        let mut attributes = Vec::new();
        while self.tokens.eat('[')? {
            while !self.tokens.eat(']')? {
                if self.tokens.eat(',')? || self.tokens.eat(';')? {
                    continue;
                }
                let name = self.tokens.next.text();
                self.id("an attribute or ]")?;
                if self.tokens.eat('=')? {
                    if self.tokens.next.id().is_none() {
                        return Err(self.unexpected("a value"));
                    }
                    attributes.push((name, self.tokens.take()?));
                }
            }
        }
        Ok(attributes)
    }

    /// Gives `attributes` to each of `vertices`.
    fn describe(&mut self, vertices: &[u32], attributes: &Attributes<'_>) -> Result<()> {
        let mut description = VertexDescription::default();
        let only_id = if let [vertex] = vertices {
            self.raw.vertices[*vertex as usize].id.as_str()
        } else {
            ""
        };
        for (name, value) in attributes {
            let is_label = matches!(VertexDescription::role(name), Some(Role::Label(0)));
            let text = if is_label {
                value.label(only_id).into()
            } else {
                value.text()
            };
            if let (ID_KEY, &[vertex]) = (&**name, vertices) {
                self.exported_ids.push((vertex, text.into_owned()));
            } else if name == "pos" {
                let mut axes = text
                    .split(',')
                    .map(|axis| parse_number(axis.trim_matches(['!', ' ', '(', ')'])));
                description.set_position_y_up(axes.next().flatten(), axes.next().flatten());
            } else if vertices.len() == 1 {
                description.add_attribute(name, &text);
            } else {
                // A value that many vertices share is cut short, to bound the memory.
                description.add_attribute(name, &excerpt(&text, 100));
            }
        }
        for &vertex in vertices {
            self.raw.mark_declared(vertex);
            self.raw.describe(vertex, description.clone());
            self.raw.check_attributes()?;
        }
        Ok(())
    }

    /// Joins every vertex of `tails` to every vertex of `heads`. `own` holds the statement's
    /// attributes, and `with_defaults` the same over the defaults.
    fn add_edges(
        &mut self,
        tails: &Operand,
        heads: &Operand,
        line: u32,
        own: &EdgeAttributes,
        with_defaults: &EdgeAttributes,
    ) -> Result<()> {
        let is_empty = |operand: &Operand| match operand {
            Operand::Vertices(_) => false,
            Operand::Subgraph(index) => {
                self.subgraphs[*index].members.is_empty()
                    && self.subgraphs[*index].ungathered.is_empty()
            }
        };
        if is_empty(tails) || is_empty(heads) {
            return Ok(());
        }
        let tails = self.members(tails);
        let heads = self.members(heads);
        self.edges_named += tails.len() as u64 * heads.len() as u64;
        check_edges(self.edges_named).map_err(|error| error.on_line(line))?;
        for (&tail, &head) in tails
            .iter()
            .flat_map(|tail| heads.iter().map(move |head| (tail, head)))
        {
            let Some(edges) = &mut self.strict_edges else {
                with_defaults.apply(
                    self.raw.add_edge(tail, head, line)?,
                    &mut self.raw.edge_fields,
                );
                self.raw
                    .check_attributes()
                    .map_err(|error| error.on_line(line))?;
                continue;
            };

            // In a strict graph, a repeated edge only changes the attributes of the first.
            let pair = if self.raw.is_directed {
                (tail, head)
            } else {
                (tail.min(head), tail.max(head))
            };
            if let Some(&edge) = edges.get(&pair) {
                let earlier = &mut self.strict_attributes[edge as usize];
                self.override_work += (earlier.len() * own.len()) as u64;
                check_cells(self.override_work).map_err(|error| error.on_line(line))?;
                *earlier = earlier
                    .clone()
                    .overridden_by(own, &mut self.raw.edge_fields);
            } else {
                edges.insert(pair, self.raw.add_edge(tail, head, line)?);
                self.strict_attributes.push(with_defaults.clone());
            }
        }
        Ok(())
    }

    fn members(&mut self, operand: &Operand) -> Vec<u32> {
        match operand {
            Operand::Vertices(vertices) => vertices.clone(),
            Operand::Subgraph(index) => {
                let DotSubgraph {
                    members,
                    ungathered,
                } = &mut self.subgraphs[*index];
                members.extend(ungathered.drain(..).flat_map(|range| &self.mentions[range]));
                members.iter().copied().collect()
            }
        }
    }
}
