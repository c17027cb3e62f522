//! Reading files in a worker, and putting what they hold on the page.

use leptos::prelude::*;
use reachlab::internal::formats::{Choice, FormatError, Import, ImportOptions, Report, SourceFile};
use reachlab::internal::graph::Settings;
use reachlab::internal::job::{FileRequest, Request};
use reachlab::internal::text::counted;

use super::browser;
use super::inbox::Inbox;
use crate::shared::Shared;
use crate::state::{App, Document, Tool};
use crate::words::sentence;
use crate::workers::{Task, ask, content};

/// The name of text that came from no file.
pub const PASTED: &str = "Pasted text";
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
    /// With the source, if reading it another way could help.
    Failed(Option<ImportSource>, String),
}

/// The state of this part of the page.
#[derive(Clone, Copy)]
pub struct Files {
    pub app: App,
    inbox: Inbox,
    /// What the banner shows.
    pub status: RwSignal<Option<ImportStatus>>,
    /// The last import that was opened, with its document's origin.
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

    /// The graph; or why not, with the reader's own account where there is one.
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
        let (status, opened, undecided, is_dragging) = Default::default();
        let files = Self {
            app,
            inbox,
            status,
            opened,
            undecided,
            is_dragging,
            task: StoredValue::new(None),
        };
        // A report or a fault is news of one document, and goes when that does. The page starts with none.
        let origin = Memo::new(move |_| app.document.with(|document| document.origin));
        Effect::new(move |last: Option<u32>| {
            let is_current = files.opened.with_untracked(|opened| {
                opened.as_ref().map(|it| it.0) == Some(origin.get_untracked())
            });
            let is_outdated = match *files.status.read_untracked() {
                Some(ImportStatus::Read(..)) => !is_current,
                Some(ImportStatus::Failed(..)) => last.is_some_and(|last| last != 0),
                _ => false,
            };
            if is_outdated {
                files.status.set(None);
            }
            origin.get()
        });
        files
    }

    /// The source of the document that is open, if it was imported.
    pub fn current(self) -> Option<ImportSource> {
        let origin = self.app.document.with(|document| document.origin);
        self.opened
            .get()
            .filter(|opened| opened.0 == origin)
            .map(|opened| opened.1)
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
        if let (Some(mut both), [table], Some(Choice::VertexTable)) = (
            untrack(|| self.current()),
            &source.files[..],
            error.as_ref().and_then(|error| error.choice),
        ) {
            both.files
                .edit()
                .retain(|file| Some(&file.name) != both.options.vertex_table.as_ref());
            both.files.edit().push(table.clone());
            both.options.vertex_table = Some(table.name.clone());
            if let Ok(import) = both.read().await {
                return self.adopt_again(both, import);
            }
        }
        self.fail(Some(source.clone()), &message);
        if let Some(error) = error.filter(|error| error.is_ambiguous) {
            self.undecided.set(Some((source, error)));
        }
    }

    /// Opens what was read, as a step that can be undone. Another reading of the open files keeps the work on them.
    pub fn adopt(self, source: ImportSource, import: Import) {
        if untrack(|| self.current()).is_some_and(|open| open.files == source.files)
            && import.project.is_none()
        {
            self.adopt_again(source, import)
        } else {
            self.adopt_anew(source, import)
        }
    }

    fn adopt_again(
        self,
        source: ImportSource,
        Import {
            network, report, ..
        }: Import,
    ) {
        let old = self.app.document.get_untracked();
        let new = old.reread_as(network);
        let lost = [
            (old.plan.len() - new.plan.len(), "added edge"),
            (
                old.settings.sources.len() - new.settings.sources.len(),
                "source",
            ),
        ];
        let lost: Vec<String> = lost
            .iter()
            .filter(|it| it.0 > 0)
            .map(|&(count, noun)| counted(count, noun))
            .collect();
        let overruling = new
            .settings
            .alpha
            .filter(|_| new.network.has_probabilities());
        self.opened.set(Some((new.origin, source.clone())));
        self.status
            .set(Some(ImportStatus::Read(source, Box::new(report))));
        self.app
            .edit("read another way", |document| *document = new);
        if !lost.is_empty() {
            self.app.warn(format!(
                "This reading has no place for {}. Undo goes back.",
                lost.join(" and ")
            ));
        }
        if let Some(alpha) = overruling {
            self.app.warn(format!(
                "Your edge probability of {alpha} still takes the place of the file's own."
            ));
        }
    }

    fn adopt_anew(
        self,
        source: ImportSource,
        Import {
            network,
            report,
            project,
        }: Import,
    ) {
        let Some(project) = project else {
            let name = source.name(Some(&report));
            let title = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
            let document = Document::new(
                title,
                network,
                Settings {
                    budget: FIRST_BUDGET,
                    ..Settings::default()
                },
            );
            self.opened.set(Some((document.origin, source.clone())));
            self.status
                .set(Some(ImportStatus::Read(source, Box::new(report))));
            return self.show(document);
        };
        self.show_project(Document::from(*project));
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
