//! XML as a stream of elements and text, for the formats that are XML.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::Occurrences;
use crate::formats::lexical::cell::number;
use crate::formats::lexical::entities;
use crate::formats::lexical::lines::Lines;
use crate::formats::limits::check_nesting;
use crate::formats::raw_graph::RawGraph;

/// An opening tag. Names are in lower case and have no prefix.
pub struct Element {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub line: u32,
}

impl Element {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|(key, _)| key == name)
            .map(|(_, value)| value.as_str())
    }

    pub fn require(&self, name: &str) -> Result<&str> {
        self.get(name)
            .ok_or_else(|| FormatError::at(self.line, format!("<{}> has no {name}", self.name)))
    }

    pub fn number(&self, name: &str) -> Option<f64> {
        number(self.get(name)?.trim())
    }

    /// Whether this is a `<node>` whose id is empty or an `<edge>` with such an end, as a table's blank cell gives.
    pub fn has_empty_id(&self) -> bool {
        let keys: &[&str] = match self.name.as_str() {
            "node" => &["id"],
            "edge" => &["source", "target"],
            _ => &[],
        };
        keys.iter().any(|key| self.get(key) == Some(""))
    }

    /// Lists this `<edge>` with the attributes that its tag gives, and returns its number.
    pub fn edge(&self, raw: &mut RawGraph) -> Result<u32> {
        let edge = raw.join(self.require("source")?, self.require("target")?, self.line)?;
        let weights = self
            .attributes
            .iter()
            .filter(|(name, _)| matches!(name.as_str(), "weight" | "probability" | "label"));
        weights.for_each(|(name, value)| raw.fields.set(edge, name, value));
        Ok(edge)
    }
}

enum XmlEvent {
    Open(Element),
    Text(String),
    Close,
}

/// A cursor in a document. After [`Xml::child`] gives an element, its content must be read to the end or skipped.
pub struct Xml<'a> {
    reader: Reader<&'a [u8]>,
    lines: Lines<'a>,
    depth: usize,
}

/// The name of the root element, if `text` starts like XML.
pub fn root_name(text: &str) -> Option<String> {
    text.trim_start()
        .starts_with('<')
        .then(|| Xml::new(text).child().ok()?.map(|root| root.name))?
}

impl<'a> Xml<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        Self {
            reader,
            lines: Lines::new(text),
            depth: 0,
        }
    }

    /// Enters the root element, which must be `<name>`.
    pub fn open(text: &'a str, name: &str) -> Result<Self> {
        let mut xml = Self::new(text);
        match xml.child()? {
            Some(root) if root.name == name => Ok(xml),
            _ => Err(FormatError::new(format!(
                "the file has no <{name}> element at its top"
            ))),
        }
    }

    fn next(&mut self) -> Result<XmlEvent> {
        loop {
            let line = self.lines.at(self.reader.buffer_position() as usize);
            let broken =
                |reason: String| FormatError::at(line, format!("the XML is broken: {reason}"));
            return Ok(
                match self
                    .reader
                    .read_event()
                    .map_err(|error| broken(error.to_string()))?
                {
                    Event::Start(start) => {
                        self.depth += 1;
                        check_nesting(self.depth).map_err(|error| error.on_line(line))?;
                        XmlEvent::Open(element(&start, line).map_err(broken)?)
                    }
                    Event::End(_) => {
                        self.depth = self.depth.saturating_sub(1);
                        XmlEvent::Close
                    }
                    Event::Text(text) => XmlEvent::Text(text.into_inner().into_owned()),
                    Event::CData(text) => XmlEvent::Text(text.into_inner().into_owned()),
                    Event::GeneralRef(name) => XmlEvent::Text(
                        entities::decode(&format!("&{};", name.into_inner())).into_owned(),
                    ),
                    Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                        return Err(FormatError::at(
                            line,
                            "the file defines XML entities, which are not expanded",
                        ));
                    }
                    Event::Eof if self.depth > 0 => {
                        return Err(broken("it ends inside an element, as if cut short".into()));
                    }
                    Event::Eof => XmlEvent::Close,
                    _ => continue,
                },
            );
        }
    }

    /// The next child of the open element, or `None` at its end.
    pub fn child(&mut self) -> Result<Option<Element>> {
        loop {
            match self.next()? {
                XmlEvent::Open(element) => return Ok(Some(element)),
                XmlEvent::Text(_) => {}
                XmlEvent::Close => return Ok(None),
            }
        }
    }

    /// The open element's own text. `visit` is given each child, and must read or skip it.
    pub fn text_with(
        &mut self,
        mut visit: impl FnMut(&mut Self, Element) -> Result<()>,
    ) -> Result<String> {
        let text = self.mixed_text(|xml, element| visit(xml, element).map(|()| String::new()))?;
        // Text on a line of its own is only indented.
        let inner = text.trim();
        Ok(
            if text.matches('\n').count() > inner.matches('\n').count() {
                inner.to_owned()
            } else {
                text
            },
        )
    }

    /// The open element's text, with what `visit` makes of each child in that child's place.
    pub fn mixed_text(
        &mut self,
        mut visit: impl FnMut(&mut Self, Element) -> Result<String>,
    ) -> Result<String> {
        let mut text = String::new();
        loop {
            match self.next()? {
                XmlEvent::Open(element) => text.push_str(&visit(self, element)?),
                XmlEvent::Text(more) => text.push_str(&more),
                XmlEvent::Close => return Ok(text),
            }
        }
    }

    pub fn text(&mut self) -> Result<String> {
        self.text_with(|xml, _| xml.skip())
    }

    pub fn skip(&mut self) -> Result<()> {
        while self.child()?.is_some() {
            self.skip()?;
        }
        Ok(())
    }
}

fn element(start: &BytesStart<'_>, line: u32) -> Result<Element, String> {
    let local = |name: &str| name.rsplit(':').next().unwrap_or(name).to_ascii_lowercase();
    let mut attributes = Vec::new();
    for attribute in start.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| error.to_string())?;
        if !attribute.key.0.starts_with("xml") {
            let value = attribute.value.replace(['\n', '\t'], " ");
            attributes.push((
                local(attribute.key.0),
                entities::decode(&value).into_owned(),
            ));
        }
    }
    Ok(Element {
        name: local(start.name().0),
        attributes,
        line,
    })
}

/// Reports the elements that were skipped for [`Element::has_empty_id`].
pub fn report_empty_ids(skipped: Occurrences, raw: &mut RawGraph) {
    if let Some(elements) = skipped.phrase("element") {
        raw.log.doubt(
            None,
            format!("Skipped {elements} in which a vertex's id is empty."),
        );
    }
}
