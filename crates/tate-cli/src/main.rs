//! The tate command line.

fn main() {}
