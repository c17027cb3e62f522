//! Draws a project. `figure` lays the picture out as shapes, and `svg` and `tikz` write those.

mod figure;
mod geometry;
mod overlay;
pub(super) mod palette;
mod shape;
mod svg;
mod tex;
mod tikz;

pub use figure::Picture;
pub use overlay::{Overlay, Stroke};
pub use svg::svg;
pub use tikz::tikz;
