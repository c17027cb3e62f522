//! Writing the project, its exports, its report and a gradebook, and handing them to the browser.

use leptos::prelude::*;
use reachlab::internal::classroom::Grade;
use reachlab::internal::explain::Question;
use reachlab::internal::formats::{Format, Project};
use reachlab::internal::job::{Export, FileRequest, Findings, Measured, Request};
use reachlab::internal::oracle::Reach;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;

use super::browser;
use crate::address;
use crate::state::{App, Numbers};
use crate::words::sentence;
use crate::workers::{ask, content};

/// A page cannot tell whether its frame lets a download through.
pub const FRAME_MAY_BLOCK: &str = "If no file arrives, this site blocks downloads from a frame: copy your work from Share, \
     and paste it under Open in a copy of Reachlab in a tab of its own.";

/// What the report needs besides the figures on the page.
async fn findings(app: App, numbers: Numbers, reaches: [Reach; 2]) -> Result<Findings, String> {
    let (explain, problem_data, oracle, known, outcome) = untrack(|| {
        let explain = app.explain(Question::whole(reaches, app.has_plan()));
        (
            explain,
            app.problem_data(),
            app.oracle.get(),
            numbers.ceiling(),
            app.outcome.get(),
        )
    });
    let (explain, problem_data) = explain.zip(problem_data).ok_or("the sheet is blank")?;
    let title = app.document.read_untracked().title.clone();
    let [project, report] = [Export::Graph(Format::PROJECT), Export::Report]
        .map(|it| file_name(&title, it.extension()));
    // Only a run can be run again. Any other plan is read from the project.
    let words = match outcome
        .as_ref()
        .filter(|outcome| outcome.target_met.is_none())
    {
        Some(outcome) => vec![
            "reachlab",
            "improve",
            &project,
            "--algorithm",
            &outcome.algorithm,
            "--output",
            &report,
        ],
        None => vec!["reachlab", "convert", &project, &report],
    };
    Ok(Findings {
        command: words.into_iter().map(str::to_owned).collect(),
        command_needs: format!(
            "{project} is the file that Save gives on the page. It holds the graph and every setting."
        ),
        explanation: ask(explain, content!(*Explain)).await?,
        ceiling: match known {
            Some(ceiling) => ceiling,
            None => {
                ask(
                    Request::Ceiling {
                        problem_data,
                        oracle,
                    },
                    content!(Ceiling),
                )
                .await?
            }
        },
    })
}

/// Downloads the report, which may take some seconds to work out.
pub async fn save_report(app: App, numbers: Numbers, reaches: [Reach; 2]) {
    let project = app
        .document
        .with_untracked(|document| Project::from(document));
    let name = file_name(&project.title, Export::Report.extension());
    let [before, after] = untrack(|| numbers.measurements());
    let text = async {
        let findings = Some(findings(app, numbers, reaches).await?);
        written(
            Export::Report,
            project,
            Measured {
                before,
                after,
                step: None,
                findings,
            },
        )
        .await
    };
    save(app, name, "text/html", false, text.await).await;
}

fn file_name(title: &str, extension: &str) -> String {
    let words = title
        .split(|letter: char| !letter.is_alphanumeric() && letter != '_')
        .filter(|word| !word.is_empty());
    let stem: String = words
        .collect::<Vec<_>>()
        .join("-")
        .chars()
        .take(60)
        .collect();
    format!(
        "{}.{extension}",
        if stem.is_empty() { "graph" } else { &stem }
    )
}

/// Saving the project needs no worker, so that it works even where none can be started.
async fn written(export: Export, project: Project, measured: Measured) -> Result<String, String> {
    if export == Export::Graph(Format::PROJECT) {
        return Ok(project.to_json() + "\n");
    }
    let request = FileRequest::Export {
        export,
        project: Box::new(project),
        measured: Box::new(measured),
    };
    ask(request.into(), content!(Export)).await
}

/// Downloads the project as a file.
pub fn save_project(app: App, numbers: Numbers) {
    download(app, numbers, Export::Graph(Format::PROJECT), false);
}

/// With `as_png`, the export must be SVG.
pub fn download(app: App, numbers: Numbers, export: Export, as_png: bool) {
    let mut project = app
        .document
        .with_untracked(|document| Project::from(document));
    let name = file_name(
        &project.title,
        if as_png { "png" } else { export.extension() },
    );
    let [before, after] = untrack(|| numbers.measurements());
    let mut measured = Measured {
        before,
        after,
        ..Measured::default()
    };
    let shown = || app.outcome.get()?.steps.get(app.stage.step.get()?).cloned();
    if let Some(step) = untrack(shown).filter(|_| export.is_picture()) {
        measured.after =
            untrack(|| numbers.on_show().fresh()).map(|measurement| (*measurement).clone());
        project.plan.clone_from(&step.scene.added);
        measured.step = Some(step);
    }
    let kind = if export == Export::Svg {
        "image/svg+xml"
    } else {
        "application/octet-stream"
    };
    spawn_local(async move {
        save(
            app,
            name,
            kind,
            as_png,
            written(export, project, measured).await,
        )
        .await
    });
}

/// Downloads a class's scores as CSV.
pub fn save_gradebook(app: App, grades: Vec<Grade>) {
    let name = file_name(&app.document.read_untracked().title, "scores.csv");
    spawn_local(async move {
        save(
            app,
            name,
            "text/csv",
            false,
            ask(FileRequest::Gradebook(grades).into(), content!(Gradebook)).await,
        )
        .await
    });
}

async fn save(app: App, name: String, kind: &str, as_png: bool, text: Result<String, String>) {
    let saved = async {
        let text = text.map_err(JsValue::from)?;
        // Excel takes CSV for UTF-8 only if it is marked.
        let mark = if name.ends_with(".csv") && !text.is_ascii() {
            "\u{feff}"
        } else {
            ""
        };
        let blob = browser::blob(&format!("{mark}{text}"), kind)?;
        browser::save(
            &name,
            &if as_png {
                browser::png(&blob).await?
            } else {
                blob
            },
        )
    };
    match saved.await {
        Ok(()) if address::is_framed() => {
            app.notify(format!("Sent {name} to the browser. {FRAME_MAY_BLOCK}"))
        }
        Ok(()) => app.announce(format!("Saved {name}.")),
        Err(error) => {
            app.dialog.set(None);
            app.warn(sentence(&format!(
                "{name} could not be written: {}",
                browser::reason(error)
            )));
        }
    }
}
