//! Keeps the inspector's card off the vertices that it is about.

use leptos::prelude::{document, window};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::symbols::PICKED;
use super::viewport::Viewport;

/// How far the card stays from a vertex's centre, which leaves room for its ring and some of its name.
const CLEARANCE: f64 = 30.0;
/// How far it stays from the canvas's sides.
const MARGIN: f64 = 16.0;
/// The places that it may take, as shares of the room across and down, in the order in which they are tried.
const PLACES: [[f64; 2]; 8] = [
    [0.0, 0.0],
    [1.0, 0.0],
    [0.0, 1.0],
    [1.0, 1.0],
    [0.5, 0.0],
    [0.5, 1.0],
    [0.25, 0.0],
    [0.75, 0.0],
];

pub fn keep_clear(view: &Viewport) -> Option<()> {
    let card: HtmlElement = document()
        .query_selector(".inspector")
        .ok()??
        .unchecked_into();
    // On a narrow screen it stands under the graph.
    if window()
        .get_computed_style(&card)
        .ok()??
        .get_property_value("position")
        .ok()?
        != "absolute"
    {
        return card.style().remove_property("translate").ok().map(drop);
    }
    let canvas = document()
        .get_element_by_id("graph")?
        .get_bounding_client_rect();
    let stage = card.offset_parent()?.get_bounding_client_rect();
    let home = [
        stage.left() + f64::from(card.offset_left()) - canvas.left(),
        stage.top() + f64::from(card.offset_top()) - canvas.top(),
    ];
    let size = [card.offset_width(), card.offset_height()].map(f64::from);
    let room = [0, 1].map(|axis| (view.size()[axis] - MARGIN - size[axis] - home[axis]).max(0.0));
    let picked = view.picture.marks.iter().filter(|mark| mark.1 == PICKED);
    let spots =
        picked.filter_map(|mark| Some(view.camera.pixel(*view.points.get(mark.0.index())?)));
    let spots: Vec<_> = spots.collect();
    let covered = |shift: &[f64; 2]| {
        let within = |spot: &[f64; 2], axis: usize| {
            (-CLEARANCE..size[axis] + CLEARANCE).contains(&(spot[axis] - home[axis] - shift[axis]))
        };
        spots
            .iter()
            .filter(|spot| within(spot, 0) && within(spot, 1))
            .count()
    };
    let [x, y] = PLACES
        .iter()
        .map(|place| [0, 1].map(|axis| place[axis] * room[axis]))
        .min_by_key(covered)?;
    card.style()
        .set_property("translate", &format!("{x:.0}px {y:.0}px"))
        .ok()
}
