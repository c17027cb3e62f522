//! Reading files in a worker, and putting what they hold on the page.

use leptos::prelude::*;
use reachlab::internal::formats::{Choice, FormatError, Import, ImportOptions, Report, SourceFile};
use reachlab::internal::graph::Settings;
use reachlab::internal::job::{FileRequest, Request};
use reachlab::internal::text::counted;

use super::browser;
use super::inbox::Inbox;
use crate::model::words::sentence;
use crate::model::{Document, Shared, Tool};
use crate::state::App;
use crate::workers::{Task, ask, content};

/// How many edges may be added to a graph that has just been read.
const FIRST_BUDGET: usize = 3;

/// Files, and how to read them.
#[derive(Clone, PartialEq)]
pub struct ImportSource {
    pub files: Shared<Vec<SourceFile>>,
    pub options: ImportOptions,
}

/// How the last import went.
#[derive(Clone)]
pub enum ImportStatus {
    Reading(String),
    Read(ImportSource, Box<Report>),
    /// It holds the source if reading that another way could help, and the message.
    Failed(Option<ImportSource>, String),
}

/// The state of opening files.
#[derive(Clone, Copy)]
pub struct Files {
    pub app: App,
    inbox: Inbox,
    /// What the banner shows.
    pub status: RwSignal<Option<ImportStatus>>,
    /// The id of the last imported document, and where it came from.
    pub opened: RwSignal<Option<(u32, ImportSource)>>,
    /// A file that has no convincing reading, about which the user is to be asked.
    pub undecided: RwSignal<Option<(ImportSource, FormatError)>>,
    pub is_dragging: RwSignal<bool>,
    task: StoredValue<Option<Task>>,
}

impl ImportSource {
    pub fn new(files: Vec<SourceFile>) -> Self {
        Self {
            files: Shared::new(files),
            options: ImportOptions::default(),
        }
    }

    /// The same files, with `table` in the place of any earlier table of vertices.
    fn with_vertex_table(mut self, table: &SourceFile) -> Self {
        let earlier = self.options.vertex_table.replace(table.name.clone());
        let files = self.files.edit();
        files.retain(|file| Some(&file.name) != earlier.as_ref());
        files.push(table.clone());
        self
    }

    pub fn request(&self) -> Request {
        FileRequest::Import {
            files: self.files.to_vec(),
            options: self.options.clone(),
        }
        .into()
    }

    /// The file that holds the edges.
    pub fn name(&self, report: Option<&Report>) -> &str {
        let part = report.and_then(|report| report.reading.part.as_ref());
        let file = self
            .files
            .iter()
            .find(|file| Some(&file.name) == part)
            .or(self.files.first());
        file.map_or("", |file| &file.name)
    }

    /// The graph. An error has a message, and the reader's own account where there is one.
    pub async fn read(&self) -> Result<Import, (String, Option<FormatError>)> {
        let outcome = ask(self.request(), content!(Import))
            .await
            .map_err(|message| (message, None))?;
        outcome
            .map(|import| *import)
            .map_err(|error| (error.to_string(), Some(error)))
    }
}

impl Files {
    pub fn new(app: App, inbox: Inbox) -> Self {
        let files = Self {
            app,
            inbox,
            status: RwSignal::new(None),
            opened: RwSignal::new(None),
            undecided: RwSignal::new(None),
            is_dragging: RwSignal::new(false),
            task: StoredValue::new(None),
        };
        // The banner is about one document, and is closed when that is replaced. A failure at the
        // page's start, when there is only the placeholder, stays to be read.
        let document_id = Memo::new(move |_| app.document.read().id);
        Effect::new(move |had_document: Option<bool>| {
            document_id.with(|_| ());
            let is_outdated = match *files.status.read_untracked() {
                Some(ImportStatus::Read(..)) => untrack(|| files.current()).is_none(),
                Some(ImportStatus::Failed(..)) => had_document == Some(true),
                _ => false,
            };
            if is_outdated {
                files.status.set(None);
            }
            !app.document.read_untracked().is_placeholder()
        });
        files
    }

    /// The source of the document that is open, if it was imported.
    pub fn current(self) -> Option<ImportSource> {
        let (id, source) = self.opened.get()?;
        (id == self.app.document.read().id).then_some(source)
    }

