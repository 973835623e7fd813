//! Pictures, as SVG.

mod axis;
mod frame;
pub mod polygon;
pub mod staircase;
mod svg;
pub mod valuations;
