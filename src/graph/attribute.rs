//! What a file says about its vertices and links, beyond what the model needs.

use crate::packed::packed_struct;

/// A named column of texts, with a value or none for each vertex, or for each link.
///
/// It may be shorter than the list that it describes, so adding a vertex or a link leaves it as it is.
#[derive(Clone, Debug, PartialEq)]
pub struct Attribute {
    pub name: String,
    /// The values end to end, so that a long column is copied and sent in two blocks.
    text: String,
    /// Where each value ends in `text`. An empty value is none.
    ends: Vec<u32>,
}

impl Attribute {
    /// A column with these values in order. An empty text stands for none.
    pub fn new<'a>(name: impl Into<String>, values: impl IntoIterator<Item = &'a str>) -> Self {
        let mut text = String::new();
        let mut ends = Vec::new();
        for (index, value) in values
            .into_iter()
            .enumerate()
            .filter(|(_, value)| !value.is_empty())
        {
            ends.resize(index, text.len() as u32);
            text.push_str(value);
            ends.push(text.len() as u32);
        }
        Self {
            name: name.into(),
            text,
            ends,
        }
    }

    /// The value for the vertex or the link at this position.
    pub fn get(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        self.text
            .get(start as usize..end as usize)
            .filter(|value| !value.is_empty())
    }

    /// The values in order, up to the last that is there. An empty text stands for none.
    pub fn values(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.ends.len()).map(|index| self.get(index).unwrap_or_default())
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Puts each amount at its position in the column called `name`, which is added if there is none.
    pub fn write(attributes: &mut Vec<Self>, name: &str, amounts: &[(usize, f64)]) {
        let Some(last) = amounts.iter().map(|amount| amount.0).max() else {
            return;
        };
        let place = attributes
            .iter()
            .position(|attribute| attribute.name == name)
            .unwrap_or_else(|| {
                attributes.push(Self::new(name, []));
                attributes.len() - 1
            });
        let mut values: Vec<String> = attributes[place].values().map(str::to_owned).collect();
        values.resize(values.len().max(last + 1), String::new());
        amounts
            .iter()
            .for_each(|&(index, amount)| values[index] = amount.to_string());
        attributes[place] = Self::new(name, values.iter().map(String::as_str));
    }

    /// `attributes` for the list of the items at `positions`, less the columns that have no value left.
    pub fn select(attributes: &[Self], positions: &[usize]) -> Vec<Self> {
        let selected = |old: &Self| {
            Self::new(
                &old.name,
                positions.iter().map(|&at| old.get(at).unwrap_or_default()),
            )
        };
        attributes
            .iter()
            .map(selected)
            .filter(|attribute| !attribute.is_empty())
            .collect()
    }
}

packed_struct!(Attribute { name, text, ends });
