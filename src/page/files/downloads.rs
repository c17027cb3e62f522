//! Writing the project, its exports, its report and a gradebook, and handing them to the browser.

use leptos::prelude::*;
use reachlab::internal::classroom::Grade;
use reachlab::internal::explain::Question;
use reachlab::internal::formats::{Format, Project};
use reachlab::internal::job::{Export, FileRequest, Findings, Measured, Request};

use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;

use super::browser;
use crate::address;
use crate::model::Figures;
use crate::model::words::sentence;
use crate::state::{App, Numbers};
use crate::workers::{ask, content};

/// A page cannot tell whether its frame lets a download through.
pub const FRAME_MAY_BLOCK: &str = "If no file arrives, this site blocks downloads from a frame: \
    copy your work from Share, and paste it under Open in a copy of Reachlab in a tab of its own.";

const MAX_FILE_STEM_LENGTH: usize = 60;

/// Something that can be downloaded.
#[derive(Clone, Copy, PartialEq)]
pub enum Download {
    Text(Export),
    /// The SVG picture, rasterised by the browser.
    Png,
}

impl Download {
    pub const PROJECT: Self = Self::Text(Export::Graph(Format::PROJECT));

    /// What the core has to write for it.
    pub fn export(self) -> Export {
        match self {
            Self::Text(export) => export,
            Self::Png => Export::Svg,
        }
    }
}

/// Downloads the project as a file.
pub fn save_project(app: App, numbers: Numbers) {
    download(app, numbers, Download::PROJECT);
}

pub fn download(app: App, numbers: Numbers, download: Download) {
    let export = download.export();
    let mut project = Project::from(&*app.document.read_untracked());
    let [before, after] = untrack(|| numbers.measurements(&numbers.figures.get()));
    let mut measured = Measured {
        before,
        after,
        ..Measured::default()
    };
    // During playback, a picture shows the current step.
    let current_step = || app.outcome.get()?.steps.get(app.stage.step.get()?).cloned();
    if let Some(step) = untrack(current_step).filter(|_| export.is_picture()) {
        let measurement = untrack(|| numbers.shown_measurement().fresh());
        measured.after = measurement.map(|measurement| (*measurement).clone());
        project.plan.clone_from(&step.scene.added);
        measured.step = Some(step);
    }
    let name = match download {
        Download::Text(export) => file_name(&project.title, export.extension()),
        Download::Png => file_name(&project.title, "png"),
    };
    spawn_local(async move { save(app, &name, write(export, project, measured).await).await });
}

/// Downloads the report, which may take some seconds to work out.
pub async fn save_report(app: App, numbers: Numbers) {
    let project = Project::from(&*app.document.read_untracked());
    let name = file_name(&project.title, Export::Report.extension());
    let text = async {
        let measured = gather_report(app, numbers, &project.title).await?;
        write(Export::Report, project, measured).await
    };
    save(app, &name, text.await).await;
}

