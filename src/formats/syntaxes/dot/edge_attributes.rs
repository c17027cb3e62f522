//! The attributes of DOT's edges, where a statement overrides the defaults and, in a strict graph,
//! earlier statements.

use std::rc::Rc;

use super::tokens::Attributes;
use crate::formats::lexical::vocabulary::meaning;
use crate::formats::raw_graph::EdgeFields;

/// A few words can make millions of edges, so the attributes of each edge are limited.
const MAX_EDGE_ATTRIBUTES: usize = 100;

/// Names and values. They are copied on write, since many edges share one set.
#[derive(Clone, Default)]
pub struct EdgeAttributes(Rc<Vec<(Rc<str>, Rc<str>)>>);

impl EdgeAttributes {
    pub fn new(attributes: &Attributes<'_>, fields: &mut EdgeFields) -> Self {
        let written = attributes
            .iter()
            .map(|(name, value)| (Rc::from(&**name), Rc::from(&*value.text())));
        Self::default().overridden_by(&Self(Rc::new(written.collect())), fields)
    }

    /// These attributes, with those of `later` in place of any that have the same name.
    pub fn overridden_by(mut self, later: &Self, fields: &mut EdgeFields) -> Self {
        for (name, value) in later.0.iter() {
            let own = Rc::make_mut(&mut self.0);
            own.retain(|(known, _)| known != name);
            // When the set is full, only a weight or a probability may push out the oldest
            // attribute.
            if own.len() == MAX_EDGE_ATTRIBUTES {
                fields.has_too_many = true;
                if !meaning(name).is_chance_or_weight() {
                    continue;
                }
                own.remove(0);
            }
            own.push((name.clone(), value.clone()));
        }
        self
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Gives the attributes to `edge`, without the colour and width that our export gives an added
    /// edge.
    pub fn apply(&self, edge: u32, fields: &mut EdgeFields) {
        let is_added = self
            .0
            .iter()
            .any(|(name, value)| (&**name, &**value) == ("added", "true"));
        for (name, value) in self
            .0
            .iter()
            .filter(|(name, _)| !(is_added && matches!(&**name, "color" | "penwidth")))
        {
            fields.set(edge, name, value);
        }
    }
}
