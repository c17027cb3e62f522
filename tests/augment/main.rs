//! The generators, the algorithms, and the paper's theorems and lemmas.

mod generators;
