//! Development tasks, run as `cargo xtask`.

mod families;
mod files;

use anyhow::Result;
use clap::Parser;

/// Development tasks of the tate workspace.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Print a member of a benchmark family as a JSON problem
    Problem(families::Recipe),
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Problem(recipe) => println!("{:#}", recipe.problem()?),
    }
    Ok(())
}
