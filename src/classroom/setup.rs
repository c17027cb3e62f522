//! A graph that a lesson works on, and the questions that it puts to it.

use super::{Case, ClassroomError, Exhibit, Result};
use crate::augment::{AugmentOptions, Mark, Outcome, Scene, improve, optimal};
use crate::graph::generators::{Generator, Recipe};
use crate::graph::{DEFAULT_ALPHA, Edge, Probability, Problem, Settings, VertexId};
use crate::oracle::{self, Effort, Estimate, OracleOptions, Reach, SearchOracle};

/// Ample for any lesson's optimum.
const WORK_LIMIT: u64 = 2_000_000_000;

pub struct LessonSetup {
    exhibit: Exhibit,
    pub problem: Problem,
    /// Every edge's probability, unless lengths decide it.
    pub alpha: f64,
    /// The edges that the paper adds, if the graph is one of its constructions.
    pub solution: Vec<Edge>,
}

impl LessonSetup {
    pub fn new(recipe: Recipe, alpha: f64, budget: usize) -> Result<Self> {
        let alpha = Some(Probability::new(alpha)?);
        Self::with_settings(recipe, |generated| Settings {
            alpha,
            budget,
            ..generated
        })
    }

    /// With the settings that `choose` makes of the generator's own.
    pub fn with_settings(
        recipe: Recipe,
        choose: impl FnOnce(Settings) -> Settings,
    ) -> Result<Self> {
        let generator = Generator::find(&recipe.generator)?;
        let generated = recipe.generate()?;
        let settings = choose(generated.settings);
        let problem = Problem::new(&generated.network, &settings)?;
        let alpha = settings.alpha.unwrap_or(DEFAULT_ALPHA).get();
        let solution = generated
            .solution
            .iter()
            .filter_map(|&(u, v)| problem.candidate(u, v))
            .collect();
        let title = generator.name.to_owned();
        let credit = generator.credit.map(str::to_owned);
        let exhibit = Exhibit {
            title,
            credit,
            network: generated.network,
            settings,
            ..Exhibit::default()
        };
        Ok(Self {
            exhibit,
            problem,
            alpha,
            solution,
        })
    }

    /// The same graph with these sources; none means all.
    pub fn with_sources(mut self, sources: &[VertexId]) -> Result<Self> {
        self.exhibit.settings.sources = sources.to_vec();
        self.problem = Problem::new(&self.exhibit.network, &self.exhibit.settings)?;
        Ok(self)
    }

    pub fn exhibit(&self) -> Exhibit {
        self.exhibit.clone()
    }

    /// The same, with blank labels inside the paths of a construction, whose names would crowd out those that matter.
    pub fn plain_exhibit(&self) -> Exhibit {
        let mut exhibit = self.exhibit();
        let inside = exhibit
            .network
            .vertices
            .iter_mut()
            .filter(|vertex| vertex.id.contains('.'));
        inside.for_each(|vertex| vertex.label = Some(String::new()));
        exhibit
    }

    pub fn vertex(&self, name: &str) -> Result<VertexId> {
        Ok(self.problem.graph().find(name)?)
    }

    pub fn name(&self, vertex: VertexId) -> &str {
        self.problem.graph().name(vertex)
    }

    pub fn join(&self, u: VertexId, v: VertexId) -> Result<Edge> {
        self.problem.candidate(u, v).ok_or_else(|| {
            ClassroomError(format!(
                "{} and {} cannot be joined",
                self.name(u),
                self.name(v)
            ))
        })
    }

    pub fn edge(&self, u: &str, v: &str) -> Result<Edge> {
        self.join(self.vertex(u)?, self.vertex(v)?)
    }

    /// "3–7".
    pub fn called(&self, edge: &Edge) -> String {
        format!("{}–{}", self.name(edge.u), self.name(edge.v))
    }

    /// "0–1–4".
    pub fn route(&self, vertices: &[VertexId]) -> String {
        vertices
            .iter()
            .map(|&vertex| self.name(vertex))
            .collect::<Vec<_>>()
            .join("–")
    }

    /// The graph with `added`, its worst pair marked.
    pub fn plan_case(&self, label: &str, added: &[Edge]) -> Result<Case> {
        let Reach {
            estimate,
            worst_pair: (u, v),
            ..
        } = self.worst(added)?;
        let caption = format!(
            "The reach is {}, and is set by the ringed pair.",
            estimate.headline()
        );
        Ok(Case::new(
            label,
            caption,
            Scene::of(added).marking([u, v], Mark::Worst),
        ))
    }

    /// The distances in the graph with no new edge.
    pub fn search_oracle(&self) -> SearchOracle {
        SearchOracle::new(self.problem.graph(), &OracleOptions::default())
    }

    pub fn proximity(&self, added: &[Edge], u: VertexId, v: VertexId) -> Result<Estimate> {
        Ok(oracle::proximity(
            &self.problem.graph().with_edges(added),
            u,
            v,
            &OracleOptions::default(),
        )?)
    }

    pub fn worst(&self, added: &[Edge]) -> Result<Reach> {
        Ok(oracle::reach(
            &self.problem.graph().with_edges(added),
            self.problem.sources(),
            &OracleOptions::default(),
        )?)
    }

    pub fn reach(&self, added: &[Edge]) -> Result<Estimate> {
        Ok(self.worst(added)?.estimate)
    }

    /// `settled`, and then the best `more` edges to follow it.
    pub fn optimum(&self, settled: &[Edge], more: usize) -> Result<Vec<Edge>> {
        let found = optimal::solve(
            &self.problem.after(settled).with_max_edges(more),
            &[],
            WORK_LIMIT,
        );
        Ok([
            settled,
            &found
                .ok_or_else(|| ClassroomError("the optimum takes too long to find".to_owned()))?
                .added,
        ]
        .concat())
    }

    pub fn run(&self, algorithm: &str, as_proved: bool) -> Result<(AugmentOptions, Outcome)> {
        let options = AugmentOptions {
            algorithm: algorithm.to_owned(),
            as_proved,
            ..AugmentOptions::default()
        };
        let outcome = improve(&self.problem, &options, &mut |_| {})?;
        Ok((options, outcome))
    }

    /// A short search by `best`.
    pub fn quick_run(&self) -> Result<Outcome> {
        let oracle = OracleOptions {
            effort: Effort::Quick,
            ..OracleOptions::default()
        };
        Ok(improve(
            &self.problem,
            &AugmentOptions {
                oracle,
                ..AugmentOptions::default()
            },
            &mut |_| {},
        )?)
    }
}
