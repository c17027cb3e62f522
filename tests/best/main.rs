//! `best`, the ceiling and the questions about the budget.

mod ceiling;
#[path = "../common/mod.rs"]
mod common;
mod corpus;
mod cross_check;
mod curve;
mod parts;
mod pruning;
mod reliable;
mod repeatable;
mod scopes;
mod search;
mod spending;
mod support;
mod target;
mod ties;
