//! A class's answers: a table, their spread, their edges over the graph, and a CSV. All are scored here, in the browser.

use leptos::prelude::*;
use reachlab::internal::augment::Scene;
use reachlab::internal::classroom::{Collected, Grade, Score, Submission};
use reachlab::internal::formats::Project;
use reachlab::internal::graph::Edge;
use reachlab::internal::job::{FileRequest, Request};
use reachlab::internal::text::counted;

use super::score::Reference;
use crate::files::{self, Inbox};
use crate::header::guide_header;
use crate::shared::Shared;
use crate::state::{App, Document};
use crate::ui::{button, checkbox, status_line};
use crate::workers::{Query, content};

/// What is laid over the graph.
#[derive(Clone, Copy, PartialEq)]
enum Shown {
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
    let busy = Memo::new(move |_| collected.busy() || reaches.busy() || reference.busy());
    let grades = Memo::new(move |_| {
        let reaches = reaches.fresh();
        let best = reference.run.get().filter(|_| !busy.get());
        let mut reaches = reaches.iter().flat_map(|reaches| reaches.iter().copied());
        let grade = |Submission {
                         student,
                         from,
                         plan,
                         flag,
                     }: Submission| {
            let result = plan
                .as_ref()
                .and_then(|_| reaches.next())
                .zip(best.as_ref());
            let result = result.map(|(own, best)| {
                (
                    Score::new(best.before.estimate, own, best.after.estimate).points(),
                    own,
                )
            });
            Grade {
                student,
                result,
                plan: listed(app, &plan.unwrap_or_default()),
                flag,
                from,
            }
        };
        submissions
            .get()
            .into_iter()
            .map(grade)
            .collect::<Vec<Grade>>()
    });

    let shown = RwSignal::new(Shown::Tally);
    let hides_names = RwSignal::new(false);
    Effect::new(move || {
        let scene = match shown.get() {
            Shown::Tally => collected.fresh().map(|all| all.tally.clone()),
            Shown::Best => reference.run.get().map(|run| Scene::of(&run.added)),
            Shown::Plan(number) => submissions
                .read()
                .get(number)
                .and_then(|it| Some(Scene::of(it.plan.as_ref()?))),
        };
        app.stage.rest();
        app.stage.show_plan.set(false);
        app.stage.show_answers.set(false);
        app.stage.overlay.set(scene.map(Shared::new));
    });
    on_cleanup(move || {
        inbox.is_open.set(false);
        app.stage.rest();
        app.stage.show_answers.set(true);
        app.stage.overlay.set(None);
    });

    let side = move |label: &'static str, own: Shown| {
        view! { <button aria-pressed=move || (shown.get() == own).to_string() on:click=move |_| shown.set(own)>{label}</button> }
    };
    let other = move || {
        let project = collected.fresh()?.commonest.clone()?;
        let text = format!(
            "More of these answer another challenge, “{}”. ",
            project.title
        );
        let open = button("link", "Score them against that one", move || {
            app.open(Document::from((*project).clone()))
        });
        Some(view! { <p class="note">{text}{open}</p> })
    };
    let type_in = move |event| {
        let field = event_target::<web_sys::HtmlInputElement>(&event);
        if field.value().contains("project") && inbox.paste(field.value()) {
            field.set_value("");
        }
    };
    let is_empty = move || inbox.files.read().is_empty();
    let download = move |_| files::save_gradebook(app, grades.get_untracked());
    let start_over = move |_| {
        inbox.files.set(Shared::default());
        shown.set(Shown::Tally);
    };
    view! {
        <aside class="guide class" aria-label="The class's answers" data-busy=move || busy.get().to_string()>
            <section class="setup">
                {guide_header(app, "The class's answers".into(), "Stop collecting", Callback::new(move |()| inbox.is_open.set(false)))}
                <h2>{move || if is_empty() { "Collect answers".to_owned() } else { app.document.read().title.clone() }}</h2>
                <p hidden=move || !is_empty()>
                    "Paste any text with your students' links in it, or drop files: mail, a chat log, a form's sheet, a zip of what they handed in. Nothing leaves this browser."
                </p>
                <div class="inbox">
                    <textarea id="answers" rows="1" aria-label="Paste answers" placeholder="Paste answers here" on:input=type_in></textarea>
                    {button("", "Choose files", move || inbox.pick_files())}
                </div>
                {status_line("Reading the answers", collected.status)}
                {status_line("Scoring the answers", reaches.status)}
                {status_line("Looking for the best plan", reference.best.status)}
                {other}
            </section>
            <section class="asking" hidden=is_empty>
                <p id="summary" role="status">{move || collected.fresh().map(|all| summary(&all, &grades.read(), reference))}</p>
                {move || spread(&grades.read())}
                <div class="lead">
                    <div class="segments" role="group" aria-label="Show on the graph">
                        {side("The class's edges", Shown::Tally)}
                        {side("The best plan", Shown::Best)}
                    </div>
                    {checkbox("Hide names", hides_names.into(), Callback::new(move |hides| hides_names.set(hides)))}
                </div>
                <table id="grades">
                    <thead><tr><th>"Name"</th><th class="number">"Score"</th><th>"Plan"</th></tr></thead>
                    <tbody>{move || rows(&grades.read(), shown, hides_names.get())}</tbody>
                </table>
            </section>
            <nav aria-label="The answers" hidden=is_empty>
                <button on:click=start_over>"Start over"</button>
                <button class="primary" disabled=busy on:click=download>"Download CSV"</button>
            </nav>
        </aside>
    }
    .into_any()
}

