//! A class's answers: a table, a histogram, their edges over the graph, and a CSV. All are scored
//! here, in the browser.

use leptos::prelude::*;
use reachlab::internal::augment::{Outcome, Scene};
use reachlab::internal::classroom::{Collected, Grade, Score, Submission};
use reachlab::internal::formats::Project;
use reachlab::internal::graph::Edge;
use reachlab::internal::job::{FileRequest, Request};
use reachlab::internal::oracle::Estimate;
use reachlab::internal::text::counted;

use super::score::Reference;
use crate::files::{self, Inbox};
use crate::guide::guide_header;
use crate::model::{Document, Shared};
use crate::state::App;
use crate::ui::{button, checkbox, status_line};
use crate::workers::{Query, content};

/// What is laid over the graph.
#[derive(Clone, Copy, PartialEq)]
enum Shown {
    /// How often each edge was chosen.
    Tally,
    Best,
    /// The plan of the submission with this number.
    Plan(usize),
}

pub fn class(app: App, inbox: Inbox) -> AnyView {
    let collected = collect(app, inbox);
    let submissions = Memo::new(move |_| {
        collected
            .fresh()
            .map(|all| all.submissions.clone())
            .unwrap_or_default()
    });
    let plans = Memo::new(move |_| {
        submissions
            .read()
            .iter()
            .filter_map(|it| it.plan.clone())
            .collect::<Vec<_>>()
    });
    let reference = Reference::new(app, Memo::new(move |_| !plans.read().is_empty()));
    let request = move || {
        let plans = Some(plans.get()).filter(|plans| !plans.is_empty())?;
        Some(Request::Reaches {
            problem_data: app.problem_data()?,
            plans,
            oracle: app.oracle.get(),
        })
    };
    let reaches = Query::new(request, content!(Reaches));
    let is_busy =
        Memo::new(move |_| collected.is_busy() || reaches.is_busy() || reference.is_busy());
    let grades = Memo::new(move |_| {
        let reaches = reaches.fresh().unwrap_or_default();
        let best = reference.run.get().filter(|_| !is_busy.get());
        grade(app, submissions.get(), &reaches, best.as_deref())
    });

    let shown = RwSignal::new(Shown::Tally);
    show_on_graph(app, move || match shown.get() {
        Shown::Tally => Some(collected.fresh()?.tally.clone()),
        Shown::Best => Some(Scene::of(&reference.run.get()?.added)),
        Shown::Plan(number) => Some(Scene::of(submissions.read().get(number)?.plan.as_ref()?)),
    });
    on_cleanup(move || inbox.is_open.set(false));

    let switch = move |label: &'static str, choice: Shown| {
        let is_pressed = move || (shown.get() == choice).to_string();
        let choose = move |_| shown.set(choice);
        view! { <button aria-pressed=is_pressed on:click=choose>{label}</button> }
    };
    let hides_names = RwSignal::new(false);
    let set_hides_names = Callback::new(move |hides| hides_names.set(hides));
    let is_empty = move || inbox.files.read().is_empty();
    let title = move || {
        if is_empty() {
            "Collect answers".to_owned()
        } else {
            app.document.read().title.clone()
        }
    };
    let summary = move || Some(summary(&*collected.fresh()?, &grades.read(), reference));
    let stop_collecting = move || inbox.is_open.set(false);
    let download = move |_| files::save_gradebook(app, grades.get_untracked());
    let start_over = move |_| {
        inbox.files.set(Shared::default());
        shown.set(Shown::Tally);
    };
    const HEADING: &str = "The class's answers";
    view! {
        <aside class="guide class" aria-label=HEADING data-busy=move || is_busy.get().to_string()>
            <section class="setup">
                {guide_header(app, HEADING.into(), "Stop collecting", stop_collecting)}
                <h2>{title}</h2>
                <p hidden=move || !is_empty()>
                    "Paste any text with your students' links in it, or drop files: mail, a chat "
                    "log, a form's sheet, a zip of what they handed in. Nothing leaves this browser."
                </p>
                {paste_box(inbox)}
                {status_line("Reading the answers", collected.status)}
                {status_line("Scoring the answers", reaches.status)}
                {status_line("Looking for the best plan", reference.best.status)}
                {move || offer_other_challenge(app, collected)}
            </section>
            <section class="asking" hidden=is_empty>
                <p id="summary" role="status">{summary}</p>
                {move || histogram(&grades.read())}
                <div class="lead">
                    <div class="segments" role="group" aria-label="Show on the graph">
                        {switch("The class's edges", Shown::Tally)}
                        {switch("The best plan", Shown::Best)}
                    </div>
                    {checkbox("Hide names", hides_names.into(), set_hides_names)}
                </div>
                <table id="grades">
                    <thead>
                        <tr><th>"Name"</th><th class="number">"Score"</th><th>"Plan"</th></tr>
                    </thead>
                    <tbody>{move || rows(&grades.read(), shown, hides_names)}</tbody>
                </table>
            </section>
            <nav aria-label="The answers" hidden=is_empty>
                <button on:click=start_over>"Start over"</button>
                <button class="primary" disabled=is_busy on:click=download>"Download CSV"</button>
            </nav>
        </aside>
    }
    .into_any()
}

