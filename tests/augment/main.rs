//! The generators, the algorithms, and the paper's theorems and lemmas.

mod checker;
#[path = "../common/mod.rs"]
mod common;
mod constructions;
mod gains;
mod generators;
mod lemmas;
mod optimum;
mod rules;
mod sentences;
mod steps;
mod support;
mod theorems;
