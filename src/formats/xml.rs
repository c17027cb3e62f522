//! A cursor over XML, for the graph formats and the workbooks that are written in it.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::error::{FormatError, Result};
use super::lexical::cell::parse_number;
use super::lexical::entities;
use super::lexical::lines::Lines;
use super::limits::check_nesting;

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
        parse_number(self.get(name)?.trim())
    }
}

enum XmlEvent {
    Open(Element),
    Text(String),
    Close,
}

/// A cursor in a document. After [`Xml::child`] gives an element, its content must be read to the
/// end or skipped.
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
            let event = self.reader.read_event();
            let event = match event.map_err(|error| broken(error.to_string()))? {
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
            };
            return Ok(event);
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
        // Text on a line of its own is indented for layout, so it is trimmed. Other text keeps its
        // spaces.
        let inner = text.trim();
        Ok(
            if text.matches('\n').count() > inner.matches('\n').count() {
                inner.to_owned()
            } else {
                text
            },
        )
    }

    /// The open element's text, in which each child is replaced by what `visit` returns for it.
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

    /// The open element's own text, without that of its children.
    pub fn text(&mut self) -> Result<String> {
        self.text_with(|xml, _| xml.skip())
    }

    /// Skips to the end of the open element.
    pub fn skip(&mut self) -> Result<()> {
        while self.child()?.is_some() {
            self.skip()?;
        }
        Ok(())
    }
}

/// Converts an opening tag. Namespace declarations and `xml:` attributes are dropped.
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
