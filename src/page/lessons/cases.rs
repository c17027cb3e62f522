//! The buttons or the slider under the graph, which move between a screen's pictures.

use leptos::prelude::*;
use reachlab::internal::classroom::Cases;

use crate::model::Shared;
use crate::state::App;

pub fn cases(
    app: App,
    Cases {
        prompt,
        is_scale,
        first,
        all,
    }: Cases,
) -> AnyView {
    let chosen = RwSignal::new(first);
    let last = all.len() - 1;
    let labels: Vec<String> = all.iter().map(|case| case.label.clone()).collect();
    let all = StoredValue::new(all);
    let label = move || all.read_value()[chosen.get()].label.clone();
    let choose = move |index: usize| {
        chosen.set(index);
        app.stage.picked.set(Vec::new());
        app.stage
            .overlay
            .set(Some(Shared::new(all.read_value()[index].scene.clone())));
    };
    let control = if is_scale {
        let slide = move |event| choose(event_target_value(&event).parse().unwrap_or(0));
        view! {
            <input
                type="range"
                aria-labelledby="cases-prompt"
                aria-valuetext=label
                min="0"
                max=last
                value=first
                on:input=slide
            />
            <output>{label}</output>
        }
        .into_any()
    } else {
        let button = |(index, label): (usize, String)| {
            let is_pressed = move || (chosen.get() == index).to_string();
            let press = move |_| choose(index);
            view! { <button aria-pressed=is_pressed on:click=press>{label}</button> }
        };
        let buttons = labels.into_iter().enumerate().map(button).collect_view();
        view! { <div class="segments">{buttons}</div> }.into_any()
    };
    let caption = move || all.read_value()[chosen.get()].caption.clone();
    view! {
        <div class="cases" role="group" aria-labelledby="cases-prompt">
            <b id="cases-prompt">{prompt}</b>
            {control}
            <p id="caption" aria-live="polite">{caption}</p>
        </div>
    }
    .into_any()
}
