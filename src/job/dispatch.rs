//! Unpacks each of the page's requests, and hands it to the code that answers it.

use super::error::JobError;
use super::messages::{FileRequest, Request, Response};
use super::solver::Solver;
use super::thumbnail::thumbnail;
use crate::augment::{self, Progress};
use crate::classroom;
use crate::formats::{self, FormatError, LINK_PREFIX, Project};

/// Answers any `request`, and reports to `progress` during long work.
pub fn run(request: Request, progress: &mut dyn FnMut(Progress)) -> Result<Response, JobError> {
    match request {
        Request::File(request) => read(request),
        request => compute(request, progress),
    }
}

/// The half of [`run`] that needs the file readers and writers.
pub fn read(request: FileRequest) -> Result<Response, JobError> {
    Ok(match request {
        FileRequest::Import { files, options } => {
            Response::Import(formats::read(&files, &options).map(Box::new))
        }
        FileRequest::Candidates { file, network } => {
            Response::Candidates(formats::read_known_candidates(&file, &network)?)
        }
        FileRequest::Export {
            export,
            project,
            measured,
        } => Response::Export(export.write(&project, &measured)?),
        FileRequest::Answers { files, challenge } => {
            Response::Answers(Box::new(classroom::collect(&files, &challenge)))
        }
        FileRequest::Gradebook(grades) => Response::Gradebook(classroom::gradebook(&grades)),
        FileRequest::QrCode(link) => Response::QrCode(classroom::QrCode::new(&link)?),
        #[cfg(feature = "web")]
        FileRequest::Formulas(formulas) => {
            let rendered = formulas.iter().map(|latex| super::formulas::mathml(latex));
            Response::Formulas(rendered.collect())
        }
    })
}

/// The other half of [`run`].
pub fn compute(request: Request, progress: &mut dyn FnMut(Progress)) -> Result<Response, JobError> {
    Ok(match request {
        // Requests that are not about a problem.
        Request::Catalogue => Response::Catalogue(augment::catalogue()),
        Request::Generate(recipe) => Response::Generate(Box::new(recipe.generate()?)),
        Request::Thumbnail(recipe) => Response::Thumbnail(thumbnail(&recipe)?),
        Request::Syllabus => Response::Syllabus(classroom::syllabus()),
        Request::Slide {
            lesson,
            screen,
            typed,
        } => {
            let slide = classroom::slide(&lesson, screen, typed.as_deref())?;
            Response::Slide(Box::new(slide))
        }
        Request::Puzzle(id) => Response::Puzzle(Box::new(classroom::puzzle(&id)?)),
        Request::Project(text) => Response::Project(Box::new(open_project(&text)?)),
        Request::File(_) => {
            let reason = "the request went to the wrong worker";
            return Err(JobError::Refused(reason.to_owned()));
        }

        // Measuring.
        Request::Pair {
            problem_data,
            added,
            pair,
            oracle,
        } => Response::Pair(Solver::from(problem_data).proximity(&added, pair, &oracle)?),
        Request::Row {
            problem_data,
            added,
            source,
            oracle,
        } => Response::Row(Solver::from(problem_data).proximities(&added, source, &oracle)?),
        Request::Measure {
            problem_data,
            added,
            oracle,
        } => Response::Measure(Solver::from(problem_data).measure(&added, &oracle)?),
        Request::Reaches {
            problem_data,
            plans,
            oracle,
        } => Response::Reaches(Solver::from(problem_data).reaches(&plans, &oracle, progress)?),
        Request::Spread {
            problem_data,
            share,
            seed,
        } => Response::Spread(Solver::from(problem_data).alpha_for_spread(share, seed)?),

        // Searching for plans.
        Request::Improve {
            problem_data,
            options,
        } => {
            let outcome = Solver::from(problem_data).improve(&options, progress)?;
            Response::Improve(Box::new(outcome))
        }
        Request::Replay {
            problem_data,
            options,
            finished,
            asked,
        } => {
            let solver = Solver::from(problem_data);
            let asked = asked.as_deref();
            Response::Replay(solver.improve_in_parts(&options, &finished, asked, progress)?)
        }
        Request::Target {
            problem_data,
            target,
            options,
        } => {
            let outcome = Solver::from(problem_data).meet_target(target, &options, progress)?;
            Response::Improve(Box::new(outcome))
        }
        Request::Refusal {
            problem_data,
            options,
        } => Response::Refusal(Solver::from(problem_data).refusal(&options)?),
        Request::Curve {
            problem_data,
            options,
        } => Response::Curve(Solver::from(problem_data).curve(&options, progress)?),

        // Judging a plan.
        Request::Ceiling {
            problem_data,
            oracle,
        } => Response::Ceiling(Solver::from(problem_data).ceiling(&oracle)?),
        Request::Losses {
            problem_data,
            added,
            oracle,
        } => Response::Losses(Solver::from(problem_data).losses(&added, &oracle, progress)?),
        Request::Explain {
            problem_data,
            added,
            options,
            question,
        } => {
            let solver = Solver::from(problem_data);
            let explanation = solver.explain(&added, &options, &question, progress)?;
            Response::Explain(Box::new(explanation))
        }

        // Drawing.
        Request::Layout {
            problem_data,
            added,
            layout,
            seed,
        } => Response::Layout(Solver::from(problem_data).arrange(&added, layout, seed)?),
        Request::Flip {
            problem_data,
            added,
            pair,
            seed,
            numbers,
        } => Response::Flip(Solver::from(problem_data).flip(&added, pair, seed, numbers)?),
        Request::LargestComponent { problem_data } => {
            Response::LargestComponent(Solver::from(problem_data).largest_component()?)
        }
    })
}

/// The project in `text`, which is the fragment of a link or a saved document.
fn open_project(text: &str) -> Result<Project, FormatError> {
    if text.starts_with(LINK_PREFIX)
        && let Some(linked) = Project::from_fragment(text)
    {
        return linked;
    }
    Project::from_json(text)
}