/// The answers in the inbox, held against the open document. If that is no challenge and has no answer, the challenge
/// that they do answer is opened.
fn collect(app: App, inbox: Inbox) -> Query<Collected> {
    let request = move || {
        let files = Some(inbox.files.get().to_vec()).filter(|files| !files.is_empty())?;
        app.shared_problem.track();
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

fn listed(app: App, plan: &[Edge]) -> String {
    plan.iter()
        .map(|edge| format!("{}–{}", app.name(edge.u), app.name(edge.v)))
        .collect::<Vec<_>>()
        .join(", ")
}

fn points(grades: &[Grade]) -> Vec<u32> {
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
    let both = collected
        .submissions
        .iter()
        .filter(|it| it.plan.is_some() && !it.flag.is_empty())
        .count();
    if both > 0 {
        text += &format!(" ({both} of them among the scored)");
    }
    if collected.repeats > 0 {
        text += &format!(", {} left out", counted(collected.repeats, "repeat"));
    }
    let points = points(grades);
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

/// How many scores lie in each ten points, and how many are full.
fn spread(grades: &[Grade]) -> AnyView {
    let mut counts = [0; 11];
    points(grades)
        .into_iter()
        .for_each(|points| counts[points as usize / 10] += 1);
    let most = counts.into_iter().max().unwrap_or(0);
    let bar = |(count, tens): (usize, usize)| {
        let range = if tens == 10 {
            "100".to_owned()
        } else {
            format!("{} to {}", 10 * tens, 10 * tens + 9)
        };
        view! {
            <li aria-label=format!("{range}%: {count}")>
                <b>{(count > 0).then_some(count)}</b>
                <i style=format!("height:{:.2}rem", 3.0 * count as f64 / most as f64)></i>
                <span>{if tens == 10 { "100%".to_owned() } else { (10 * tens).to_string() }}</span>
            </li>
        }
    };
    (most > 0).then(|| view! { <ol id="spread" aria-label="Spread of scores">{counts.into_iter().zip(0..).map(bar).collect_view()}</ol> }).into_any()
}

/// The flagged answers first, and then the highest scores.
fn rows(grades: &[Grade], shown: RwSignal<Shown>, hides_names: bool) -> AnyView {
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
        let (name, from) = match () {
            () if hides_names => (format!("Answer {}", number + 1), None),
            () if student.is_empty() => (String::new(), Some(from)),
            () => (student, (!flag.is_empty()).then_some(from)),
        };
        let plan = (!plan.is_empty())
            .then(|| button("link", plan, move || shown.set(Shown::Plan(number))));
        view! {
            <tr aria-current=move || (shown.get() == Shown::Plan(number)).then_some("true")>
                <th scope="row">{name}<small>{from}</small></th>
                <td class="number">{result.map_or("–".to_owned(), |(points, _)| format!("{points}%"))}</td>
                <td>{plan}<p class="fault">{flag}</p></td>
            </tr>
        }
    };
    order.into_iter().map(row).collect_view().into_any()
}
