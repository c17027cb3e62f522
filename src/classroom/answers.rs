//! A class's answers: which of them answer this challenge, and which edges they chose.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::augment::{LineKind, Scene};
use crate::formats::{Answer, Challenge, FoundProject, Project, SourceFile, find_projects};
use crate::graph::{Edge, GraphData, Link, Problem, VertexId};
use crate::text::{amount, counted};

/// All that a class has sent in.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Collected {
    /// In the order in which they were found.
    pub submissions: Vec<Submission>,
    /// How many copies of an answer were left out.
    pub repeats: usize,
    /// The edges of the answers that count, the commonest first.
    #[serde(with = "crate::packed")]
    pub tally: Scene,
    /// Whether any answer is to the challenge that was given.
    pub is_answered: bool,
    /// The challenge that has most answers, if that is another.
    pub commonest: Option<Box<Project>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Submission {
    /// The name that the student gave, which may be empty.
    pub student: String,
    /// Where it was found.
    pub from: String,
    /// Its edges, if it keeps to the rules and so is scored.
    #[serde(with = "crate::packed")]
    pub plan: Option<Vec<Edge>>,
    /// A warning for the teacher. It is empty if there is none.
    pub flag: String,
}

impl Submission {
    fn unscored(from: String, flag: String) -> Self {
        Self {
            student: String::new(),
            from,
            plan: None,
            flag,
        }
    }
}

/// The student's name and edges. A project that was saved in the middle of a challenge has no name,
/// and has the edges as its plan.
fn answer_in(project: &Project) -> Option<Answer> {
    match &project.challenge.as_ref()?.answer {
        Some(answer) => Some(Answer {
            student: answer.student.trim().to_owned(),
            edges: answer.edges.clone(),
        }),
        None if project.plan.is_empty() => None,
        None => Some(Answer {
            student: String::new(),
            edges: project.plan.iter().map(|edge| (edge.u, edge.v)).collect(),
        }),
    }
}

/// Whether two graphs have the same vertices and edges, in the same order.
fn has_same_structure(a: &GraphData, b: &GraphData) -> bool {
    let ends = |link: &Link| (link.u, link.v);
    let ids_of_a = a.vertices.iter().map(|vertex| &vertex.id);
    let ids_of_b = b.vertices.iter().map(|vertex| &vertex.id);
    ids_of_a.eq(ids_of_b) && a.links.iter().map(ends).eq(b.links.iter().map(ends))
}

/// How the problem that `project` sets differs from that of `challenge`, if it does. Titles, labels
/// and positions do not matter.
fn difference(project: &Project, challenge: &Project) -> Option<String> {
    let answered = &project.settings;
    let asked = &challenge.settings;
    if !has_same_structure(&project.network, &challenge.network) {
        return Some("It answers another graph.".to_owned());
    }
    if answered.budget != asked.budget || answered.spend != asked.spend {
        let asked_budget = if answered.spend.is_some() || asked.spend.is_some() {
            asked.written_budget()
        } else {
            asked.budget.to_string()
        };
        let answered_budget = answered.written_budget();
        return Some(format!(
            "It answers another budget: {answered_budget}, not {asked_budget}."
        ));
    }
    if answered.sources != asked.sources {
        return Some("It answers the graph with other sources.".to_owned());
    }
    (answered != asked || project.network.links != challenge.network.links)
        .then(|| "It answers the graph with other probabilities or candidates.".to_owned())
}

/// The edges between `pairs`, or the rule that they break.
fn check_plan(problem: &Problem, pairs: &[(VertexId, VertexId)]) -> Result<Vec<Edge>, String> {
    if pairs.len() > problem.max_edges() {
        return Err(format!(
            "It has {}, for a budget of {}.",
            counted(pairs.len(), "edge"),
            problem.max_edges()
        ));
    }
    let plan: Option<Vec<Edge>> = pairs
        .iter()
        .map(|&(u, v)| problem.candidate(u, v))
        .collect();
    let plan = plan.filter(|plan| problem.graph().check_new(plan).is_ok());
    let plan =
        plan.ok_or_else(|| "It has an edge twice, or one that may not be added.".to_owned())?;
    match problem.cost(&plan).zip(problem.max_cost()) {
        Some((cost, sum)) if !problem.fits(&plan) => Err(format!(
            "It costs {}, for a budget of {}.",
            amount(cost),
            amount(sum)
        )),
        _ => Ok(plan),
    }
}

/// Finds the answers in `files`, and checks each against `challenge`.
pub fn collect(files: &[SourceFile], challenge: &Project) -> Collected {
    let mut collector = Collector::new(challenge);
    for found in find_projects(files) {
        collector.add(found);
    }
    collector.finish()
}

/// The state of [`collect`].
struct Collector<'a> {
    challenge: &'a Project,
    /// `None` if no valid challenge is open.
    problem: Option<Problem>,
    submissions: Vec<Submission>,
    seen: BTreeSet<AnswerKey>,
    repeats: usize,
    /// Every challenge that has been met. The given one comes first.
    challenges: Vec<AnsweredChallenge>,
}

