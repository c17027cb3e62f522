//! Reading and writing files.

mod archives;
mod corpus;
mod exports;
mod fuzz;
mod limits;
mod projects;
mod support;
mod syntaxes;
mod tables;
mod weights;
