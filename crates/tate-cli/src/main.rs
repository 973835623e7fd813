//! The `tate` command: Gröbner bases over Tate algebras, from a shell.

mod arguments;
mod commands;
mod failure;
mod input;
mod output;
mod picture;
mod progress;
mod record;
mod session;
mod signals;
mod text;
mod watchdog;

use std::process::ExitCode;

use crate::arguments::Arguments;

fn main() -> ExitCode {
    let Arguments { command, shared } = Arguments::from_command_line();
    watchdog::supervise(shared, move |session| commands::execute(command, session))
}