    /// Closes the banner, and gives up a reading that is under way.
    pub fn dismiss(self) {
        self.task.set_value(None);
        self.status.set(None);
    }

    /// Starts `work` in place of any other reading.
    pub fn begin(self, name: String, work: impl Future<Output = ()> + 'static) {
        self.app.dialog.set(None);
        self.status.set(Some(ImportStatus::Reading(name)));
        self.task.set_value(Some(Task::spawn(work)));
    }

    pub fn fail(self, source: Option<ImportSource>, message: &str) {
        self.status
            .set(Some(ImportStatus::Failed(source, sentence(message))));
    }

    pub fn open_picked(self, picked: Vec<web_sys::File>) {
        let Some(first) = picked.first() else { return };
        self.begin(first.name(), async move {
            match browser::read(&picked).await {
                Ok(files) => self.import(ImportSource::new(files)).await,
                Err(message) => self.fail(None, &message),
            }
        });
    }

    pub fn open(self, files: Vec<SourceFile>) {
        let source = ImportSource::new(files);
        self.begin(source.name(None).to_owned(), self.import(source));
    }

    async fn import(self, source: ImportSource) {
        if self.inbox.offer(&source.files) {
            return self.status.set(None);
        }
        let (message, error) = match source.read().await {
            Ok(import) => return self.adopt(source, import),
            Err(fault) => fault,
        };
        // A vertex table that comes by itself is for the edges that came before it.
        let is_vertex_table = error.as_ref().and_then(|it| it.choice) == Some(Choice::VertexTable);
        if is_vertex_table
            && let [table] = &source.files[..]
            && let Some(open) = untrack(|| self.current())
        {
            let both = open.with_vertex_table(table);
            if let Ok(import) = both.read().await {
                return self.adopt_again(both, import);
            }
        }
        self.fail(Some(source.clone()), &message);
        if let Some(error) = error.filter(|error| error.is_ambiguous) {
            self.undecided.set(Some((source, error)));
        }
    }

    /// Opens what was read, as a step that can be undone. Another reading of the open files keeps
    /// the work on them.
    pub fn adopt(self, source: ImportSource, import: Import) {
        if untrack(|| self.current()).is_some_and(|open| open.files == source.files)
            && import.project.is_none()
        {
            self.adopt_again(source, import)
        } else {
            self.adopt_anew(source, import)
        }
    }

    fn adopt_again(self, source: ImportSource, import: Import) {
        let old = self.app.document.get_untracked();
        let new = old.reread_as(import.network);
        let lost_edges = old.plan.len() - new.plan.len();
        let lost_sources = old.settings.sources.len() - new.settings.sources.len();
        let mut losses = Vec::new();
        for (count, noun) in [(lost_edges, "added edge"), (lost_sources, "source")] {
            if count > 0 {
                losses.push(counted(count, noun));
            }
        }
        let overriding_alpha = new
            .settings
            .alpha
            .filter(|_| new.network.has_probabilities());
        self.report_reading(new.id, source, import.report);
        self.app.commit("read another way", new);
        if !losses.is_empty() {
            let losses = losses.join(" and ");
            self.app.warn(format!(
                "This reading has no place for {losses}. Undo goes back."
            ));
        }
        if let Some(alpha) = overriding_alpha {
            self.app.warn(format!(
                "Your edge probability of {alpha} still takes the place of the file's own."
            ));
        }
    }

    fn adopt_anew(self, source: ImportSource, import: Import) {
        if let Some(project) = import.project {
            return self.show_project(Document::from(*project));
        }
        let name = source.name(Some(&import.report));
        let title = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        let settings = Settings {
            budget: FIRST_BUDGET,
            ..Settings::default()
        };
        let document = Document::new(title, import.network, settings);
        self.report_reading(document.id, source, import.report);
        self.show(document);
    }

    fn report_reading(self, document_id: u32, source: ImportSource, report: Report) {
        self.opened.set(Some((document_id, source.clone())));
        self.status
            .set(Some(ImportStatus::Read(source, Box::new(report))));
    }

    /// Opens work that was saved here, which needs no report.
    pub fn show_project(self, document: Document) {
        self.status.set(None);
        self.show(document);
    }

    fn show(self, document: Document) {
        self.inbox.is_open.set(false);
        self.app.guide.set(None);
        self.app.choose_tool(Tool::Explore);
        self.app.open(document);
    }
}
