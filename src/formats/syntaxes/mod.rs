//! The formats that have a syntax of their own. Detection, the page and the command line all work
//! from this list.

pub(super) mod dimacs;
mod dot;
mod epanet;
mod gdf;
mod gexf;
mod gml;
mod graphml;
pub(super) mod json;
pub(super) mod lgl;
mod matpower;
pub(super) mod metis;
pub(super) mod mtx;
mod pajek;
mod sndlib;
mod syntax;
pub(super) mod tgf;
pub(super) mod tntp;
mod ucinet;
mod xgmml;
mod xml_graph;

use super::format::Format;
use super::syntaxes::syntax::Syntax;

/// The syntaxes in the order of detection: the first that recognises a text reads it.
pub(super) const SYNTAXES: &[Syntax] = &[
    graphml::SYNTAX,
    gexf::SYNTAX,
    xgmml::SYNTAX,
    sndlib::SYNTAX,
    epanet::SYNTAX,
    json::geojson::SYNTAX,
    json::cx::SYNTAX,
    json::kumu::SYNTAX,
    json::SYNTAX,
    mtx::SYNTAX,
    dot::SYNTAX,
    gml::SYNTAX,
    pajek::SYNTAX,
    tntp::SYNTAX,
    matpower::SYNTAX,
    gdf::SYNTAX,
    ucinet::SYNTAX,
    dimacs::SYNTAX,
    tgf::SYNTAX,
    metis::SYNTAX,
    lgl::SYNTAX,
];

pub(super) fn find(format: Format) -> Option<&'static Syntax> {
    SYNTAXES.iter().find(|syntax| syntax.format == format)
}
