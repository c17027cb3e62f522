//! A small drawing of what a recipe makes.

use leptos::prelude::*;
use reachlab::internal::graph::generators::Recipe;
use reachlab::internal::job::{Request, Thumbnail};
use reachlab::internal::layout::bounds;

use crate::workers::{Query, content};

pub fn thumbnail(recipe: Signal<Recipe>) -> Query<Thumbnail> {
    Query::new(
        move || [Request::Thumbnail(recipe.get())],
        content!(Thumbnail),
    )
}

pub fn view(thumbnail: Query<Thumbnail>) -> AnyView {
    let drawing = move || thumbnail.value.get().map(|thumbnail| drawing(&thumbnail));
    view! { <span class="thumbnail">{drawing}</span> }.into_any()
}

fn drawing(thumbnail: &Thumbnail) -> AnyView {
    let (low, high) = bounds(&thumbnail.points);
    let view_box = format!(
        "{} {} {} {}",
        low[0] - 0.1,
        low[1] - 0.1,
        high[0] - low[0] + 0.2,
        high[1] - low[1] + 0.2
    );
    let at = |vertex: usize| {
        format!(
            "{:.2} {:.2}",
            thumbnail.points[vertex][0], thumbnail.points[vertex][1]
        )
    };
    let lines: Vec<String> = thumbnail
        .lines
        .iter()
        .map(|&(u, v)| format!("M{}L{}", at(u), at(v)))
        .collect();
    // A dot is a line of almost no length with round caps.
    let dots: Vec<String> = (0..thumbnail.points.len())
        .map(|vertex| format!("M{}h.001", at(vertex)))
        .collect();
    let dot_size = (30.0 / (thumbnail.points.len() as f64).sqrt()).clamp(1.5, 6.0);
    view! {
        <svg viewBox=view_box aria-hidden="true">
            <path class="lines" d=lines.concat() />
            <path class="dots" d=dots.concat() stroke-width=dot_size />
        </svg>
    }
    .into_any()
}
