//! DOT, the language of Graphviz.

mod edge_attributes;
mod tokens;
mod write;

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use edge_attributes::EdgeAttributes;
use tokens::{Token, Tokens};

use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::number;
use crate::formats::lexical::quoting::{excerpt, quoted};
use crate::formats::limits::{check_cells, check_edges, check_nesting};
use crate::formats::raw_graph::{RawGraph, Role, VertexDescription};
use crate::formats::syntaxes::syntax::Syntax;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("dot", "DOT", &["dot", "gv"]),
    sniff,
    read,
    write: Some(write::write),
};

/// Where the export keeps the ids, if some cannot be written as names.
const ID_KEY: &str = "vertexId";

type Attributes<'a> = Vec<(Cow<'a, str>, Token<'a>)>;

/// One side of `--`.
enum Operand {
    Vertices(Vec<u32>),
    /// Its place in [`Parser::subgraphs`].
    Subgraph(usize),
}

/// A subgraph's vertices are gathered only when an edge needs them.
#[derive(Default)]
struct DotSubgraph {
    members: BTreeSet<u32>,
    ungathered: Vec<Range<usize>>,
}

struct Parser<'a, 'd> {
    tokens: Tokens<'a>,
    raw: &'d mut RawGraph,
    /// Every mention of a vertex, in order.
    mentions: Vec<u32>,
    subgraphs: Vec<DotSubgraph>,
    names: HashMap<Cow<'a, str>, usize>,
    /// In a strict graph, the edge between each pair. A later statement changes that edge and makes no other.
    strict_edges: Option<HashMap<(u32, u32), u32>>,
    /// The attributes of each edge of a strict graph, which are not final until its end.
    pending: Vec<EdgeAttributes>,
    /// How many edges the statements have named, and how many attributes they have laid over those that were there.
    named_edges: u64,
    changed_attributes: u64,
    own_ids: Vec<(u32, String)>,
}

