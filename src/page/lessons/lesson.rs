//! One lesson: its screens in turn, each a text, a prediction and then the answer.

use leptos::prelude::*;
use reachlab::internal::classroom::{Slide, Widget};
use reachlab::internal::job::Request;

use super::asking::{Guess, prepare_reveal, question, reveal, tapped};
use super::cases::cases;
use super::{Course, Place, clicker, exhibit, syllabus};
use crate::address::LESSON;
use crate::dock::{Player, Steps, Worlds};
use crate::embed;
use crate::header::guide_header;
use crate::shared::Shared;
use crate::state::App;
use crate::ui::{button, focus, prose, scroll_to};
use crate::words::credit_line;
use crate::workers::{Query, Task, content, sleep};

/// How long typing must pause before the graph follows.
const TYPING_MS: u64 = 350;

pub fn lesson(course: Course) -> impl IntoView {
    let app = course.app;
    let syllabus = syllabus();
    let id = Memo::new(move |_| course.place.get().0);
    let screen = Memo::new(move |_| course.place.read().1);
    let typed = RwSignal::new(None);
    let guess = RwSignal::new(Guess::Waiting);
    let asked = Query::new(
        move || {
            [Request::Slide {
                lesson: id.get(),
                screen: screen.get(),
                typed: typed.get(),
            }]
        },
        content!(*Slide),
    );
    // A slide stays up while the next is computed, and when what was typed gives none.
    let slide = RwSignal::new(None::<Shared<Slide>>);
    let shown = RwSignal::new(None::<Place>);
    Effect::new(move || {
        let Some(new) = asked.value.get() else { return };
        prepare_reveal(&new);
        slide.set(Some(new));
        let place = Some(course.place.get_untracked());
        let is_turned = shown.get_untracked() != place;
        // "Just show me" since the last key holds for what was typed. A choice was among the old slide's.
        if is_turned || guess.get_untracked() != Guess::Skipped {
            guess.set(Guess::Waiting);
        }
        if is_turned {
            shown.set(place);
            request_animation_frame(|| {
                focus("screen-title");
                scroll_to("screen-start");
            });
        }
    });
    let is_turning =
        Signal::derive(move || asked.busy() && shown.get() != Some(course.place.get()));
    let revealed = Memo::new(move |_| guess.get() != Guess::Waiting);
    follow(course, slide, guess, revealed);

    let lessons = Memo::new(move |_| {
        syllabus
            .value
            .get()
            .map(|all| all.lessons.clone())
            .unwrap_or_default()
    });
    let number = Memo::new(move |_| {
        lessons
            .read()
            .iter()
            .position(|entry| entry.id == *id.read())
    });
    let count = Memo::new(move |_| number.get().map_or(0, |number| lessons.read()[number].size));
    let next = Memo::new(move |_| match screen.get() + 1 {
        next if next < count.get() => Some((id.get(), next)),
        _ => Some((lessons.read().get(number.get()? + 1)?.id.clone(), 0)),
    });
    let previous = Memo::new(move |_| match screen.get() {
        0 => lessons
            .read()
            .get(number.get()?.checked_sub(1)?)
            .map(|entry| (entry.id.clone(), entry.size - 1)),
        screen => Some((id.get(), screen.min(count.get()).checked_sub(1)?)),
    });
    let go = move |to: Memo<Option<Place>>| {
        to.get_untracked()
            .into_iter()
            .for_each(|place| course.go(place))
    };
    clicker::listen(
        app,
        revealed,
        is_turning,
        Callback::new(move |()| go(previous)),
    );

    let dot = move |index: usize| {
        let current = move || (screen.get() == index).then_some("step");
        let go = move |_| course.go((id.get_untracked(), index));
        view! { <button aria-label=format!("Screen {}", index + 1) aria-current=current on:click=go></button> }
    };
    let is_last = Memo::new(move |_| count.get() > 0 && screen.get() + 1 >= count.get());
    let widget = move || {
        let slide = slide.get()?;
        Some(dock(
            app,
            (if revealed.get() {
                &slide.revealed
            } else {
                &slide.exhibit
            })
            .widget
            .as_ref()?,
        ))
    };
    let heading = move || {
        number
            .get()
            .map(|number| format!("Lesson {} · {}", number + 1, lessons.read()[number].title))
            .unwrap_or_default()
    };
    let error = move || {
        asked
            .status
            .error
            .get()
            .map(|error| view! { <p class="fault" role="alert">{error}</p> })
    };
    view! {
        {widget}
        <aside class="guide lesson" class:revealed=revealed aria-label="Lesson" data-busy=move || asked.busy().to_string()>
            <section class="setup" id="screen-start">
                {guide_header(app, Signal::derive(heading), "Leave the lesson", Callback::new(move |()| course.leave()))}
                <h2 id="screen-title" tabindex="-1">{move || slide.get().map_or("Lesson".to_owned(), |slide| slide.title.clone())}</h2>
                <div class="prose">{move || slide.get().map(|slide| prose::paragraphs(&slide.text))}</div>
                {typing_box(slide, typed, guess)}
                {error}
            </section>
            <section class="asking" inert=is_turning>
                {move || slide.get().map(|slide| question(&slide.prediction, guess))}
                <div id="reveal" aria-live="polite">
                    {move || slide.get().filter(|_| revealed.get()).map(|slide| reveal(&slide, guess.get_untracked()))}
                </div>
                <p class="small credit">{move || slide.get()?.exhibit.credit.as_deref().map(credit_line)}</p>
                {move || embed::snippet(&format!("{LESSON}={}.{}", id.get(), screen.get() + 1))}
            </section>
            <nav aria-label="Screens">
                <button id="previous-screen" disabled=move || previous.read().is_none() on:click=move |_| go(previous)>"Back"</button>
                <div class="dots" class:crowded=is_last>{move || (0..count.get()).map(dot).collect_view()}</div>
                {button("to-question primary", "Question ↓", || scroll_to("question"))}
                {move || is_last.get().then(|| button("to-sandbox", "To the sandbox", move || app.guide.set(None)))}
                <button id="next-screen" class:primary=revealed hidden=move || next.read().is_none() on:click=move |_| go(next)>
                    {move || if is_last.get() { "Next lesson" } else { "Next" }}
                </button>
            </nav>
        </aside>
    }
}

