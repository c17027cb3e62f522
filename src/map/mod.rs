//! Land and borders, to draw under vertices that have a latitude and a longitude.

mod clipping;
mod outline;
mod placement;
mod projection;

pub use outline::{Outline, Shapes};
pub use placement::Placement;
pub use projection::Projection;
