//! One lesson: its screens in turn, each a text, a prediction and then the answer.

use leptos::prelude::*;
use reachlab::internal::classroom::{Exhibit, Slide, SyllabusEntry, Widget};
use reachlab::internal::job::Request;

use super::asking::{Guess, prepare_reveal, question, reveal, tapped_choice};
use super::cases::cases;
use super::course::{Course, Place};
use super::menu::syllabus;
use super::{clicker, exhibit};
use crate::address::LESSON;
use crate::dock::{Player, Steps, Worlds};
use crate::embed;
use crate::guide::guide_header;
use crate::model::Shared;
use crate::model::words::credit_line;
use crate::state::App;
use crate::ui::{button, focus, prose, scroll_to};
use crate::workers::{Query, Task, content, sleep};

/// How long typing must pause before the graph follows.
const TYPING_PAUSE_MS: u64 = 350;

/// The slide that is up, and what the student has done with it.
#[derive(Clone, Copy)]
struct Screen {
    query: Query<Slide>,
    /// It stays up while the next is computed, and when what was typed gives none.
    slide: RwSignal<Option<Shared<Slide>>>,
    /// What the student has typed into the slide's box.
    typed: RwSignal<Option<String>>,
    guess: RwSignal<Guess>,
    is_revealed: Memo<bool>,
    /// Whether the slide that is up is still that of the screen before.
    is_loading: Signal<bool>,
}

/// Where the current screen stands in the syllabus.
#[derive(Clone, Default, PartialEq)]
struct Navigation {
    heading: String,
    screen_count: usize,
    previous: Option<Place>,
    next: Option<Place>,
}

impl Screen {
    fn new(course: Course) -> Self {
        let place = Memo::new(move |_| course.place.get());
        let typed = RwSignal::new(None);
        let request = move || {
            [Request::Slide {
                lesson: place.get().lesson_id,
                screen: place.get().screen,
                typed: typed.get(),
            }]
        };
        let query = Query::new(request, content!(*Slide));
        let slide = RwSignal::new(None);
        let guess = RwSignal::new(Guess::Waiting);
        let place_of_slide = RwSignal::new(None);
        Effect::new(move || {
            let Some(new_slide) = query.value.get() else {
                return;
            };
            prepare_reveal(&new_slide);
            slide.set(Some(new_slide));
            let place = Some(place.get_untracked());
            let is_new_screen = place_of_slide.get_untracked() != place;
            // A choice was among the old slide's answers. "Just show me", pressed since the last
            // key, holds for what was typed.
            if is_new_screen || guess.get_untracked() != Guess::Skipped {
                guess.set(Guess::Waiting);
            }
            if is_new_screen {
                place_of_slide.set(place);
                request_animation_frame(|| {
                    focus("screen-title");
                    scroll_to("screen-start");
                });
            }
        });
        let is_loading = move || query.is_busy() && place_of_slide.get() != Some(place.get());
        Self {
            query,
            slide,
            typed,
            guess,
            is_revealed: Memo::new(move |_| guess.get() != Guess::Waiting),
            is_loading: Signal::derive(is_loading),
        }
    }

    /// Reads the exhibit that is up: the question's, or after a guess the answer's.
    fn with_exhibit<T>(self, read: impl FnOnce(&Exhibit) -> T) -> Option<T> {
        let slide = self.slide.get()?;
        Some(read(if self.is_revealed.get() {
            &slide.revealed
        } else {
            &slide.exhibit
        }))
    }
}

impl Navigation {
    fn new(lessons: &[SyllabusEntry], place: &Place) -> Option<Self> {
        let index = lessons.iter().position(|it| it.id == place.lesson_id)?;
        let lesson = &lessons[index];
        let previous = match place.screen.min(lesson.size).checked_sub(1) {
            Some(screen) => Some(Place::new(&lesson.id, screen)),
            None => lessons[..index]
                .last()
                .map(|it| Place::new(&it.id, it.size - 1)),
        };
        let next = if place.screen + 1 < lesson.size {
            Some(Place::new(&lesson.id, place.screen + 1))
        } else {
            lessons.get(index + 1).map(|it| Place::new(&it.id, 0))
        };
        Some(Self {
            heading: format!("Lesson {} · {}", index + 1, lesson.title),
            screen_count: lesson.size,
            previous,
            next,
        })
    }
}

