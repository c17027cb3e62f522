//! The list of lessons.

use leptos::prelude::*;
use reachlab::internal::classroom::{Syllabus, SyllabusEntry};
use reachlab::internal::job::Request;
use reachlab::internal::text::counted;

use super::course::{Course, Place};
use crate::examples::thumbnail;
use crate::ui::Dialog;
use crate::workers::{Query, content};

pub fn syllabus() -> Query<Syllabus> {
    Query::new(|| [Request::Syllabus], content!(Syllabus))
}

/// A numbered card for each entry. Its size is a count of `unit`s, and `open` gets its id.
pub fn cards(entries: &[SyllabusEntry], unit: &'static str, open: Callback<String>) -> AnyView {
    let card = |(entry, number): (&SyllabusEntry, u32)| {
        let SyllabusEntry {
            id,
            title,
            summary,
            thumbnail: cover,
            size,
        } = entry.clone();
        view! {
            <li>
                <button class="card" on:click=move |_| open.run(id.clone())>
                    {thumbnail::view(thumbnail::thumbnail(Signal::stored(cover)))}
                    <b>{format!("{number}. {title}")}</b>
                    <span>{summary}</span>
                    <small>{counted(size, unit)}</small>
                </button>
            </li>
        }
    };
    view! { <ol class="cards">{entries.iter().zip(1..).map(card).collect_view()}</ol> }.into_any()
}

#[component]
pub fn Menu() -> impl IntoView {
    let course = expect_context::<Course>();
    let syllabus = syllabus();
    let open = Callback::new(move |id: String| course.go_to(Place::new(id, 0)));
    view! {
        <Dialog title="Lessons" class="wide course">
            <p class="intro">
                "From a coin on each edge to why the problem is hard. Each screen asks you to "
                "predict, and then computes the answer. The lessons follow "
                <cite>"Optimizing Probabilistic Propagation in Graphs by Adding Edges"</cite>
                ", by Bhaskara and others."
            </p>
            {move || syllabus.value.get().map(|all| cards(&all.lessons, "screen", open))}
        </Dialog>
    }
}
