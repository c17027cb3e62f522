//! Every algorithm. The page, the command line and the shared checker all work from this list.

use super::Algorithm;

pub static ALGORITHMS: &[&Algorithm] = &[];