pub fn lesson(course: Course) -> AnyView {
    let app = course.app;
    let screen = Screen::new(course);
    let Screen {
        query,
        slide,
        guess,
        is_revealed,
        ..
    } = screen;
    show_exhibits(course, screen);
    let syllabus = syllabus();
    let navigation = Memo::new(move |_| {
        let find = || Navigation::new(&syllabus.value.get()?.lessons, &course.place.read());
        find().unwrap_or_default()
    });

    let widget = move || screen.with_exhibit(|it| Some(dock(app, it.widget.as_ref()?)))?;
    let heading = Signal::derive(move || navigation.read().heading.clone());
    let title = move || {
        slide
            .get()
            .map_or("Lesson".to_owned(), |slide| slide.title.clone())
    };
    let text = move || slide.get().map(|slide| prose::paragraphs(&slide.text));
    let error = move || {
        let error = query.status.error.get()?;
        Some(view! { <p class="fault" role="alert">{error}</p> })
    };
    let answer = move || {
        let slide = slide.get().filter(|_| is_revealed.get())?;
        Some(reveal(&slide, guess.get_untracked()))
    };
    let credit = move || slide.get()?.exhibit.credit.as_deref().map(credit_line);
    let snippet = move || embed::snippet(&format!("{LESSON}={}", course.place.read().to_address()));
    view! {
        {widget}
        <aside
            class="guide lesson"
            class:revealed=is_revealed
            aria-label="Lesson"
            data-busy=move || query.is_busy().to_string()
        >
            <section class="setup" id="screen-start">
                {guide_header(app, heading, "Leave the lesson", move || course.leave())}
                <h2 id="screen-title" tabindex="-1">{title}</h2>
                <div class="prose">{text}</div>
                {typing_box(screen)}
                {error}
            </section>
            <section class="asking" inert=screen.is_loading>
                {move || slide.get().map(|slide| question(&slide.prediction, guess))}
                <div id="reveal" aria-live="polite">{answer}</div>
                <p class="small credit">{credit}</p>
                {snippet}
            </section>
            {navigation_bar(course, screen, navigation)}
        </aside>
    }
    .into_any()
}

fn navigation_bar(course: Course, screen: Screen, navigation: Memo<Navigation>) -> AnyView {
    let app = course.app;
    let go = move |place: Option<Place>| {
        if let Some(place) = place {
            course.go_to(place);
        }
    };
    let go_back = move || go(navigation.get_untracked().previous);
    let clicker_back = Callback::new(move |()| go_back());
    clicker::listen(app, screen.is_revealed, screen.is_loading, clicker_back);

    let count = Memo::new(move |_| navigation.read().screen_count);
    let is_last =
        Memo::new(move |_| count.get() > 0 && course.place.read().screen + 1 >= count.get());
    let dot = move |index: usize| {
        let label = format!("Screen {}", index + 1);
        let is_current = move || (course.place.read().screen == index).then_some("step");
        let go = move |_| course.go_to(Place::new(course.place.get_untracked().lesson_id, index));
        view! { <button aria-label=label aria-current=is_current on:click=go></button> }
    };
    let sandbox_button =
        move || button("to-sandbox", "To the sandbox", move || app.guide.set(None));
    view! {
        <nav aria-label="Screens">
            <button
                id="previous-screen"
                disabled=move || navigation.read().previous.is_none()
                on:click=move |_| go_back()
            >
                "Back"
            </button>
            <div class="dots" class:crowded=is_last>
                {move || (0..count.get()).map(dot).collect_view()}
            </div>
            {button("to-question primary", "Question ↓", || scroll_to("question"))}
            {move || is_last.get().then(sandbox_button)}
            <button
                id="next-screen"
                class:primary=screen.is_revealed
                hidden=move || navigation.read().next.is_none()
                on:click=move |_| go(navigation.get_untracked().next)
            >
                {move || if is_last.get() { "Next lesson" } else { "Next" }}
            </button>
        </nav>
    }
    .into_any()
}

/// Keeps the stage in step with the slide, and hands it back when the lesson closes.
fn show_exhibits(course: Course, screen: Screen) {
    let app = course.app;
    let exhibit_id = StoredValue::new(None);
    let guess_by_tap = Callback::new(move |target| {
        let slide = screen.slide.get_untracked();
        if let Some(choice) = slide.and_then(|slide| tapped_choice(&slide.prediction, target)) {
            screen.guess.set(Guess::Chose(choice));
        }
    });
    Effect::new(move || {
        screen.with_exhibit(|shown| {
            if exhibit_id.get_value().is_none() {
                course.interrupt_work();
            }
            let id = untrack(|| exhibit::show(app, shown, exhibit_id.get_value()));
            exhibit_id.set_value(Some(id));
            let is_revealed = screen.is_revealed.get();
            app.stage.on_tap.set((!is_revealed).then_some(guess_by_tap));
            if is_revealed {
                request_animation_frame(|| {
                    focus("outcome");
                    scroll_to("outcome");
                });
            }
        });
    });
    // The lesson closes if undo or a link puts another document in its place.
    Effect::new(move || {
        let open_id = app.document.read().id;
        if exhibit_id.get_value().is_some_and(|id| id != open_id) {
            app.guide.set(None);
        }
    });
    on_cleanup(move || {
        let exhibit_id = exhibit_id.try_get_value().flatten();
        course.note_closed(exhibit_id);
        exhibit::clear(app, exhibit_id);
    });
}

/// The area under the graph in which the student tries something out.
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

/// The box that some screens have. It outlasts the slides that typing brings, and so keeps its
/// cursor.
fn typing_box(screen: Screen) -> impl IntoView {
    let Screen {
        slide,
        typed,
        guess,
        ..
    } = screen;
    let label = Memo::new(move |_| Some(slide.get()?.typed.clone()?.0));
    let pause = StoredValue::new(None);
    let input = move |event| {
        let text = event_target_value(&event);
        guess.set(Guess::Waiting);
        pause.set_value(Some(Task::spawn(async move {
            sleep(TYPING_PAUSE_MS).await;
            typed.try_set(Some(text));
        })));
    };
    move || {
        let label = label.get()?;
        let (_, text) = slide.get_untracked()?.typed.clone()?;
        Some(view! {
            <label class="typing">
                {label}
                <input
                    id="typed"
                    type="text"
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck="false"
                    value=text
                    on:input=input
                />
            </label>
        })
    }
}
