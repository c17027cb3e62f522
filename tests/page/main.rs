//! The page's state, driven as a user would drive it, with the core in the place of the workers.

mod budget_curve;
mod challenge;
mod editing;
mod fields;
mod figures;
mod history;
mod runs;
mod sentences;
mod session;
