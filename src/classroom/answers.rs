//! A class's answers: which of them answer this challenge, and which edges they chose.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::augment::{LineKind, Scene};
use crate::formats::{Challenge, FoundProject, Project, SourceFile, find_projects};
use crate::graph::{Edge, Problem, VertexId};
use crate::text::{amount, counted};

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
    /// What the teacher should know of it, or nothing.
    pub flag: String,
}

/// The student's name and edges. A project that was saved in the middle of a challenge has them as its plan.
fn answer_in(project: &Project) -> Option<(&str, Vec<(VertexId, VertexId)>)> {
    match &project.challenge.as_ref()?.answer {
        Some(answer) => Some((answer.student.trim(), answer.edges.clone())),
        None => (!project.plan.is_empty()).then(|| {
            (
                "",
                project.plan.iter().map(|edge| (edge.u, edge.v)).collect(),
            )
        }),
    }
}

/// How the problem that `project` sets differs from that of `challenge`. Titles, labels and positions do not matter.
fn difference(project: &Project, challenge: &Project) -> Option<String> {
    let ids = |project: &Project| {
        project
            .network
            .vertices
            .iter()
            .map(|vertex| vertex.id.clone())
            .collect::<Vec<_>>()
    };
    let ends = |project: &Project| {
        project
            .network
            .links
            .iter()
            .map(|link| (link.u, link.v))
            .collect::<Vec<_>>()
    };
    let own = &project.settings;
    let set = &challenge.settings;
    Some(
        if ids(project) != ids(challenge) || ends(project) != ends(challenge) {
            "It answers another graph.".to_owned()
        } else if (own.budget, own.spend) != (set.budget, set.spend) {
            let asked = if own.spend.or(set.spend).is_some() {
                set.written_budget()
            } else {
                set.budget.to_string()
            };
            format!(
                "It answers another budget: {}, not {asked}.",
                own.written_budget()
            )
        } else if own.sources != set.sources {
            "It answers the graph with other sources.".to_owned()
        } else if own != set || project.network.links != challenge.network.links {
            "It answers the graph with other probabilities or candidates.".to_owned()
        } else {
            return None;
        },
    )
}

/// The edges between `pairs`, or the rule that they break.
fn checked(problem: &Problem, pairs: &[(VertexId, VertexId)]) -> Result<Vec<Edge>, String> {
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

/// Finds the answers in `files`, and holds each against `challenge`.
pub fn collect(files: &[SourceFile], challenge: &Project) -> Collected {
    let problem = Problem::new(&challenge.network, &challenge.settings).ok();
    let mut submissions = Vec::new();
    let mut seen = BTreeSet::new();
    let mut repeats = 0;
    // Each challenge that is answered, and how often. The given one comes first.
    let mut challenges = vec![(challenge.clone(), 0)];
    for FoundProject {
        place,
        lead_in,
        project,
    } in find_projects(files)
    {
        let from = if lead_in.is_empty() {
            place.clone()
        } else {
            format!("{place}: {lead_in}")
        };
        let unscored = |flag: String| Submission {
            student: String::new(),
            from: from.clone(),
            plan: None,
            flag,
        };
        let project = match project {
            Ok(project) => project,
            Err(error) => {
                submissions.push(unscored(format!("It cannot be read: {error}.")));
                continue;
            }
        };
        let Some((student, pairs)) = answer_in(&project) else {
            let kind = if project.challenge.is_some() {
                "a challenge with no edges placed"
            } else {
                "a graph"
            };
            submissions.push(unscored(format!("It is {kind}, not an answer.")));
            continue;
        };
        let known = challenges
            .iter()
            .position(|(known, _)| difference(&project, known).is_none());
        let known = known.unwrap_or_else(|| {
            challenges.push((without_answer(&project), 0));
            challenges.len() - 1
        });
        // Replies quote a link and HTML has it twice. But two students who give no name may well send the same one.
        let keys: BTreeSet<_> = pairs.iter().map(|&(u, v)| (u.min(v), u.max(v))).collect();
        if !seen.insert((
            if student.is_empty() {
                place
            } else {
                student.to_owned()
            },
            known,
            keys,
            pairs.len(),
        )) {
            repeats += 1;
            continue;
        }
        challenges[known].1 += 1;
        let plan = match (difference(&project, challenge), &problem) {
            (None, Some(problem)) => checked(problem, &pairs),
            (difference, _) => Err(difference.unwrap_or_else(|| "Its graph is empty.".to_owned())),
        };
        let flag = plan.as_ref().err().cloned().unwrap_or_default();
        submissions.push(Submission {
            student: student.to_owned(),
            plan: plan.ok(),
            ..unscored(flag)
        });
    }
    flag_namesakes(&mut submissions);
    let is_answered = challenges[0].1 > 0;
    let most = challenges.iter().map(|entry| entry.1).max();
    let commonest = challenges
        .iter()
        .position(|entry| Some(entry.1) == most)
        .filter(|&position| position > 0);
    let commonest = commonest.map(|position| Box::new(challenges.swap_remove(position).0));
    Collected {
        tally: tally(&submissions),
        submissions,
        repeats,
        is_answered,
        commonest,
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
    named
        .iter()
        .for_each(|submission| *counts.entry(submission.student.to_lowercase()).or_default() += 1);
    for submission in named
        .iter_mut()
        .filter(|submission| counts[&submission.student.to_lowercase()] > 1)
    {
        submission.flag = "Another answer has the same name. Each is scored.".to_owned();
    }
}

fn tally(submissions: &[Submission]) -> Scene {
    let mut counts = BTreeMap::<_, u32>::new();
    let edges = submissions
        .iter()
        .filter_map(|submission| submission.plan.as_ref())
        .flatten();
    edges.for_each(|edge| *counts.entry(edge.pair()).or_default() += 1);
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let most = counts.first().map_or(0, |entry| entry.1);
    let lines = counts
        .into_iter()
        .map(|((u, v), count)| (u, v, LineKind::Tallied { count, most }))
        .collect();
    Scene {
        lines,
        ..Scene::default()
    }
}
