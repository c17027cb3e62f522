//! A small drawing of what a recipe makes.

use leptos::prelude::*;
use reachlab::internal::graph::generators::Recipe;
use reachlab::internal::job::{Request, Sketch};
use reachlab::internal::layout::bounds;

use crate::workers::{Query, content};

pub fn sketch(recipe: Signal<Recipe>) -> Query<Sketch> {
    Query::new(move || [Request::Sketch(recipe.get())], content!(Sketch))
}

pub fn view(sketch: Query<Sketch>) -> AnyView {
    view! { <span class="thumbnail">{move || sketch.value.get().map(|sketch| drawing(&sketch))}</span> }.into_any()
}

fn drawing(sketch: &Sketch) -> AnyView {
    let (low, high) = bounds(&sketch.points);
    let frame = format!("{} {} {} {}", low[0] - 0.1, low[1] - 0.1, high[0] - low[0] + 0.2, high[1] - low[1] + 0.2);
    let at = |vertex: usize| format!("{:.2} {:.2}", sketch.points[vertex][0], sketch.points[vertex][1]);
    let lines: Vec<String> = sketch.lines.iter().map(|&(u, v)| format!("M{}L{}", at(u), at(v))).collect();
    let dots: Vec<String> = (0..sketch.points.len()).map(|vertex| format!("M{}h.001", at(vertex))).collect();
    let dot_size = (30.0 / (sketch.points.len() as f64).sqrt()).clamp(1.5, 6.0);
    view! {
        <svg viewBox=frame aria-hidden="true">
            <path class="lines" d=lines.concat() />
            <path class="dots" d=dots.concat() stroke-width=dot_size />
        </svg>
    }
    .into_any()
}
