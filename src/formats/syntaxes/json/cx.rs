//! CX and CX2, in which NDEx and Cytoscape exchange networks: a list of aspects, each of which may come in fragments.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::value::{Object, Value};
use super::{has_first, parse_with};
use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::Occurrences;
use crate::formats::lexical::cell::number;
use crate::formats::lexical::lines::Lines;
use crate::formats::raw_graph::{RawGraph, Role, VertexDescription};
use crate::formats::syntaxes::syntax::Syntax;
use crate::formats::syntaxes::xgmml::report_groups;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("cx", "Cytoscape CX", &["cx", "cx2"]),
    sniff,
    read: |text, raw| parse_with(text, raw, read),
    write: None,
};

fn sniff(text: &str) -> bool {
    let start: String = super::lenient::skip_comments(text)
        .chars()
        .filter(|letter| !letter.is_whitespace())
        .take(40)
        .collect();
    let marks = [
        "numberVerification\":",
        "CXVersion\":",
        "hasFragments\":",
        "metaData\":[",
        "nodes\":[{\"@id\":",
        "@context\":[",
    ];
    // The aspects may come in any order, so any fragment can be the first.
    let has_fragments = |root: Value<'_>| {
        let has_edges = |fragment: &Value<'_>| {
            let first = fragment
                .object()
                .ok()?
                .get("edges")?
                .items()
                .ok()?
                .first()?
                .object()
                .ok()?;
            first.get("s").and(first.get("t")).map(drop)
        };
        root.items().is_ok_and(|fragments| {
            fragments.len() > 1 && fragments.iter().any(|it| has_edges(it).is_some())
        })
    };
    start.strip_prefix("[{\"").is_some_and(|key| {
        marks.iter().any(|mark| key.starts_with(mark))
            || has_first(text, &["\"edges\"", "\"s\""], has_fragments)
    })
}

/// The fragments of all aspects, by name.
struct Aspects<'a>(Vec<(Cow<'a, str>, Value<'a>)>);

impl<'a> Aspects<'a> {
    /// Gives `visit` each element of the aspect `name`, with its text.
    fn each(
        &self,
        name: &str,
        mut visit: impl FnMut(Object<'a>, &'a str) -> Result<()>,
    ) -> Result<()> {
        for (_, fragment) in self.0.iter().filter(|(own, _)| own == name) {
            fragment
                .items()?
                .into_iter()
                .try_for_each(|element| visit(element.object()?, element.0))?;
        }
        Ok(())
    }

    fn count(&self, name: &str) -> Result<usize> {
        self.0
            .iter()
            .filter(|(own, _)| own == name)
            .map(|(_, fragment)| Ok(fragment.items()?.len()))
            .sum()
    }

    /// What CX2 declares of the attributes of `aspect`: their names by their aliases. Defaults go to `set_default`.
    fn aliases(
        &self,
        aspect: &str,
        mut set_default: impl FnMut(&str, &str),
    ) -> Result<HashMap<Cow<'a, str>, Cow<'a, str>>> {
        let mut names = HashMap::new();
        self.each("attributeDeclarations", |declarations, _| {
            for (name, declaration) in members(&declarations, aspect)?.0 {
                let declaration = declaration.object()?;
                set_default(&name, &text(&declaration, "v"));
                names.extend(declaration.get("a").map(|alias| (alias.text(), name)));
            }
            Ok(())
        })?;
        Ok(names)
    }
}

fn members<'a>(object: &Object<'a>, key: &str) -> Result<Object<'a>> {
    object.get(key).map_or(Ok(Object::default()), Value::object)
}

fn text<'a>(object: &Object<'a>, key: &str) -> Cow<'a, str> {
    object.get(key).map(Value::one_line).unwrap_or_default()
}

/// The ids of the vertices or edges that an attribute of CX belongs to.
fn owners<'a>(attribute: &Object<'a>) -> Result<Vec<Cow<'a, str>>> {
    let Some(owner) = attribute.get("po") else {
        return Ok(Vec::new());
    };
    Ok(if owner.is_array() {
        owner.items()?
    } else {
        vec![owner]
    }
    .into_iter()
    .filter_map(Value::id)
    .collect())
}

fn read<'a>(json: &'a str, values: &[Value<'a>], raw: &mut RawGraph) -> Result<()> {
    let mut aspects = Aspects(Vec::new());
    let mut lines = Lines::new(json);
    for fragment in values
        .first()
        .map(|root| root.items())
        .transpose()?
        .unwrap_or_default()
    {
        aspects.0.extend(fragment.object()?.0);
    }
    aspects.each("status", |status, _| match status.get("success") {
        Some(Value("false")) => Err(FormatError::new(
            "the CX file says that it was not written whole",
        )),
        _ => Ok(()),
    })?;
    raw.declares = true;
    // A group has a node of its own, and Cytoscape draws edges to it in place of those to its members.
    let mut groups = HashSet::new();
    aspects.each("cyGroups", |group, _| {
        groups.extend(group.any(&["@id", "id"]).and_then(Value::id));
        Ok(())
    })?;
    read_vertices(&aspects, &groups, &mut lines, raw)?;
    read_edges(&aspects, &groups, &mut lines, raw)?;
    report_groups(groups.len(), raw);
    let subnetworks = aspects.count("cySubNetworks")?;
    if subnetworks > 1 {
        raw.log.doubt(
            None,
            format!("The file is a collection of {subnetworks} networks; all were merged."),
        );
    }
    check_counts(&aspects, raw)
}

