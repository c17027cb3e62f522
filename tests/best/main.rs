//! `best`, the ceiling and the questions about the budget.

mod budget;
mod ceiling;
#[path = "../common/mod.rs"]
mod common;
mod corpus;
mod parts;
mod reliable;
mod repeatable;
mod scopes;
mod search;
mod spending;
mod support;
