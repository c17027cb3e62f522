//! The graph that a lesson works on, with short ways to measure it and to run algorithms on it.

use super::{Case, ClassroomError, Exhibit, Result};
use crate::augment::{AugmentOptions, Guarantee, Mark, Outcome, Scene, improve, optimal};
use crate::graph::generators::{Generator, Recipe};
use crate::graph::{DEFAULT_ALPHA, Edge, Probability, Problem, Settings, VertexId};
use crate::oracle::{self, Effort, Estimate, OracleOptions, Reach, SearchOracle};

/// The limit on the work of branch and bound. It is ample for any lesson's optimum.
const OPTIMUM_WORK_LIMIT: u64 = 2_000_000_000;

/// A finished run, with the options that repeat it.
pub struct AlgorithmRun {
    pub options: AugmentOptions,
    pub outcome: Outcome,
}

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

    /// The same, with blank labels inside the paths of a construction, whose names would crowd out
    /// those that matter.
    pub fn exhibit_with_few_labels(&self) -> Exhibit {
        let mut exhibit = self.exhibit();
        for vertex in &mut exhibit.network.vertices {
            // The generators put a dot in the id of each vertex inside a path.
            if vertex.id.contains('.') {
                vertex.label = Some(String::new());
            }
        }
        exhibit
    }

    pub fn vertex(&self, name: &str) -> Result<VertexId> {
        Ok(self.problem.graph().find(name)?)
    }

    pub fn name(&self, vertex: VertexId) -> &str {
        self.problem.graph().name(vertex)
    }

    pub fn edge_between(&self, u: VertexId, v: VertexId) -> Result<Edge> {
        self.problem.candidate(u, v).ok_or_else(|| {
            ClassroomError(format!(
                "{} and {} cannot be joined",
                self.name(u),
                self.name(v)
            ))
        })
    }

    pub fn edge(&self, u: &str, v: &str) -> Result<Edge> {
        self.edge_between(self.vertex(u)?, self.vertex(v)?)
    }

    /// "3–7".
    pub fn edge_name(&self, edge: &Edge) -> String {
        format!("{}–{}", self.name(edge.u), self.name(edge.v))
    }

    /// "0–1–4".
    pub fn route_name(&self, vertices: &[VertexId]) -> String {
        let names: Vec<&str> = vertices.iter().map(|&vertex| self.name(vertex)).collect();
        names.join("–")
    }

    /// A picture of the graph with `added`, in which the worst pair is marked.
    pub fn plan_case(&self, label: &str, added: &[Edge]) -> Result<Case> {
        let Reach {
            estimate,
            worst_pair: (u, v),
        } = self.reach_and_pair(added)?;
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
        let graph = self.problem.graph().with_edges(added);
        Ok(oracle::proximity(&graph, u, v, &OracleOptions::default())?)
    }

    /// The reach with `added`, and the worst pair.
    pub fn reach_and_pair(&self, added: &[Edge]) -> Result<Reach> {
        Ok(oracle::reach_of(
            &self.problem,
            added,
            &OracleOptions::default(),
        )?)
    }

    pub fn reach(&self, added: &[Edge]) -> Result<Estimate> {
        Ok(self.reach_and_pair(added)?.estimate)
    }

    /// The edges `fixed`, and then the best `extra_count` edges to add to them.
    pub fn optimum(&self, fixed: &[Edge], extra_count: usize) -> Result<Vec<Edge>> {
        let remaining = self.problem.after(fixed).with_max_edges(extra_count);
        let found = optimal::solve(&remaining, &[], OPTIMUM_WORK_LIMIT)
            .ok_or_else(|| ClassroomError("the optimum takes too long to find".to_owned()))?;
        Ok([fixed, &found.added].concat())
    }

    pub fn run_as_proved(&self, algorithm: &str) -> Result<AlgorithmRun> {
        self.run(AugmentOptions {
            algorithm: algorithm.to_owned(),
            as_proved: true,
            ..AugmentOptions::default()
        })
    }

    pub fn run_at_full_budget(&self, algorithm: &str) -> Result<AlgorithmRun> {
        self.run(AugmentOptions {
            algorithm: algorithm.to_owned(),
            ..AugmentOptions::default()
        })
    }

    /// A search by `best` at quick effort.
    pub fn run_best_quickly(&self) -> Result<Outcome> {
        let mut options = AugmentOptions::default();
        options.oracle.effort = Effort::Quick;
        Ok(self.run(options)?.outcome)
    }

    fn run(&self, options: AugmentOptions) -> Result<AlgorithmRun> {
        let outcome = improve(&self.problem, &options, &mut |_| {})?;
        Ok(AlgorithmRun { options, outcome })
    }
}

impl AlgorithmRun {
    pub fn guarantee(&self) -> Result<&Guarantee> {
        let guarantee = self.outcome.guarantee.as_ref();
        guarantee.ok_or_else(|| ClassroomError("the run has no guarantee".to_owned()))
    }
}
