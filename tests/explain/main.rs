//! Explanations, against the truth by enumeration and by closed forms.

mod bottlenecks;
#[path = "../common/mod.rs"]
mod common;
mod figures;
mod gains;
mod no_gain;
mod spread;
mod support;
mod worth;