/// Takes `strict digraph name {`, and tells whether the graph is directed.
fn open(tokens: &mut Tokens<'_>) -> Result<Option<bool>> {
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
        .and_then(|mut tokens| open(&mut tokens))
        .is_ok_and(|graph| graph.is_some())
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut tokens = Tokens::new(text)?;
    let strict_edges = tokens.next.is("strict").then(HashMap::new);
    raw.directed = open(&mut tokens)?
        .ok_or_else(|| FormatError::new("the file does not start with graph { or digraph {"))?;
    let (mentions, subgraphs, names, pending, own_ids) = Default::default();
    let mut parser = Parser {
        tokens,
        raw,
        mentions,
        subgraphs,
        names,
        strict_edges,
        pending,
        named_edges: 0,
        changed_attributes: 0,
        own_ids,
    };
    parser.block(EdgeAttributes::default(), 1)?;
    for (edge, attributes) in (0..).zip(&parser.pending) {
        attributes.apply(edge, &mut parser.raw.fields);
        parser.raw.check_attributes()?;
    }
    parser.raw.rename_all(std::mem::take(&mut parser.own_ids));
    parser.tokens.eat(';')?;
    if parser.tokens.next != Token::End {
        let line = parser.tokens.line;
        raw.log.doubt(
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

    fn id(&mut self, wanted: &str) -> Result<Cow<'a, str>> {
        let id = self
            .tokens
            .next
            .id()
            .ok_or_else(|| self.unexpected(wanted))?;
        self.tokens.take().map(|_| id)
    }

    /// Statements in braces, under the edge attributes `defaults`.
    fn block(&mut self, mut defaults: EdgeAttributes, depth: usize) -> Result<()> {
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
                    let later = EdgeAttributes::new(&attributes, &mut self.raw.fields);
                    defaults = defaults.overlaid(&later, &mut self.raw.fields);
                }
            } else if !self.tokens.eat(';')? && !self.tokens.eat(',')? {
                self.statement(&defaults, depth)?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, defaults: &EdgeAttributes, depth: usize) -> Result<()> {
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
        let own = EdgeAttributes::new(&attributes, &mut self.raw.fields);
        let all = defaults.clone().overlaid(&own, &mut self.raw.fields);
        chain
            .windows(2)
            .try_for_each(|pair| self.join(&pair[0].0, &pair[1].0, pair[1].1, [&own, &all]))
    }

    /// `None` for an assignment such as `rankdir = LR`.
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
            vertices.push(self.raw.vertex(&id)?);
            while self.tokens.eat(':')? {
                self.id("a port")?;
            }
            if !self.tokens.eat(',')? || self.tokens.next.id().is_none() {
                self.mentions.extend(&vertices);
                return Ok(Some(Operand::Vertices(vertices)));
            }
        }
    }

    fn subgraph(&mut self, defaults: &EdgeAttributes, depth: usize) -> Result<Operand> {
        let mut index = self.subgraphs.len();
        if self.tokens.next.is("subgraph") {
            self.tokens.take()?;
            if self.tokens.next.id().is_some() {
                let name = self.id("a name")?;
                index = *self.names.entry(name).or_insert(index);
            }
        }
        if index == self.subgraphs.len() {
            self.subgraphs.push(DotSubgraph::default());
        }
        let start = self.mentions.len();
        if self.tokens.next == Token::Mark('{') {
            self.block(defaults.clone(), depth + 1)?;
        }
        self.subgraphs[index]
            .ungathered
            .extend(Some(start..self.mentions.len()).filter(|range| !range.is_empty()));
        Ok(Operand::Subgraph(index))
    }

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
                    self.tokens
                        .next
                        .id()
                        .ok_or_else(|| self.unexpected("a value"))?;
                    attributes.push((name, self.tokens.take()?));
                }
            }
        }
        Ok(attributes)
    }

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
                self.own_ids.push((vertex, text.into_owned()));
            } else if name == "pos" {
                let mut axes = text
                    .split(',')
                    .map(|axis| number(axis.trim_matches(['!', ' ', '(', ')'])));
                description.place_upright(axes.next().flatten(), axes.next().flatten());
            } else if vertices.len() == 1 {
                description.offer(name, &text);
            } else {
                description.offer(name, &excerpt(&text, 100));
            }
        }
        for &vertex in vertices {
            self.raw.confirm(vertex);
            self.raw.describe(vertex, description.clone());
            self.raw.check_attributes()?;
        }
        Ok(())
    }

    /// `own` are the statement's attributes, and `all` the same over the defaults.
    fn join(
        &mut self,
        tails: &Operand,
        heads: &Operand,
        line: u32,
        [own, all]: [&EdgeAttributes; 2],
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
        self.named_edges += tails.len() as u64 * heads.len() as u64;
        check_edges(self.named_edges).map_err(|error| error.on_line(line))?;
        for (&tail, &head) in tails
            .iter()
            .flat_map(|tail| heads.iter().map(move |head| (tail, head)))
        {
            let Some(edges) = &mut self.strict_edges else {
                all.apply(self.raw.edge(tail, head, line)?, &mut self.raw.fields);
                self.raw
                    .check_attributes()
                    .map_err(|error| error.on_line(line))?;
                continue;
            };
            let pair = if self.raw.directed {
                (tail, head)
            } else {
                (tail.min(head), tail.max(head))
            };
            if let Some(&edge) = edges.get(&pair) {
                let earlier = &mut self.pending[edge as usize];
                self.changed_attributes += (earlier.len() * own.len()) as u64;
                check_cells(self.changed_attributes).map_err(|error| error.on_line(line))?;
                *earlier = earlier.clone().overlaid(own, &mut self.raw.fields);
            } else {
                edges.insert(pair, self.raw.edge(tail, head, line)?);
                self.pending.push(all.clone());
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
