//! Quick, repeatable views of a graph for algorithms to choose edges with. Nothing here has an
//! interval, and nothing here is reported to the user.

pub mod cut_trials;
pub mod gain;
pub mod labelled;
pub mod metric;
pub mod search_oracle;
