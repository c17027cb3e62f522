//! What a file says about its vertices and links, beyond what the model needs.

use crate::packed::packed_struct;

/// A named column of texts, with a value or none for each vertex, or for each link.
///
/// It may be shorter than the list that it describes, so it need not change when a vertex or a link
/// is added.
#[derive(Clone, Debug, PartialEq)]
pub struct Attribute {
    pub name: String,
    /// All the values joined together, so that a long column is copied and sent as two blocks.
    text: String,
    /// Where each value ends in `text`. An empty value stands for none.
    ends: Vec<u32>,
}

impl Attribute {
    /// A column with these values in order. An empty text stands for none.
    pub fn new<'a>(name: impl Into<String>, values: impl IntoIterator<Item = &'a str>) -> Self {
        let mut text = String::new();
        let mut ends = Vec::new();
        for (index, value) in values.into_iter().enumerate() {
            if value.is_empty() {
                continue;
            }
            // The empty values before this one are recorded only now, so none trail the column.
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

    /// Stores amounts, each given with its position, in the column called `name`. The column is
    /// added if there is none.
    pub fn set_amounts(attributes: &mut Vec<Self>, name: &str, amounts: &[(usize, f64)]) {
        let Some(last) = amounts.iter().map(|&(position, _)| position).max() else {
            return;
        };
        let existing = attributes.iter().position(|column| column.name == name);
        let column = existing.unwrap_or_else(|| {
            attributes.push(Self::new(name, []));
            attributes.len() - 1
        });
        let mut values: Vec<String> = attributes[column].values().map(str::to_owned).collect();
        values.resize(values.len().max(last + 1), String::new());
        for &(position, amount) in amounts {
            values[position] = amount.to_string();
        }
        attributes[column] = Self::new(name, values.iter().map(String::as_str));
    }

    /// The rows of `attributes` at `positions`, without the columns that then have no value.
    pub fn select(attributes: &[Self], positions: &[usize]) -> Vec<Self> {
        let selected = |column: &Self| {
            let values = positions
                .iter()
                .map(|&row| column.get(row).unwrap_or_default());
            Self::new(&column.name, values)
        };
        attributes
            .iter()
            .map(selected)
            .filter(|attribute| !attribute.is_empty())
            .collect()
    }
}

packed_struct!(Attribute { name, text, ends });
