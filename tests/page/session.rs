//! A page without a browser. It holds what the page keeps in signals, and answers requests at once.

use reachlab::internal::augment::{Ceiling, Outcome, Progress};
use reachlab::internal::graph::{Attribute, GraphData, Link, Settings, VertexId};
use reachlab::internal::job::{Request, Response, compute};
use reachlab::internal::oracle::{Method, Reach};
use reachlab::internal::page_model::fields::{self, NumberField};
use reachlab::internal::page_model::{
    Aim, Document, Edit, Evidence, Figures, History, Latest, Pair, Run, RunEnding, TapTarget, Tool,
};

pub fn vertex(index: usize) -> VertexId {
    VertexId::new(index)
}

pub fn pair(u: usize, v: usize) -> Pair {
    (vertex(u), vertex(v))
}

pub fn answer(request: Request) -> Response {
    compute(request, &mut |_| {}).unwrap()
}

pub fn outcome_of(request: Request) -> Outcome {
    match answer(request) {
        Response::Improve(outcome) => *outcome,
        other => panic!("not an outcome: {other:?}"),
    }
}

/// A report of progress that carries these edges of `document` as the best plan so far.
pub fn progress_with_plan(document: &Document, plan: &[Pair]) -> Progress {
    Progress {
        plan: Some(document.problem().allowed_edges(plan)),
        ..Progress::at("Searching", 0.5)
    }
}

pub struct Session {
    pub document: Document,
    pub history: History,
    pub tool: Tool,
    pub picked: Vec<VertexId>,
    /// The last message that the user was shown.
    pub notice: Option<String>,
}

impl Session {
    pub fn open(network: GraphData, budget: usize) -> Self {
        let mut session = Self {
            document: Document::default(),
            history: History::default(),
            tool: Tool::Explore,
            picked: Vec::new(),
            notice: None,
        };
        let settings = Settings {
            budget,
            ..Settings::default()
        };
        session.commit(History::OPEN, Document::new("test", network, settings));
        session
    }

    /// The path 0 – 1 – 2 – …, with every edge at the default probability of 0.5.
    pub fn path(vertex_count: usize, budget: usize) -> Self {
        let edges = (1..vertex_count).map(|index| (index - 1, index));
        Self::open(GraphData::numbered(vertex_count, edges), budget)
    }

    /// The star with hub 0.
    pub fn star(leaf_count: usize, budget: usize) -> Self {
        let edges = (1..=leaf_count).map(|leaf| (0, leaf));
        Self::open(GraphData::numbered(leaf_count + 1, edges), budget)
    }

    /// The path of four vertices, where 0 – 2 costs 5, 0 – 3 costs 1 and 1 – 3 has no cost.
    pub fn path_with_costs(sum: &str) -> Self {
        let mut session = Self::path(4, 1);
        session.edit("listed pairs", |document| {
            let settings = &mut document.settings;
            settings.candidates = [pair(0, 2), pair(0, 3)]
                .map(|(u, v)| Link::new(u, v))
                .into();
            Attribute::set_amounts(
                &mut settings.candidate_attributes,
                "cost",
                &[(0, 5.0), (1, 1.0)],
            );
        });
        session.enter(fields::SPEND, sum).unwrap();
        session
    }

    pub fn commit(&mut self, name: &'static str, edited: Document) {
        let earlier = self.document.clone();
        self.history.commit(&mut self.document, name, edited);
        if !self.document.keeps_vertices_of(&earlier) {
            self.picked.clear();
        }
    }

    pub fn edit(&mut self, name: &'static str, change: impl FnOnce(&mut Document)) {
        let mut edited = self.document.clone();
        change(&mut edited);
        self.commit(name, edited);
    }

    pub fn apply(&mut self, edit: Edit) {
        match edit.applied_to(&self.document) {
            Ok(edited) => self.commit(edit.name(), edited),
            Err(objection) => self.notice = Some(objection),
        }
    }

    pub fn tap(&mut self, target: TapTarget) {
        let reaction = self.tool.tap(target, &self.picked);
        self.picked = reaction.picked;
        if let Some(edit) = reaction.edit {
            self.apply(edit);
        }
    }

    pub fn tap_vertices(&mut self, tool: Tool, indices: &[usize]) {
        self.tool = tool;
        for &index in indices {
            self.tap(TapTarget::Vertex(vertex(index)));
        }
    }

    pub fn enter(&mut self, field: NumberField, text: &str) -> Result<(), String> {
        let edited = field.enter(text, &self.document)?;
        self.commit(field.label, edited);
        Ok(())
    }

    pub fn sample_only(&mut self) {
        self.edit("numbers", |document| {
            document.options.oracle.method = Method::Sampled
        });
    }

    pub fn undo(&mut self) -> bool {
        self.history.undo(&mut self.document)
    }

    pub fn redo(&mut self) -> bool {
        self.history.redo(&mut self.document)
    }

    pub fn start(&self, aim: Aim) -> (Run, Request) {
        Run::start(aim, &self.document, true).unwrap()
    }

    /// Starts a run and waits for its end.
    pub fn run(&mut self, aim: Aim) {
        let (run, request) = self.start(aim);
        self.end_run(run.finish(outcome_of(request), &self.document));
    }

    pub fn end_run(&mut self, ending: RunEnding) {
        match ending.document {
            Some(document) if ending.is_undo_step => self.commit("improve", document),
            Some(document) => self.document = document,
            None => {}
        }
        self.notice = ending.notice;
    }

    /// The reach of the open graph with `plan`.
    pub fn measure(&self, plan: &[Pair]) -> Reach {
        let problem = self.document.problem();
        let request = Request::Measure {
            problem_data: problem.without_budget().problem_data().unwrap(),
            added: problem.allowed_edges(plan),
            oracle: self.document.options.oracle,
        };
        match answer(request) {
            Response::Measure(measurement) => measurement.reach,
            other => panic!("not a measurement: {other:?}"),
        }
    }

    fn ceiling(&self) -> Ceiling {
        let request = Request::Ceiling {
            problem_data: self.document.problem().problem_data().unwrap(),
            oracle: self.document.options.oracle,
        };
        match answer(request) {
            Response::Ceiling(ceiling) => ceiling,
            other => panic!("not a ceiling: {other:?}"),
        }
    }

    /// What the page knows once every worker has answered.
    pub fn evidence(&self) -> Evidence {
        let plan = &self.document.plan;
        let problem = self.document.problem();
        Evidence {
            has_plan: !plan.is_empty(),
            plan_fits: problem.fits(plan),
            problem,
            outcome: self.document.outcome(),
            before: Latest::Fresh(self.measure(&[])),
            after: Latest::Fresh(self.measure(plan)),
            ceiling: Some(self.ceiling()),
            ..Evidence::default()
        }
    }

    pub fn figures(&self) -> Figures {
        Figures::new(&self.evidence())
    }

    pub fn ceiling_line(&self) -> String {
        self.figures()
            .ceiling_line(&self.document.settings)
            .unwrap()
    }

    /// The plan, with the lower end of each edge first.
    pub fn plan(&self) -> Vec<Pair> {
        let plan = self.document.plan.iter();
        plan.map(|&(u, v)| (u.min(v), u.max(v))).collect()
    }
}