/// The figures on the page, with the ceiling and the explanation that the report adds to them.
async fn gather_report(app: App, numbers: Numbers, title: &str) -> Result<Measured, String> {
    const NOT_READY: &str = "the figures are not ready";
    // All of the state is read before the first wait, so that a later edit cannot get mixed in.
    let mut evidence = numbers.evidence.get_untracked();
    let measurements = untrack(|| numbers.measurements(&numbers.figures.get()));
    let problem_data = evidence
        .problem
        .problem_data()
        .ok_or("the sheet is blank")?;
    let unbudgeted_data = untrack(|| app.unbudgeted_data()).ok_or("the sheet is blank")?;
    let options = app.options.get_untracked();
    let added = app.plan.get_untracked();
    let has_plan = untrack(|| app.has_plan());

    // The report's reaches are held against its ceiling, even if the page has none yet.
    if evidence.outcome.is_none() && evidence.ceiling.is_none() {
        let request = Request::Ceiling {
            problem_data,
            oracle: options.oracle,
        };
        evidence.ceiling = Some(ask(request, content!(Ceiling)).await?);
    }
    let figures = Figures::new(&evidence);
    let reaches = figures.fresh_reaches().ok_or(NOT_READY)?;
    let [mut before, mut after] = measurements;
    for (measurement, reach) in [&mut before, &mut after].into_iter().zip(reaches) {
        if let Some(measurement) = measurement {
            measurement.reach = reach;
        }
    }

    let request = Request::Explain {
        problem_data: unbudgeted_data,
        added,
        options,
        question: Question::whole(reaches, has_plan),
    };
    let project_file = file_name(title, Download::PROJECT.export().extension());
    let report_file = file_name(title, Export::Report.extension());
    // Only a run within a budget can be repeated. Any other plan is read from the project.
    let command = match &evidence.outcome {
        Some(outcome) if outcome.target_met.is_none() => vec![
            "reachlab",
            "improve",
            &project_file,
            "--algorithm",
            &outcome.algorithm,
            "--output",
            &report_file,
        ],
        _ => vec!["reachlab", "convert", &project_file, &report_file],
    };
    let findings = Findings {
        command: command.into_iter().map(str::to_owned).collect(),
        command_needs: format!(
            "{project_file} is the file that Save gives on the page. It holds the graph and every \
             setting."
        ),
        explanation: ask(request, content!(*Explain)).await?,
        ceiling: figures.ceiling.ok_or(NOT_READY)?,
    };
    Ok(Measured {
        before,
        after,
        step: None,
        findings: Some(findings),
    })
}

/// Downloads a class's scores as CSV.
pub fn save_gradebook(app: App, grades: Vec<Grade>) {
    let name = file_name(&app.document.read_untracked().title, "scores.csv");
    spawn_local(async move {
        let text = ask(FileRequest::Gradebook(grades).into(), content!(Gradebook)).await;
        save(app, &name, text).await;
    });
}

fn file_name(title: &str, extension: &str) -> String {
    let is_separator = |letter: char| !letter.is_alphanumeric() && letter != '_';
    let words: Vec<&str> = title
        .split(is_separator)
        .filter(|it| !it.is_empty())
        .collect();
    let stem: String = words.join("-").chars().take(MAX_FILE_STEM_LENGTH).collect();
    let stem = if stem.is_empty() { "graph" } else { &stem };
    format!("{stem}.{extension}")
}

async fn write(export: Export, project: Project, measured: Measured) -> Result<String, String> {
    // The project is written here, so that Save works even where no worker can be started.
    if export == Download::PROJECT.export() {
        return Ok(project.to_json() + "\n");
    }
    let request = FileRequest::Export {
        export,
        project: Box::new(project),
        measured: Box::new(measured),
    };
    ask(request.into(), content!(Export)).await
}

/// Hands `text` to the browser as a file, and tells the user how that went.
async fn save(app: App, name: &str, text: Result<String, String>) {
    let saved = async { browser::save(name, &file_content(name, text?).await?) };
    match saved.await {
        Ok(()) if address::is_framed() => {
            app.notify(format!("Sent {name} to the browser. {FRAME_MAY_BLOCK}"));
        }
        Ok(()) => app.announce(format!("Saved {name}.")),
        Err(error) => {
            let reason = browser::reason(error);
            app.dialog.set(None);
            app.warn(sentence(&format!("{name} could not be written: {reason}")));
        }
    }
}

/// The content of the file called `name`. For a PNG, `text` is the picture as SVG.
async fn file_content(name: &str, text: String) -> Result<web_sys::Blob, JsValue> {
    const SVG: &str = "image/svg+xml";
    match name.rsplit('.').next() {
        Some("png") => browser::png(&browser::blob(&text, SVG)?).await,
        Some("svg") => browser::blob(&text, SVG),
        Some("html") => browser::blob(&text, "text/html"),
        Some("csv") if text.is_ascii() => browser::blob(&text, "text/csv"),
        // Excel takes CSV for UTF-8 only if it starts with a byte order mark.
        Some("csv") => browser::blob(&format!("\u{feff}{text}"), "text/csv"),
        _ => browser::blob(&text, "application/octet-stream"),
    }
}
