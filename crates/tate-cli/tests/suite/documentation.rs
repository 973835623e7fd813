//! Runs the commands of the README, of `docs/` and of the help pages.
//!
//! In a `console` block, a line that starts with `$ ` is a command and the lines after it are its
//! output, in which `[..]` stands for any text within a line. `$ cat FILE` creates a file that is
//! not there yet. Commands that call neither `tate` nor `sh` are left alone.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::PathBuf;

use crate::{PROBLEM, Shell, workspace};

/// How the README runs the binary before it is installed.
const CARGO_RUN: &str = "cargo run --release -q -p tate-cli --";

struct Example {
    command: String,
    output: String,
}

fn examples(page: &str) -> Vec<Example> {
    let mut examples = Vec::new();
    for block in page.split("```console\n").skip(1) {
        let block = format!(
            "\n{}",
            block.split("```").next().unwrap().replace("\\\n", "")
        );
        for entry in block.split("\n$ ").skip(1) {
            let (command, output) = entry.split_once('\n').unwrap_or((entry, ""));
            examples.push(Example {
                command: command.replace(CARGO_RUN, "tate"),
                output: output.trim_end().into(),
            });
        }
    }
    examples
}

fn matches(pattern: &str, text: &str) -> bool {
    let Some((head, tail)) = pattern.split_once("[..]") else {
        return pattern == text;
    };
    text.strip_prefix(head).is_some_and(|rest| {
        let line = rest.find('\n').unwrap_or(rest.len());
        (0..=line)
            .filter_map(|skip| rest.get(skip..))
            .any(|rest| matches(tail, rest))
    })
}

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(workspace().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let top = fs::read_dir(workspace())
        .unwrap()
        .map(|entry| entry.unwrap().path());
    top.chain(docs)
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .collect()
}

#[test]
fn the_manual_shows_what_its_commands_print() {
    let (mut ran, mut differences) = (0, Vec::new());
    for page in pages() {
        let shell = Shell(tempfile::tempdir().unwrap());
        for folder in ["benches", "fixtures"] {
            symlink(workspace().join(folder), shell.path(folder)).unwrap();
        }
        for Example { command, output } in examples(&fs::read_to_string(&page).unwrap()) {
            let shown_file = command
                .strip_prefix("cat ")
                .filter(|name| !name.contains(' '));
            if let Some(name) = shown_file.filter(|name| !shell.path(name).exists()) {
                shell.write(name, output + "\n");
            } else if shown_file.is_some()
                || command.starts_with("tate ")
                || command.starts_with("sh ")
                || command.contains("| tate ")
            {
                ran += 1;
                let found = shell.run(&format!("exec 2>&1; {command}")).stdout;
                if !matches(&output, found.trim_end()) {
                    differences.push(format!(
                        "{}\n$ {command}\n{found}instead of\n{output}\n",
                        page.display()
                    ));
                }
            }
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    assert!(ran >= 15, "only {ran} commands were found");
}

#[test]
fn a_wildcard_stays_within_its_line() {
    assert!(matches("a [..] s\nb", "a 0.5 s\nb"));
    assert!(!matches("a[..]b", "a\nb") && !matches("a [..] s", "a 0.5 ms"));
}

#[test]
fn every_help_page_has_examples_that_work() {
    let shell = Shell::new();
    shell.write("sweep.jsonl", format!("{PROBLEM}\n{PROBLEM}\n"));
    for command in [
        "",
        "gb",
        "solve",
        "lift",
        "intersect",
        "colon",
        "saturate",
        "radical",
        "eliminate",
        "syzygies",
        "eval",
        "reduce",
        "divide",
        "contains",
        "info",
        "plot",
        "run",
        "check",
        "completions",
    ] {
        let help = shell.output(&format!("tate {command} --help"));
        let examples: Vec<_> = help
            .lines()
            .filter(|line| line.starts_with("  tate "))
            .collect();
        assert!(!examples.is_empty(), "{help}");
        examples
            .iter()
            .for_each(|example| drop(shell.output(example)));
    }
    assert!(shell.read("tate.bash").contains("--log-radii"));
}
