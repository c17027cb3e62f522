//! Hands each request to the part of the core that answers it.

use super::{FileRequest, JobError, ProblemData, Request, Response, thumbnail, worlds};
use crate::augment::{self, AugmentOptions, Progress};
use crate::classroom;
use crate::explain;
use crate::formats::{self, LINK_PREFIX, Project};
use crate::graph::{Graph, GraphError, Problem};
use crate::layout;
use crate::oracle;

fn misdirected() -> JobError {
    JobError::Refused("the request went to the wrong worker".to_owned())
}

/// Answers `request`, and tells `progress` how long work is getting on.
pub fn run(request: Request, progress: &mut dyn FnMut(Progress)) -> Result<Response, JobError> {
    if let Request::File(request) = request {
        read(request)
    } else {
        compute(request, progress)
    }
}

/// The half of [`run`] that needs the file readers and writers.
pub fn read(request: FileRequest) -> Result<Response, JobError> {
    use FileRequest::{Answers, Candidates, Export, Gradebook, Import, QrCode};
    Ok(match request {
        Import { files, options } => {
            Response::Import(formats::read(&files, &options).map(Box::new))
        }
        Candidates { file, network } => {
            Response::Candidates(formats::read_known_candidates(&file, &network)?)
        }
        Export {
            export,
            project,
            measured,
        } => Response::Export(export.write(&project, &measured)?),
        Answers { files, challenge } => {
            Response::Answers(Box::new(classroom::collect(&files, &challenge)))
        }
        Gradebook(grades) => Response::Gradebook(classroom::gradebook(&grades)),
        QrCode(link) => Response::QrCode(classroom::QrCode::new(&link)?),
    })
}

