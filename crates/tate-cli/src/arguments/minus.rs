//! Telling the series `-x^2 + y` from a flag.

use std::ffi::OsString;

use clap::Command;

/// What a word of the command line is.
enum Word {
    Flag,
    FlagBeforeValue,
    Positional,
}

/// Moves the positional words of a command that takes series behind a `--`, in their order.
pub fn protect_series(mut program: Command, words: Vec<OsString>) -> Vec<OsString> {
    program.build();
    let mut command = &program;
    let mut words = words.into_iter();
    let mut flags: Vec<OsString> = words.next().into_iter().collect();
    let mut positionals = Vec::new();
    while let Some(word) = words.next() {
        if word == "--" {
            positionals.extend(words.by_ref());
            break;
        }
        match classify(command, &word.to_string_lossy()) {
            Word::Flag => flags.push(word),
            Word::FlagBeforeValue => flags.extend([word].into_iter().chain(words.next())),
            Word::Positional if takes_series(command) => positionals.push(word),
            Word::Positional => {
                command = command.find_subcommand(&word).unwrap_or(command);
                flags.push(word);
            }
        }
    }
    if !positionals.is_empty() {
        flags.push("--".into());
    }
    [flags, positionals].concat()
}

fn takes_series(command: &Command) -> bool {
    command
        .get_positionals()
        .any(|argument| argument.get_id() == "generators")
}

fn classify(command: &Command, word: &str) -> Word {
    let mut arguments = command.get_arguments();
    if let Some(name) = word.strip_prefix("--") {
        let takes_value = arguments.any(|argument| {
            let mut names = argument
                .get_long_and_visible_aliases()
                .into_iter()
                .flatten();
            argument.get_action().takes_values() && names.any(|long| long == name)
        });
        return if takes_value {
            Word::FlagBeforeValue
        } else {
            Word::Flag
        };
    }
    let flag = arguments.find_map(|argument| {
        let rest = word
            .strip_prefix('-')?
            .strip_prefix(argument.get_short()?)?;
        Some((argument.get_action().takes_values(), rest))
    });
    match flag {
        Some((true, "")) => Word::FlagBeforeValue,
        Some((false, "")) => Word::Flag,
        // `-p2` and `-oout.svg` are flags with their values; `-f^2` and `-f + g` are series.
        Some((true, rest)) if is_attached_value(word, rest) => Word::Flag,
        _ => Word::Positional,
    }
}

fn is_attached_value(word: &str, rest: &str) -> bool {
    let is_prime = word.starts_with("-p") && rest.starts_with(|c: char| c.is_ascii_digit());
    is_prime || rest.starts_with('=') || !rest.contains([' ', '+', '*', '^'])
}
