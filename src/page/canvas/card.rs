//! Keeps the inspector's card off the vertices that it is about.

use leptos::prelude::{document, window};
use reachlab::internal::job::symbols::PICKED;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::camera::Pixel;
use super::viewport::Viewport;

/// How far the card stays from a vertex's centre, which leaves room for its ring and some of its
/// name.
const CLEARANCE: f64 = 30.0;
/// How far the card stays from the canvas's sides.
const MARGIN: f64 = 16.0;
/// The places that the card may take, in order of preference, as shares of the free room across and
/// down.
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
    // On a narrow screen the card stands under the graph.
    let style = window().get_computed_style(&card).ok()??;
    if style.get_property_value("position").ok()? != "absolute" {
        return card.style().remove_property("translate").ok().map(drop);
    }

    // Find where the stylesheet puts the card on the canvas, and how far it can move from there.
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

    // Take the first place that covers the fewest picked vertices.
    let picked: Vec<Pixel> = view
        .picture
        .marks
        .iter()
        .filter(|(_, symbol)| *symbol == PICKED)
        .filter_map(|(vertex, _)| view.points.get(vertex.index()))
        .map(|&point| view.camera.pixel(point))
        .collect();
    let covered_count = |shift: &Pixel| {
        let overlaps = |vertex: &Pixel, axis: usize| {
            let from_card = vertex[axis] - home[axis] - shift[axis];
            (-CLEARANCE..size[axis] + CLEARANCE).contains(&from_card)
        };
        picked
            .iter()
            .filter(|it| overlaps(it, 0) && overlaps(it, 1))
            .count()
    };
    let shifts = PLACES.map(|place| [0, 1].map(|axis| place[axis] * room[axis]));
    let [x, y] = shifts.into_iter().min_by_key(covered_count)?;
    let translation = format!("{x:.0}px {y:.0}px");
    card.style().set_property("translate", &translation).ok()
}
