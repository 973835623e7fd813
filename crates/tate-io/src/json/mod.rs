//! JSON documents: problems, answers, and the objects that programs store.

mod algebra;
mod answer;
mod batch;
mod document;
mod object;
mod problem;
mod source;
mod statistics;
mod value;

pub use answer::{Answer, read_answers};
pub use document::{Document, Generators};
pub use object::FORMAT;
pub use problem::{Problem, read_problems};
pub use statistics::Statistics;