/// Scores the submissions against the `best` run. `reaches` has one entry for each that has a plan.
fn grade(
    app: App,
    submissions: Vec<Submission>,
    reaches: &[Estimate],
    best: Option<&Outcome>,
) -> Vec<Grade> {
    let mut reaches = reaches.iter().copied();
    let grade_one = |submission: Submission| {
        let reach = submission.plan.as_ref().and_then(|_| reaches.next());
        let result = reach.zip(best).map(|(reach, best)| {
            let score = Score::new(best.before.estimate, reach, best.after.estimate);
            (score.points(), reach)
        });
        Grade {
            student: submission.student,
            result,
            plan: written_plan(app, &submission.plan.unwrap_or_default()),
            flag: submission.flag,
            from: submission.from,
        }
    };
    submissions.into_iter().map(grade_one).collect()
}

/// Draws `scene` in the place of the plan and the colours, until the calling view leaves the page.
fn show_on_graph(app: App, scene: impl Fn() -> Option<Scene> + 'static) {
    Effect::new(move || {
        let scene = scene();
        app.stage.reset();
        app.stage.show_plan.set(false);
        app.stage.show_answers.set(false);
        app.stage.overlay.set(scene.map(Shared::new));
    });
    on_cleanup(move || {
        app.stage.reset();
        app.stage.show_answers.set(true);
        app.stage.overlay.set(None);
    });
}

fn paste_box(inbox: Inbox) -> AnyView {
    // Some keyboards insert text without a paste event.
    let take_text = move |event| {
        let field = event_target::<web_sys::HtmlInputElement>(&event);
        if field.value().contains("project") && inbox.paste(field.value()) {
            field.set_value("");
        }
    };
    view! {
        <div class="inbox">
            <textarea
                id="answers"
                rows="1"
                aria-label="Paste answers"
                placeholder="Paste answers here"
                on:input=take_text
            ></textarea>
            {button("", "Choose files", move || inbox.pick_files())}
        </div>
    }
    .into_any()
}

fn offer_other_challenge(app: App, collected: Query<Collected>) -> Option<AnyView> {
    let project = collected.fresh()?.commonest.clone()?;
    let text = format!(
        "More of these answer another challenge, “{}”. ",
        project.title
    );
    let open = button("link", "Score them against that one", move || {
        app.open(Document::from((*project).clone()));
    });
    Some(view! { <p class="note">{text}{open}</p> }.into_any())
}

/// The answers in the inbox, held against the open document. If that is no challenge and has no
/// answer, the challenge that they do answer is opened.
fn collect(app: App, inbox: Inbox) -> Query<Collected> {
    let request = move || {
        let files = Some(inbox.files.get().to_vec()).filter(|files| !files.is_empty())?;
        app.problem.track();
        Some(
            FileRequest::Answers {
                files,
                challenge: Box::new(Project::from(&*app.document.read_untracked())),
            }
            .into(),
        )
    };
    let collected: Query<Collected> = Query::new(request, content!(*Answers));
    Effect::new(move || {
        let unanswered = collected.value.get().filter(|all| !all.is_answered);
        if let Some(project) = unanswered.and_then(|all| all.commonest.clone())
            && app.document.read_untracked().challenge.is_none()
        {
            app.open(Document::from(*project));
        }
    });
    collected
}

