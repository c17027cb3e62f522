//! What the colours and symbols on the graph mean. It lists only those that are there.

use leptos::prelude::*;
use reachlab::internal::job::symbols::{self, Shape, Symbol};

use crate::canvas::Picture;
use crate::canvas::shading::{SHADES, Shading, colour};

use crate::model::Shared;

#[component]
pub fn Legend(picture: Memo<Picture>) -> impl IntoView {
    let shading = Memo::new(move |_| picture.read().shading.clone());
    let symbols = Memo::new(move |_| picture.with(symbols_in));
    view! {
        <div class="legend">
            {move || shading.get().map(colour_scale)}
            <ul>{move || symbols.get().into_iter().map(entry).collect_view()}</ul>
        </div>
    }
}

/// The distinct symbols in `picture`, in the order in which the legend lists them.
fn symbols_in(picture: &Picture) -> Vec<Symbol> {
    let mut listed = Vec::new();
    let mut list = |symbol: Symbol| {
        if symbol != symbols::PICKED && !listed.contains(&symbol) {
            listed.push(symbol);
        }
    };
    if !picture.added.is_empty() {
        list(symbols::ADDED);
    }
    if !picture.graph.candidates.is_empty() && picture.world.is_none() {
        list(symbols::CANDIDATE);
    }
    for &(_, symbol) in &picture.marks {
        list(symbol);
    }
    if picture
        .scene
        .as_ref()
        .is_some_and(|it| !it.balls.is_empty())
    {
        list(symbols::BALL);
    }
    for &(_, _, kind) in picture.lines() {
        list(symbols::of_line(kind));
    }
    if picture.world.is_some() {
        list(symbols::WORKING);
        list(symbols::FAILED);
    }
    listed
}

fn colour_scale(shading: Shared<Shading>) -> impl IntoView {
    let stops: Vec<String> = (0..=6u16)
        .map(|stop| colour((stop * u16::from(SHADES - 1) / 6) as u8))
        .collect();
    let [low, high] = shading.ends.clone();
    view! {
        <div class="scale" class:stale=shading.is_stale>
            <p id="colouring">
                {shading.title.clone()}{shading.logarithmic.then_some(" (log scale)")}
            </p>
            <span>{low}</span>
            <i style=format!("background:linear-gradient(90deg,{})", stops.join(","))></i>
            <span>{high}</span>
        </div>
    }
}

fn entry(symbol: Symbol) -> impl IntoView {
    let path = match symbol.shape {
        Shape::Line => "M-11 0H11".to_owned(),
        Shape::Ring | Shape::Halo => "M-6 0a6 6 0 1012 0 6 6 0 10-12 0".to_owned(),
        polygon => {
            let corners: Vec<String> = polygon
                .corners()
                .iter()
                .map(|[x, y]| format!("{} {}", 5.0 * x, 5.0 * y))
                .collect();
            format!("M{}z", corners.join("L"))
        }
    };
    let [dash, gap] = symbol.dash;
    let ink = symbol.ink.css();
    let style = match symbol.shape {
        Shape::Halo => format!("fill:{ink};stroke:{ink};stroke-width:4;opacity:.3"),
        _ => format!(
            "stroke:{ink};stroke-width:{};stroke-dasharray:{dash} {gap}",
            symbol.width.min(2.6)
        ),
    };
    view! {
        <li>
            <svg viewBox="-13 -10 26 20" aria-hidden="true"><path d=path style=style /></svg>
            {symbol.label}
        </li>
    }
}
