//! A project as the fragment of a URL: its document, compressed with zlib, in URL-safe base 64.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::bufread::ZlibDecoder;
use miniz_oxide::deflate::compress_to_vec_zlib;

use super::work::Project;
use crate::formats::containers::compression::inflate;
use crate::formats::error::{FormatError, Result};
use crate::graph::GraphData;
use crate::text::grouped;

/// What starts a project among the `&`-separated parts of a fragment.
pub const LINK_PREFIX: &str = "project=";
/// The longest fragment that is made, in characters.
const MAX_LINK_LENGTH: usize = 60_000;
/// zlib's default level. The level shows in the header, by which links are found in other text, so
/// it must not change.
const COMPRESSION_LEVEL: u8 = 6;

#[derive(Debug)]
pub struct ShareLink {
    /// What follows the `#`.
    pub fragment: String,
    /// Whether the attributes of the vertices and edges were left out to make it fit.
    pub lacks_attributes: bool,
}

impl Project {
    /// Makes a share link, with rounded positions. If it is too long, the attributes are left out,
    /// and then the positions.
    pub fn to_link(&self) -> Result<ShareLink> {
        let mut shared = Self {
            positions: round_positions(&self.positions),
            ..self.clone()
        };
        let mut fragment = encode(&shared);
        let GraphData {
            vertex_attributes,
            link_attributes,
            ..
        } = &mut shared.network;
        let lacks_attributes =
            fragment.len() > MAX_LINK_LENGTH && vertex_attributes.len() + link_attributes.len() > 0;
        if lacks_attributes {
            vertex_attributes.clear();
            link_attributes.clear();
            fragment = encode(&shared);
        }
        if fragment.len() > MAX_LINK_LENGTH && !shared.positions.is_empty() {
            shared.positions.clear();
            fragment = encode(&shared);
        }
        if fragment.len() > MAX_LINK_LENGTH {
            return Err(FormatError::new(format!(
                "this graph is too big for a link: it needs {} characters and the limit is {}. \
                 Save the project and send the file",
                grouped(fragment.len()),
                grouped(MAX_LINK_LENGTH)
            )));
        }
        Ok(ShareLink {
            fragment,
            lacks_attributes,
        })
    }

    /// Reads the project in a URL or a fragment. `None` means that it holds no project.
    pub fn from_fragment(link: &str) -> Option<Result<Self>> {
        let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment);
        fragment
            .split('&')
            .find_map(|part| part.strip_prefix(LINK_PREFIX))
            .map(decode)
    }
}

fn encode(project: &Project) -> String {
    let packed = compress_to_vec_zlib(project.to_json().as_bytes(), COMPRESSION_LEVEL);
    format!("{LINK_PREFIX}{}", URL_SAFE_NO_PAD.encode(packed))
}

fn decode(text: &str) -> Result<Project> {
    let damaged = || {
        FormatError::new(
            "the link is damaged or was cut short; ask for it again, or for the saved file",
        )
    };
    // Mail and chat programs wrap long links and leave a sentence's punctuation on them.
    let digits: String = text
        .trim_end()
        .trim_end_matches(['.', ',', ')', '>', '='])
        .split_whitespace()
        .collect();
    let packed = URL_SAFE_NO_PAD.decode(digits).map_err(|_| damaged())?;
    // The decoder ignores any bytes after the end of the stream.
    let bytes = inflate(|| ZlibDecoder::new(packed.as_slice()), 0)?.map_err(|_| damaged())?;
    let json = String::from_utf8(bytes).map_err(|_| damaged())?;
    if json.ends_with('}') {
        Project::from_json(&json)
    } else {
        Err(damaged())
    }
}

/// Rounds positions to a power of ten that is at most a thousandth of the drawing's extent, so that
/// they take few digits.
fn round_positions(positions: &[[f32; 2]]) -> Vec<[f32; 2]> {
    let span = |axis: usize| {
        let values = positions.iter().map(|position| f64::from(position[axis]));
        values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
    };
    let extent = span(0).max(span(1));
    if !extent.is_normal() || extent < 0.0 {
        return positions.to_vec();
    }
    let scale = libm::pow(10.0, 3.0 - libm::floor(libm::log10(extent)));
    positions
        .iter()
        .map(|position| position.map(|value| ((f64::from(value) * scale).round() / scale) as f32))
        .collect()
}