/// Reports nodes or edges that are fewer than the metadata say.
fn check_counts(aspects: &Aspects<'_>, raw: &mut RawGraph) -> Result<()> {
    let mut declared = [("nodes", None), ("edges", None)];
    aspects.each("metaData", |metadata, _| {
        if let Some((_, count)) = declared
            .iter_mut()
            .find(|(name, _)| *name == text(&metadata, "name"))
        {
            *count = text(&metadata, "elementCount")
                .parse::<usize>()
                .ok()
                .or(*count);
        }
        Ok(())
    })?;
    for (name, count) in declared
        .into_iter()
        .filter_map(|(name, count)| Some((name, count?)))
    {
        let found = aspects.count(name)?;
        if found < count {
            raw.log.doubt(
                None,
                format!("The file declares {count} {name} and has {found}."),
            );
        }
    }
    Ok(())
}

/// The ids of the nodes that stand for groups.
type Groups<'a> = HashSet<Cow<'a, str>>;

fn read_vertices<'a>(
    aspects: &Aspects<'a>,
    groups: &Groups<'a>,
    lines: &mut Lines<'a>,
    raw: &mut RawGraph,
) -> Result<()> {
    let aliases = aspects.aliases("nodes", |name, value| {
        raw.vertex_attributes.set_default(name, value)
    })?;
    let place = |object: &Object<'a>, description: &mut VertexDescription| {
        description.place(number(&text(object, "x")), number(&text(object, "y")))
    };
    let mut descriptions: Vec<VertexDescription> = Vec::new();
    aspects.each("nodes", |node, source| {
        let line = lines.of(source);
        let id = node
            .any(&["@id", "id"])
            .and_then(Value::id)
            .ok_or_else(|| FormatError::at(line, "the node has no id"))?;
        if groups.contains(&id) {
            return Ok(());
        }
        let vertex = raw.declare(&id, line)? as usize;
        descriptions.resize_with(raw.vertices.len(), VertexDescription::default);
        let description = &mut descriptions[vertex];
        description.label(&text(&node, "n"));
        description.offer("represents", &text(&node, "r"));

        for (name, value) in members(&node, "v")?.0 {
            description.offer(aliases.get(&name).unwrap_or(&name), &value.one_line());
        }
        // An attribute called x is no coordinate.
        place(&node, description);
        Ok(())
    })?;
    aspects.each("cartesianLayout", |position, _| {
        raw.find(&text(&position, "node"))
            .into_iter()
            .for_each(|vertex| place(&position, &mut descriptions[vertex as usize]));
        Ok(())
    })?;

    aspects.each("nodeAttributes", |attribute, _| {
        let name = text(&attribute, "n");
        let value = text(&attribute, "v");
        let role = VertexDescription::role(&name).filter(|role| !matches!(role, Role::X | Role::Y));
        for vertex in owners(&attribute)?
            .iter()
            .filter_map(|owner| raw.find(owner))
            .collect::<Vec<_>>()
        {
            raw.vertex_attributes.set(vertex, &name, &value);
            raw.check_attributes()?;
            role.into_iter()
                .for_each(|role| descriptions[vertex as usize].take(role, &value));
        }
        Ok(())
    })?;
    (0..)
        .zip(descriptions)
        .for_each(|(vertex, description)| raw.describe(vertex, description));
    Ok(())
}

fn read_edges<'a>(
    aspects: &Aspects<'a>,
    groups: &Groups<'a>,
    lines: &mut Lines<'a>,
    raw: &mut RawGraph,
) -> Result<()> {
    let aliases = aspects.aliases("edges", |name, value| raw.fields.set_default(name, value))?;
    let mut by_id = HashMap::new();
    let mut twins = Occurrences::default();
    let mut at_groups = Occurrences::default();
    aspects.each("edges", |element, source| {
        let line = lines.of(source);
        let [Some(u), Some(v)] = ["s", "t"].map(|end| element.get(end).and_then(Value::id)) else {
            return Err(FormatError::at(
                line,
                "the edge needs both a source and a target",
            ));
        };
        if groups.contains(&u) || groups.contains(&v) {
            at_groups.add(line);
            return Ok(());
        }
        let edge = raw.join(&u, &v, line)?;
        if element
            .get("@id")
            .and_then(Value::id)
            .is_some_and(|id| by_id.insert(id, edge).is_some())
        {
            twins.add(line);
        }
        raw.fields.set(edge, "interaction", &text(&element, "i"));
        for (name, value) in members(&element, "v")?.0 {
            raw.fields
                .set(edge, aliases.get(&name).unwrap_or(&name), &value.one_line());
        }
        Ok(())
    })?;
    if let Some(edges) = at_groups.phrase("edge") {
        raw.log
            .doubt(None, format!("Skipped {edges} to a group as a whole."));
    }
    if let Some(ids) = twins.phrase("repeated edge id") {
        raw.log.doubt(
            None,
            format!("Found {ids}, so attributes may go to the wrong edge."),
        );
    }
    aspects.each("edgeAttributes", |attribute, _| {
        let name = text(&attribute, "n");
        let value = text(&attribute, "v");
        owners(&attribute)?
            .iter()
            .filter_map(|owner| by_id.get(owner))
            .for_each(|&edge| raw.fields.set(edge, &name, &value));
        Ok(())
    })
}