/// Keeps the stage in step with the slide, and tidies up afterwards.
fn follow(
    course: Course,
    slide: RwSignal<Option<Shared<Slide>>>,
    guess: RwSignal<Guess>,
    revealed: Memo<bool>,
) {
    let app = course.app;
    let own = StoredValue::new(None);
    let tap = Callback::new(move |target| {
        if let Some(choice) = slide
            .get_untracked()
            .and_then(|slide| tapped(&slide.prediction, target))
        {
            guess.set(Guess::Chose(choice));
        }
    });
    Effect::new(move || {
        let (Some(slide), revealed) = (slide.get(), revealed.get()) else {
            return;
        };
        let shown = if revealed {
            &slide.revealed
        } else {
            &slide.exhibit
        };
        if own.get_value().is_none() {
            course.interrupt();
        }
        own.set_value(Some(untrack(|| exhibit::show(app, shown, own.get_value()))));
        app.stage.on_tap.set((!revealed).then_some(tap));
        if revealed {
            request_animation_frame(|| {
                focus("outcome");
                scroll_to("outcome");
            });
        }
    });
    // Undo, or a link, has put another document in the lesson's place.
    Effect::new(move || {
        let origin = app.document.read().origin;
        if own.get_value().is_some_and(|own| own != origin) {
            app.guide.set(None);
        }
    });
    on_cleanup(move || {
        let own = own.try_get_value().flatten();
        course.closed(own);
        exhibit::clear(app, own);
    });
}

fn dock(app: App, widget: &Widget) -> AnyView {
    let drawer = |label: &'static str, content: AnyView| {
        view! { <div class="drawer" role="group" tabindex="0" aria-label=label>{content}</div> }
            .into_any()
    };
    let content = match widget {
        Widget::Coins => drawer("Worlds", Worlds().into_any()),
        Widget::Steps(..) => (Player(), drawer("Steps", Steps().into_any())).into_any(),
        Widget::Cases(all) => cases(app, all.clone()),
    };
    view! { <section class="dock" aria-label="Try it">{content}</section> }.into_any()
}

/// The box that some screens have. It outlasts the slides that typing brings, and so keeps its cursor.
fn typing_box(
    slide: RwSignal<Option<Shared<Slide>>>,
    typed: RwSignal<Option<String>>,
    guess: RwSignal<Guess>,
) -> impl IntoView {
    let label = Memo::new(move |_| Some(slide.get()?.typed.clone()?.0));
    let pause = StoredValue::new(None);
    let input = move |event| {
        let text = event_target_value(&event);
        guess.set(Guess::Waiting);
        pause.set_value(Some(Task::spawn(async move {
            sleep(TYPING_MS).await;
            typed.try_set(Some(text));
        })));
    };
    move || {
        let label = label.get()?;
        let (_, text) = slide.get_untracked()?.typed.clone()?;
        Some(view! {
            <label class="typing">
                {label}
                <input id="typed" type="text" autocomplete="off" autocapitalize="off" spellcheck="false" value=text on:input=input />
            </label>
        })
    }
}
