//! CX and CX2, in which NDEx and Cytoscape exchange networks. A file is a list of *aspects*, such
//! as the nodes or their attributes, and each aspect may come in several fragments.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::parse::{first_value_passes, parse_with};
use super::value::{Object, Value};
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::cell::parse_number;
use crate::formats::lexical::lines::Lines;
use crate::formats::raw_graph::{RawGraph, Role, VertexDescription};
use crate::formats::report::Occurrences;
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
        .filter(|character| !character.is_whitespace())
        .take(40)
        .collect();
    let known_starts = [
        "numberVerification\":",
        "CXVersion\":",
        "hasFragments\":",
        "metaData\":[",
        "nodes\":[{\"@id\":",
        "@context\":[",
    ];
    // The aspects may come in any order, so any fragment can be the first.
    let has_edge_fragment = |root: Value<'_>| {
        let fragments = root.items().unwrap_or_default();
        fragments.len() > 1
            && fragments.into_iter().any(|fragment| {
                first_edge(fragment)
                    .is_some_and(|edge| edge.get("s").is_some() && edge.get("t").is_some())
            })
    };
    start.strip_prefix("[{\"").is_some_and(|key| {
        known_starts.iter().any(|mark| key.starts_with(mark))
            || first_value_passes(text, &["\"edges\"", "\"s\""], has_edge_fragment)
    })
}

/// The first element of a fragment of the aspect `edges`.
fn first_edge(fragment: Value<'_>) -> Option<Object<'_>> {
    let edges = fragment.object().ok()?.get("edges")?.items().ok()?;
    edges.first()?.object().ok()
}

/// The fragments of all aspects, by name.
struct Aspects<'a>(Vec<(Cow<'a, str>, Value<'a>)>);

impl<'a> Aspects<'a> {
    /// Calls `visit` with each element of the aspect `name`, and with that element's text in the
    /// file.
    fn for_each_element(
        &self,
        name: &str,
        mut visit: impl FnMut(Object<'a>, &'a str) -> Result<()>,
    ) -> Result<()> {
        for (_, fragment) in self.0.iter().filter(|(own, _)| own == name) {
            for element in fragment.items()? {
                visit(element.object()?, element.0)?;
            }
        }
        Ok(())
    }

    /// The number of elements in the aspect `name`.
    fn count(&self, name: &str) -> Result<usize> {
        self.0
            .iter()
            .filter(|(own, _)| own == name)
            .map(|(_, fragment)| Ok(fragment.items()?.len()))
            .sum()
    }

    /// Reads CX2's declarations for the attributes of `aspect`. It returns each attribute's name by
    /// its alias, and passes the defaults to `set_default`.
    fn aliases(
        &self,
        aspect: &str,
        mut set_default: impl FnMut(&str, &str),
    ) -> Result<HashMap<Cow<'a, str>, Cow<'a, str>>> {
        let mut names = HashMap::new();
        self.for_each_element("attributeDeclarations", |declarations, _| {
            for (name, declaration) in member_object(&declarations, aspect)?.0 {
                let declaration = declaration.object()?;
                set_default(&name, &member_text(&declaration, "v"));
                names.extend(declaration.get("a").map(|alias| (alias.text(), name)));
            }
            Ok(())
        })?;
        Ok(names)
    }
}

fn member_object<'a>(object: &Object<'a>, key: &str) -> Result<Object<'a>> {
    object.get(key).map_or(Ok(Object::default()), Value::object)
}

fn member_text<'a>(object: &Object<'a>, key: &str) -> Cow<'a, str> {
    object.get(key).map(Value::one_line).unwrap_or_default()
}

/// The ids of the vertices or edges that an attribute of CX belongs to.
fn owners<'a>(attribute: &Object<'a>) -> Result<Vec<Cow<'a, str>>> {
    let Some(owner) = attribute.get("po") else {
        return Ok(Vec::new());
    };
    let owners = if owner.is_array() {
        owner.items()?
    } else {
        vec![owner]
    };
    Ok(owners.into_iter().filter_map(Value::id).collect())
}

fn read<'a>(json: &'a str, values: &[Value<'a>], raw: &mut RawGraph) -> Result<()> {
    let mut aspects = Aspects(Vec::new());
    let mut lines = Lines::new(json);
    if let Some(root) = values.first() {
        for fragment in root.items()? {
            aspects.0.extend(fragment.object()?.0);
        }
    }
    aspects.for_each_element("status", |status, _| match status.get("success") {
        Some(Value("false")) => Err(FormatError::new(
            "the CX file says that it was not written whole",
        )),
        _ => Ok(()),
    })?;
    raw.expects_declarations = true;
    // A group has a node of its own, and Cytoscape draws edges to it in place of those to its
    // members.
    let mut groups = HashSet::new();
    aspects.for_each_element("cyGroups", |group, _| {
        groups.extend(group.get_any(&["@id", "id"]).and_then(Value::id));
        Ok(())
    })?;
    read_vertices(&aspects, &groups, &mut lines, raw)?;
    read_edges(&aspects, &groups, &mut lines, raw)?;
    report_groups(groups.len(), raw);
    let subnetworks = aspects.count("cySubNetworks")?;
    if subnetworks > 1 {
        raw.log.note_doubt(
            None,
            format!("The file is a collection of {subnetworks} networks; all were merged."),
        );
    }
    check_counts(&aspects, raw)
}

