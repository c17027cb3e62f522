//! Rules of thumb to compare with, after Bashardoust et al., *Reducing Access Disparities in
//! Networks using Edge Augmentation* (2023). None has a guarantee.

pub mod diameter;
pub mod influence;
pub mod random;
mod rounds;
mod shared;
pub mod worst_pair;
