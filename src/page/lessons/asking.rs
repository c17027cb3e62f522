//! A screen's question, and what the answer reveals.

use leptos::prelude::*;
use reachlab::internal::classroom::{Figure, Prediction, Slide};

use crate::model::{TapTarget, same_pair};
use crate::ui::prose;

#[derive(Clone, Copy, PartialEq)]
pub enum Guess {
    Waiting,
    Skipped,
    Chose(usize),
}

pub fn question(prediction: &Prediction, guess: RwSignal<Guess>) -> AnyView {
    let right = prediction.right;
    let is_waiting = move || guess.get() == Guess::Waiting;
    let give = move |given: Guess| {
        if guess.get_untracked() == Guess::Waiting {
            guess.set(given);
        }
    };
    let choice = |(index, text): (usize, &String)| {
        let tag = move || match guess.get() {
            Guess::Waiting => "",
            _ if index == right => "✓ Answer",
            given if given == Guess::Chose(index) => "Your guess",
            _ => "",
        };
        view! {
            <button
                class:right=move || !is_waiting() && index == right
                aria-pressed=move || (guess.get() == Guess::Chose(index)).to_string()
                aria-disabled=move || (!is_waiting()).to_string()
                on:click=move |_| give(Guess::Chose(index))
            >
                <span>{text.clone()}</span>
                <small>{tag}</small>
            </button>
        }
    };
    let is_brief = prediction
        .choices
        .iter()
        .all(|choice| choice.chars().count() <= 8);
    view! {
        <h3 id="question">{prose::line(&prediction.question)}</h3>
        <div class="choices" class:brief=is_brief role="group" aria-labelledby="question">
            {prediction.choices.iter().enumerate().map(choice).collect_view()}
        </div>
        <p class="hints" hidden=move || !is_waiting()>
            <button id="show-answer" class="link" on:click=move |_| give(Guess::Skipped)>
                "Just show me"
            </button>
            {(!prediction.targets.is_empty()).then_some("Or tap your answer on the graph.")}
        </p>
    }
    .into_any()
}

/// The choice that a tap on the graph stands for.
pub fn tapped_choice(prediction: &Prediction, target: TapTarget) -> Option<usize> {
    let pair = match target {
        TapTarget::Vertex(vertex) => (vertex, vertex),
        TapTarget::Edge(pair) => pair,
        TapTarget::Background(_) => return None,
    };
    prediction
        .targets
        .iter()
        .position(|&offered| same_pair(offered, pair))
}

/// Converts the formulas of [`reveal`] in advance, so that nothing moves once the page has scrolled
/// to it.
pub fn prepare_reveal(slide: &Slide) {
    for figure in &slide.figures {
        drop(prose::line(&figure.label));
    }
    drop(prose::paragraphs(&slide.explanation));
}

pub fn reveal(slide: &Slide, guess: Guess) -> AnyView {
    let is_right = guess == Guess::Chose(slide.prediction.right);
    let verdict = match guess {
        _ if is_right => "Right.",
        Guess::Chose(_) => "Not this time.",
        _ => "",
    };
    let row = |figure: &Figure| {
        view! {
            <tr>
                <th scope="row">{prose::line(&figure.label)}</th>
                <td class="number">
                    <span class="reading">
                        <small>{figure.interval.clone()}</small>" "<b>{figure.value.clone()}</b>
                    </span>
                </td>
            </tr>
        }
    };
    let rows = slide.figures.iter().map(row).collect_view();
    view! {
        <p id="outcome" tabindex="-1" class:right=is_right>
            <b>{verdict}</b>
            {format!(" The answer: {}.", slide.prediction.choices[slide.prediction.right])}
        </p>
        <table class="figures"><tbody>{rows}</tbody></table>
        <div class="prose">{prose::paragraphs(&slide.explanation)}</div>
    }
    .into_any()
}