/// The other half of [`run`].
pub fn compute(request: Request, progress: &mut dyn FnMut(Progress)) -> Result<Response, JobError> {
    Ok(match request {
        Request::Generate(recipe) => Response::Generate(Box::new(recipe.generate()?)),
        Request::Thumbnail(recipe) => Response::Thumbnail(thumbnail::thumbnail(&recipe)?),
        Request::Syllabus => Response::Syllabus(classroom::syllabus()),
        Request::Slide {
            lesson,
            screen,
            typed,
        } => Response::Slide(Box::new(classroom::slide(
            &lesson,
            screen,
            typed.as_deref(),
        )?)),
        Request::Puzzle(id) => Response::Puzzle(Box::new(classroom::puzzle(&id)?)),
        Request::Target {
            problem_data,
            target,
            options,
        } => Response::Improve(Box::new(augment::meet_target(
            &problem_data.problem()?,
            target,
            &options,
            progress,
        )?)),
        Request::Curve {
            problem_data,
            options,
        } => Response::Curve(augment::curve(
            &problem_data.problem()?,
            &options,
            progress,
        )?),
        Request::Explain {
            problem_data,
            added,
            options,
            question,
        } => {
            let explanation = explain::explain(
                &problem_data.problem()?,
                &added,
                &options,
                &question,
                progress,
            )?;
            Response::Explain(Box::new(explanation))
        }
        Request::Spread {
            problem_data,
            share,
            seed,
        } => {
            problem_data.problem()?;
            let alpha = explain::alpha_for_spread(
                &problem_data.network,
                &problem_data.settings,
                share,
                seed,
            );
            Response::Spread(alpha.map_err(|error| JobError::Input(error.to_string()))?)
        }
        #[cfg(feature = "web")]
        Request::Formulas(all) => Response::Formulas(
            all.iter()
                .map(|latex| super::formulas::mathml(latex))
                .collect(),
        ),
        Request::Catalogue => Response::Catalogue(augment::catalogue()),
        Request::Project(text) => {
            let is_link = text.starts_with(LINK_PREFIX);
            let linked = is_link.then(|| Project::from_fragment(&text)).flatten();
            Response::Project(Box::new(
                linked.unwrap_or_else(|| Project::from_json(&text))?,
            ))
        }
        Request::File(_) => return Err(misdirected()),
        Request::Reaches {
            problem_data,
            plans,
            oracle,
        } => {
            let mut reaches: Vec<oracle::Estimate> = Vec::new();
            for (position, plan) in plans.iter().enumerate() {
                progress(Progress::at(
                    "Measuring the plans",
                    position as f64 / plans.len() as f64,
                ));
                let problem = problem_data.problem_with(plan)?;
                reaches.push(
                    match plans[..position].iter().position(|earlier| earlier == plan) {
                        Some(earlier) => reaches[earlier],
                        // As for `Measure`, so that a teacher and a student see the same figure.
                        None => {
                            oracle::measure(problem.graph(), problem.sources(), &oracle)?
                                .reach
                                .estimate
                        }
                    },
                );
            }
            Response::Reaches(reaches)
        }
        Request::Measure {
            problem_data,
            added,
            oracle,
        } => {
            let problem = problem_data.problem_with(&added)?;
            Response::Measure(oracle::measure(
                problem.graph(),
                problem.sources(),
                &oracle,
            )?)
        }
        Request::Row {
            problem_data,
            added,
            source,
            oracle,
        } => Response::Row(oracle::proximities(
            problem_data.unmerged().problem_with(&added)?.graph(),
            source,
            &oracle,
        )?),
        Request::Pair {
            problem_data,
            added,
            pair: (u, v),
            oracle,
        } => Response::Pair(oracle::proximity(
            problem_data.unmerged().problem_with(&added)?.graph(),
            u,
            v,
            &oracle,
        )?),
        Request::Improve {
            problem_data,
            options,
        } => {
            let problem = problem_data.problem()?;
            Response::Improve(Box::new(augment::improve(&problem, &options, progress)?))
        }
        Request::Replay {
            problem_data,
            options,
            finished,
            asked,
        } => {
            let problem = problem_data.problem()?;
            Response::Replay(augment::improve_in_parts(
                &problem,
                &options,
                &finished,
                asked.as_deref(),
                progress,
            )?)
        }
        Request::Refusal {
            problem_data,
            options,
        } => {
            let refusal = augment::refusal(
                augment::algorithm(&options.algorithm)?,
                &problem_data.problem()?,
                &options,
            );
            Response::Refusal(refusal.map(|error| error.to_string()))
        }
        Request::Losses {
            problem_data,
            added,
            oracle,
        } => {
            let options = AugmentOptions {
                oracle,
                ..AugmentOptions::default()
            };
            Response::Losses(augment::losses(
                &problem_data.problem()?,
                &added,
                &options,
                progress,
            )?)
        }
        Request::Ceiling {
            problem_data,
            oracle,
        } => Response::Ceiling(augment::ceiling(&problem_data.problem()?, &oracle)),
        Request::Layout {
            problem_data,
            added,
            layout,
            seed,
        } => {
            let ProblemData { network, settings } = problem_data.unmerged();
            // Only the metric needs the probabilities, so a bad length does not keep a graph from being seen.
            let graph = match Problem::new(&network, &settings) {
                Err(GraphError::Planning(_)) if layout != layout::Layout::Metric => {
                    Graph::new(&network, settings.alpha)?
                }
                problem => problem?.graph().clone(),
            };
            graph.check_new(&added)?;
            Response::Layout(layout::arrange(&graph, &added, layout, seed))
        }
        Request::Flip {
            problem_data,
            added,
            pair,
            seed,
            numbers,
        } => Response::Flip(worlds::flip(
            problem_data.unmerged().problem_with(&added)?.graph(),
            pair,
            seed,
            numbers,
        )?),
        Request::LargestComponent { problem_data } => Response::LargestComponent(
            problem_data
                .unmerged()
                .problem()?
                .graph()
                .components()
                .swap_remove(0),
        ),
    })
}
