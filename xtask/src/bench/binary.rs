//! The `tate` binaries to time.

use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::files;

/// A binary that exists.
pub fn at(path: PathBuf) -> Result<PathBuf> {
    ensure!(path.is_file(), "{} is not a file", path.display());
    Ok(path::absolute(path)?)
}

/// The release build of this checkout.
pub fn of_checkout() -> Result<PathBuf> {
    build(&mut cargo_in(&files::root()))
}

/// The binary at this path, or else the release build of this commit, which is kept for next time.
pub fn named(name: &str) -> Result<PathBuf> {
    if Path::new(name).is_file() {
        return at(name.into());
    }
    let revision = format!("{name}^{{commit}}");
    let commit = output(git().args(["rev-parse", "--quiet", "--verify", &revision]))
        .with_context(|| format!("`{name}` is neither a file nor a commit"))?;
    // Outside the checkout, whose Cargo settings would otherwise apply to this build too.
    let folder = env::temp_dir().join(format!("tate-baseline-{}", commit.trim()));
    let archive = folder.join("source.tar");
    fs::create_dir_all(&folder)?;
    output(git().args(["archive", &revision, "--output"]).arg(&archive))?;
    let mut tar = Command::new("tar");
    output(tar.arg("-xf").arg(&archive).current_dir(&folder))?;
    build(cargo_in(&folder).env("CARGO_TARGET_DIR", folder.join("target")))
}

fn git() -> Command {
    let mut git = Command::new("git");
    git.current_dir(files::root());
    git
}

fn cargo_in(folder: &Path) -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(folder);
    cargo
}

fn build(cargo: &mut Command) -> Result<PathBuf> {
    cargo.args(["build", "--release", "--package", "tate-cli"]);
    let messages = output(cargo.arg("--message-format=json-render-diagnostics"))?;
    let executable = |line| {
        let message: Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    };
    (messages.lines().find_map(executable)).context("cargo built no binary")
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot run {:?}", command.get_program()))?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(String::from_utf8(output.stdout)?)
}
