//! Helpers for single names, numbers and characters, shared by the readers and writers.

pub mod cell;
pub mod entities;
pub mod escape;
pub mod lines;
pub mod quoting;
pub mod vocabulary;