struct AnsweredChallenge {
    project: Project,
    answer_count: usize,
}

/// What two copies of one answer have in common. Copies are usual, since a reply quotes a link and
/// HTML has it twice.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct AnswerKey {
    /// The student's name, or else the place: two students who give no name may send the same link.
    sender: String,
    /// A position in [`Collector::challenges`].
    challenge: usize,
    edges: BTreeSet<(VertexId, VertexId)>,
    /// With repeats, so that a corrected answer is no copy of one that has an edge twice.
    edge_count: usize,
}

impl<'a> Collector<'a> {
    fn new(challenge: &'a Project) -> Self {
        Self {
            challenge,
            problem: Problem::new(&challenge.network, &challenge.settings).ok(),
            submissions: Vec::new(),
            seen: BTreeSet::new(),
            repeats: 0,
            challenges: vec![AnsweredChallenge {
                project: challenge.clone(),
                answer_count: 0,
            }],
        }
    }

    fn add(&mut self, found: FoundProject) {
        let from = if found.lead_in.is_empty() {
            found.place.clone()
        } else {
            format!("{}: {}", found.place, found.lead_in)
        };

        // List what is no answer at all, so that the teacher can ask for it again.
        let project = match found.project {
            Ok(project) => project,
            Err(error) => {
                let flag = format!("It cannot be read: {error}.");
                return self.submissions.push(Submission::unscored(from, flag));
            }
        };
        let Some(Answer { student, edges }) = answer_in(&project) else {
            let kind = match project.challenge {
                Some(_) => "a challenge with no edges placed",
                None => "a graph",
            };
            let flag = format!("It is {kind}, not an answer.");
            return self.submissions.push(Submission::unscored(from, flag));
        };

        // Count each answer once.
        let challenge = self.position_of_challenge(&project);
        let key = AnswerKey {
            sender: if student.is_empty() {
                found.place
            } else {
                student.clone()
            },
            challenge,
            edges: edges.iter().map(|&(u, v)| (u.min(v), u.max(v))).collect(),
            edge_count: edges.len(),
        };
        if !self.seen.insert(key) {
            self.repeats += 1;
            return;
        }
        self.challenges[challenge].answer_count += 1;

        let plan = match (difference(&project, self.challenge), &self.problem) {
            (Some(difference), _) => Err(difference),
            (None, Some(problem)) => check_plan(problem, &edges),
            (None, None) => Err("Its graph is empty.".to_owned()),
        };
        self.submissions.push(Submission {
            student,
            from,
            flag: plan.as_ref().err().cloned().unwrap_or_default(),
            plan: plan.ok(),
        });
    }

    /// The position of the challenge that `project` answers, which is added if it is new.
    fn position_of_challenge(&mut self, project: &Project) -> usize {
        let is_same = |known: &AnsweredChallenge| difference(project, &known.project).is_none();
        if let Some(position) = self.challenges.iter().position(is_same) {
            return position;
        }
        self.challenges.push(AnsweredChallenge {
            project: without_answer(project),
            answer_count: 0,
        });
        self.challenges.len() - 1
    }

    fn finish(mut self) -> Collected {
        flag_namesakes(&mut self.submissions);
        let answers_to_given = self.challenges[0].answer_count;
        let others = self.challenges.into_iter().skip(1);
        let commonest = others
            .filter(|other| other.answer_count > answers_to_given)
            .min_by_key(|other| Reverse(other.answer_count));
        Collected {
            tally: tally(&self.submissions),
            submissions: self.submissions,
            repeats: self.repeats,
            is_answered: answers_to_given > 0,
            commonest: commonest.map(|challenge| Box::new(challenge.project)),
        }
    }
}

fn without_answer(project: &Project) -> Project {
    let challenge = project.challenge.clone().map(|challenge| Challenge {
        answer: None,
        ..challenge
    });
    Project {
        plan: Vec::new(),
        challenge,
        ..project.clone()
    }
}

fn flag_namesakes(submissions: &mut [Submission]) {
    let mut counts = BTreeMap::<String, usize>::new();
    let mut named: Vec<_> = submissions
        .iter_mut()
        .filter(|it| it.plan.is_some() && !it.student.is_empty())
        .collect();
    for submission in &named {
        *counts.entry(submission.student.to_lowercase()).or_default() += 1;
    }
    for submission in &mut named {
        if counts[&submission.student.to_lowercase()] > 1 {
            submission.flag = "Another answer has the same name. Each is scored.".to_owned();
        }
    }
}

/// A line for each edge of the scored answers, with how many of them have it.
fn tally(submissions: &[Submission]) -> Scene {
    let mut counts = BTreeMap::<_, u32>::new();
    for plan in submissions.iter().filter_map(|it| it.plan.as_ref()) {
        for edge in plan {
            *counts.entry(edge.pair()).or_default() += 1;
        }
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| Reverse(count));
    let most = counts.first().map_or(0, |&(_, count)| count);
    let lines = counts
        .into_iter()
        .map(|((u, v), count)| (u, v, LineKind::Tallied { count, most }))
        .collect();
    Scene {
        lines,
        ..Scene::default()
    }
}
