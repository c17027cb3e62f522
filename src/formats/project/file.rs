//! Saves a project as JSON, and opens it again.

use serde::Deserialize;

use super::stored::{self, damaged};
use super::work::Project;
use crate::formats::error::{FormatError, Result};

impl Project {
    /// The document, in the oldest version that can hold it.
    pub fn to_json(&self) -> String {
        serde_json::to_string(&stored::Document::from(self))
            .expect("a document has only string keys")
    }

    /// Reads and checks a document of any version up to this one.
    pub fn from_json(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            reachlab: u64,
        }
        let version = serde_json::from_str::<Versioned>(text)
            .map_err(damaged)?
            .reachlab;
        match version {
            1..=stored::VERSION => {
                let document: stored::Document = serde_json::from_str(text).map_err(damaged)?;
                document.try_into()
            }
            0 => Err(damaged("there is no version 0")),
            newer => Err(FormatError::new(format!(
                "this project was saved by a newer version of Reachlab (document version {newer}, \
                 and this one reads up to {}). Update Reachlab, or reload the page, to open it",
                stored::VERSION
            ))),
        }
    }
}
