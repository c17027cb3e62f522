//! The page's state and the rules that change it, as plain Rust with no browser and no signals.
//!
//! This folder is compiled into the library, so that `tests/page` can drive it natively. The page's
//! `state` module keeps these values in signals and adds no rules of its own.
//!
//! | to learn | read |
//! | --- | --- |
//! | What the user's work consists of | `document` |
//! | How it changes | `edits`, `costs`, `rereading`, `challenge` |
//! | The boxes for numbers | `fields` |
//! | Undo and redo | `history` |
//! | What a tap on the graph does | `tools` |
//! | What a run asks for, and what becomes of its result | `run` |
//! | Which figures and which ceiling apply to the plan | `figures`, `budget_curve` |
//! | The sentences beside those figures | `sentences` |

mod budget_curve;
mod challenge;
mod costs;
mod document;
mod edits;
pub mod fields;
mod figures;
mod history;
mod notices;
mod pair;
mod problem;
mod rereading;
mod run;
mod sentences;
mod shared;
mod tools;
pub mod words;

pub use budget_curve::{BudgetCurve, CurveRow};
pub use document::{Document, LastRun, degrees};
pub use figures::{Evidence, Figures, Latest, Optimality, ShownReach};
pub use history::History;
pub use notices::{Notice, NoticeKind, Notices};
pub use pair::{Pair, pairs_of, same_pair};
pub use problem::{PlanCost, SharedProblem};
pub use run::{Aim, ProvedCeiling, Run, RunEnding, StopDecision};
pub use shared::Shared;
pub use tools::{Edit, Reaction, TapTarget, Tool};