/// Reports if there are fewer nodes or edges than the metadata declare.
fn check_counts(aspects: &Aspects<'_>, raw: &mut RawGraph) -> Result<()> {
    let mut declared = [("nodes", None), ("edges", None)];
    aspects.for_each_element("metaData", |metadata, _| {
        if let Some((_, count)) = declared
            .iter_mut()
            .find(|(name, _)| *name == member_text(&metadata, "name"))
        {
            *count = member_text(&metadata, "elementCount")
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
            raw.log.note_doubt(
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
    let set_position = |object: &Object<'a>, description: &mut VertexDescription| {
        description.set_position(
            parse_number(&member_text(object, "x")),
            parse_number(&member_text(object, "y")),
        )
    };
    // CX2 gives everything in the node itself. CX has only a name (`n`) and what the node
    // represents (`r`) there, and the rest in other aspects.
    let mut descriptions: Vec<VertexDescription> = Vec::new();
    aspects.for_each_element("nodes", |node, source| {
        let line = lines.of(source);
        let id = node
            .get_any(&["@id", "id"])
            .and_then(Value::id)
            .ok_or_else(|| FormatError::at(line, "the node has no id"))?;
        if groups.contains(&id) {
            return Ok(());
        }
        let vertex = raw.declare(&id, line)? as usize;
        descriptions.resize_with(raw.vertices.len(), VertexDescription::default);
        let description = &mut descriptions[vertex];
        description.set_label(&member_text(&node, "n"));
        description.add_attribute("represents", &member_text(&node, "r"));

        for (name, value) in member_object(&node, "v")?.0 {
            description.add_attribute(aliases.get(&name).unwrap_or(&name), &value.one_line());
        }
        // The node's own position comes last, so that an attribute called x does not count as one.
        set_position(&node, description);
        Ok(())
    })?;
    aspects.for_each_element("cartesianLayout", |position, _| {
        if let Some(vertex) = raw.find(&member_text(&position, "node")) {
            set_position(&position, &mut descriptions[vertex as usize]);
        }
        Ok(())
    })?;

    aspects.for_each_element("nodeAttributes", |attribute, _| {
        let name = member_text(&attribute, "n");
        let value = member_text(&attribute, "v");
        let role = VertexDescription::role(&name).filter(|role| !matches!(role, Role::X | Role::Y));
        for owner in owners(&attribute)? {
            let Some(vertex) = raw.find(&owner) else {
                continue;
            };
            raw.vertex_attributes.set(vertex, &name, &value);
            raw.check_attributes()?;
            if let Some(role) = role {
                descriptions[vertex as usize].set_by_role(role, &value);
            }
        }
        Ok(())
    })?;
    for (vertex, description) in (0..).zip(descriptions) {
        raw.describe(vertex, description);
    }
    Ok(())
}

fn read_edges<'a>(
    aspects: &Aspects<'a>,
    groups: &Groups<'a>,
    lines: &mut Lines<'a>,
    raw: &mut RawGraph,
) -> Result<()> {
    let aliases = aspects.aliases("edges", |name, value| {
        raw.edge_fields.set_default(name, value)
    })?;
    let mut edge_by_id = HashMap::new();
    let mut repeated_ids = Occurrences::default();
    let mut edges_to_groups = Occurrences::default();
    aspects.for_each_element("edges", |element, source| {
        let line = lines.of(source);
        let [Some(u), Some(v)] = ["s", "t"].map(|end| element.get(end).and_then(Value::id)) else {
            return Err(FormatError::at(
                line,
                "the edge needs both a source and a target",
            ));
        };
        if groups.contains(&u) || groups.contains(&v) {
            edges_to_groups.add(line);
            return Ok(());
        }
        let edge = raw.add_edge_by_ids(&u, &v, line)?;
        if element
            .get("@id")
            .and_then(Value::id)
            .is_some_and(|id| edge_by_id.insert(id, edge).is_some())
        {
            repeated_ids.add(line);
        }
        raw.edge_fields
            .set(edge, "interaction", &member_text(&element, "i"));
        for (name, value) in member_object(&element, "v")?.0 {
            raw.edge_fields
                .set(edge, aliases.get(&name).unwrap_or(&name), &value.one_line());
        }
        Ok(())
    })?;
    if let Some(edges) = edges_to_groups.phrase("edge") {
        raw.log
            .note_doubt(None, format!("Skipped {edges} to a group as a whole."));
    }
    if let Some(ids) = repeated_ids.phrase("repeated edge id") {
        raw.log.note_doubt(
            None,
            format!("Found {ids}, so attributes may go to the wrong edge."),
        );
    }
    aspects.for_each_element("edgeAttributes", |attribute, _| {
        let name = member_text(&attribute, "n");
        let value = member_text(&attribute, "v");
        for owner in owners(&attribute)? {
            if let Some(&edge) = edge_by_id.get(&owner) {
                raw.edge_fields.set(edge, &name, &value);
            }
        }
        Ok(())
    })
}