fn written_plan(app: App, plan: &[Edge]) -> String {
    plan.iter()
        .map(|edge| format!("{}–{}", app.name(edge.u), app.name(edge.v)))
        .collect::<Vec<_>>()
        .join(", ")
}

fn sorted_scores(grades: &[Grade]) -> Vec<u32> {
    let mut points: Vec<u32> = grades
        .iter()
        .filter_map(|grade| Some(grade.result?.0))
        .collect();
    points.sort();
    points
}

fn summary(collected: &Collected, grades: &[Grade], reference: Reference) -> String {
    let scored = collected
        .submissions
        .iter()
        .filter(|it| it.plan.is_some())
        .count();
    let flagged = collected
        .submissions
        .iter()
        .filter(|it| !it.flag.is_empty())
        .count();
    let mut text = format!("{} scored, {flagged} flagged", counted(scored, "answer"));
    let scored_and_flagged = collected
        .submissions
        .iter()
        .filter(|it| it.plan.is_some() && !it.flag.is_empty())
        .count();
    if scored_and_flagged > 0 {
        text += &format!(" ({scored_and_flagged} of them among the scored)");
    }
    if collected.repeats > 0 {
        text += &format!(", {} left out", counted(collected.repeats, "repeat"));
    }
    let points = sorted_scores(grades);
    if let (Some(run), Some(last)) = (reference.run.get(), points.len().checked_sub(1)) {
        let median = f64::from(points[last / 2] + points[last.div_ceil(2)]) / 2.0;
        let best = if run.optimal {
            "the optimum's gain"
        } else {
            "the gain of the best plan found"
        };
        text += &format!(". The median has {median}% of {best}");
    }
    text + "."
}

/// A bar for each ten points, and one for full marks.
fn histogram(grades: &[Grade]) -> AnyView {
    let mut counts = [0; 11];
    for score in sorted_scores(grades) {
        counts[score as usize / 10] += 1;
    }
    let most = counts.into_iter().max().unwrap_or(0);
    let bar = |(count, tens): (usize, usize)| {
        let range = if tens == 10 {
            "100".to_owned()
        } else {
            format!("{} to {}", 10 * tens, 10 * tens + 9)
        };
        let tick = if tens == 10 {
            "100%".to_owned()
        } else {
            (10 * tens).to_string()
        };
        view! {
            <li aria-label=format!("{range}%: {count}")>
                <b>{(count > 0).then_some(count)}</b>
                <i style=format!("height:{:.2}rem", 3.0 * count as f64 / most as f64)></i>
                <span>{tick}</span>
            </li>
        }
    };
    if most == 0 {
        return ().into_any();
    }
    let bars = counts.into_iter().zip(0..).map(bar).collect_view();
    view! { <ol id="spread" aria-label="Spread of scores">{bars}</ol> }.into_any()
}

/// The flagged answers first, and then the highest scores.
fn rows(grades: &[Grade], shown: RwSignal<Shown>, hides_names: RwSignal<bool>) -> AnyView {
    let mut order: Vec<usize> = (0..grades.len()).collect();
    order.sort_by_key(|&number| {
        (
            grades[number].flag.is_empty(),
            100 - grades[number].result.map_or(100, |it| it.0),
        )
    });
    let row = |number: usize| {
        let Grade {
            student,
            result,
            plan,
            flag,
            from,
        } = grades[number].clone();
        // Where an answer came from is shown only if it is needed to find the answer again.
        let (name, from) = if hides_names.get() {
            (format!("Answer {}", number + 1), None)
        } else {
            let needs_origin = student.is_empty() || !flag.is_empty();
            (student, needs_origin.then_some(from))
        };
        let score = result.map_or("–".to_owned(), |(points, _)| format!("{points}%"));
        let plan = (!plan.is_empty())
            .then(|| button("link", plan, move || shown.set(Shown::Plan(number))));
        view! {
            <tr aria-current=move || (shown.get() == Shown::Plan(number)).then_some("true")>
                <th scope="row">{name}<small>{from}</small></th>
                <td class="number">{score}</td>
                <td>{plan}<p class="fault">{flag}</p></td>
            </tr>
        }
    };
    order.into_iter().map(row).collect_view().into_any()
}
