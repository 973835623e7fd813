//! Series and problems from the command line, from files and from standard input.

mod doubts;

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use tate::io::{MAX_TEXT_BYTES, System, decode};
use tate::{Expression, Problem};

use crate::arguments::{AlgebraFlags, IdealArguments};
use crate::failure::{Context, Failure, Result};
use crate::session::Session;

const STANDARD_INPUT: &str = "-";

/// The ideal that `arguments` describe, in an algebra that has the variables of `questions` too.
pub fn read_ideal(
    arguments: &IdealArguments,
    questions: &[Expression],
    session: &Session,
) -> Result<Problem> {
    let mut sources: Vec<_> = arguments
        .generators
        .iter()
        .map(|word| Source::of(word))
        .collect();
    sources.extend(arguments.file.iter().map(|path| Source::File(path)));
    if sources.is_empty() {
        sources.push(Source::File(piped_input("no series is given")?));
    }
    let mut flags = arguments.algebra.clone();
    let mut systems = Vec::new();
    for source in &sources {
        let text = source.text()?;
        if !is_json(&text) {
            flags = flags.or_heading(&text);
            systems.push(source.locate(System::read(&text))?);
        } else if sources.len() == 1 {
            return json_ideal(&text, source, &flags);
        } else {
            return Err(Failure::input(
                "a JSON problem cannot be mixed with other generators",
            ));
        }
    }
    for (source, system) in sources.iter().zip(&systems) {
        flags = source.locate(flags.or_declared_by(system))?;
    }
    let generators: Vec<_> = systems
        .iter()
        .flat_map(System::generators)
        .cloned()
        .collect();
    let algebra = flags.build(generators.iter().chain(questions))?;

    let mut doubts = Vec::new();
    for (source, system) in sources.iter().zip(&systems) {
        doubts.extend(source.locate(system.doubts_over(algebra.field()))?);
        if matches!(source, Source::File(_)) && system.variables().is_none() {
            doubts.extend(doubts::header(system.generators(), &algebra));
        }
    }
    if flags.infers_variables() {
        let expressions: Vec<_> = generators.iter().chain(questions).collect();
        doubts.extend(doubts::lost_power(algebra.variables()));
        doubts.extend(doubts::flag(&arguments.generators, &expressions));
    }
    doubts
        .iter()
        .for_each(|doubt| session.remark("warning", doubt));
    Ok(Problem::new(algebra).with_generators(generators))
}

fn json_ideal(text: &str, source: &Source, flags: &AlgebraFlags) -> Result<Problem> {
    let problem = source.locate(Problem::from_json(text))?;
    let algebra = flags.adjust(problem.algebra())?;
    Ok(Problem::new(algebra).with_generators(problem.generators().to_vec()))
}

/// The series in one word of the command line, or in the file that it names.
pub fn read_series(word: &str) -> Result<Vec<Expression>> {
    let source = Source::of(word);
    let system = source.locate(System::read(&source.text()?))?;
    if system.generators().is_empty() {
        return Err(Failure::input("the first argument holds no series"));
    }
    Ok(system.generators().to_vec())
}

/// `files`, or standard input if there are none.
pub fn files_or_pipe(files: Vec<PathBuf>) -> Result<Vec<PathBuf>> {
    if files.is_empty() {
        Ok(vec![piped_input("no file is given")?.into()])
    } else {
        Ok(files)
    }
}

/// The text of a file or of standard input, in any encoding that people have.
pub fn read_text(path: &Path) -> Result<String> {
    // One byte past the limit is enough to refuse a stream that never ends.
    let most = MAX_TEXT_BYTES as u64 + 1;
    let mut bytes = Vec::new();
    let read = match path.as_os_str() == STANDARD_INPUT {
        true => io::stdin().take(most).read_to_end(&mut bytes),
        false => File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    read.map_err(|error| Failure::file("read it", &error))?;
    Ok(decode(&bytes)?)
}

/// What messages call a file.
pub fn name(path: &Path) -> String {
    match path.as_os_str() == STANDARD_INPUT {
        true => "standard input".into(),
        false => path.display().to_string(),
    }
}

/// Waiting on a terminal that was not asked for would look like a hang.
fn piped_input(complaint: &str) -> Result<&'static Path> {
    if io::stdin().is_terminal() {
        return Err(Failure::input(format_args!(
            "{complaint}; see --help, or write `-` to type the input"
        )));
    }
    Ok(Path::new(STANDARD_INPUT))
}

/// A list of series may be in braces too, but has no quoted key.
fn is_json(text: &str) -> bool {
    let inside = text.trim_start().strip_prefix('{');
    inside.is_some_and(|inside| {
        inside.trim_start().starts_with(['"', '\'', '“']) && inside.contains(':')
    })
}

enum Source<'a> {
    Word(&'a str),
    File(&'a Path),
}

impl<'a> Source<'a> {
    /// A word is a file if it ends like one, or names one and is no plain series such as `x` or `1`.
    fn of(word: &'a str) -> Self {
        let path = Path::new(word);
        let is_letters = |text: &[u8]| text.len() >= 2 && text.iter().all(u8::is_ascii_alphabetic);
        let has_extension = word.rsplit_once('.').is_some_and(|(stem, extension)| {
            is_letters(extension.as_bytes())
                && !stem.ends_with('.')
                && !stem.contains([' ', '*', '+', '^'])
        });
        let is_wordy = word.contains('.') || word.as_bytes().windows(2).any(is_letters);
        if word == STANDARD_INPUT || has_extension || (is_wordy && path.exists()) {
            Self::File(path)
        } else {
            Self::Word(word)
        }
    }

    /// Forgotten generators or a failed export must not pass for the zero ideal.
    fn text(&self) -> Result<String> {
        let (place, text) = match *self {
            Self::Word(word) => ("an argument".into(), word.into()),
            Self::File(path) => (name(path), read_text(path).context(name(path))?),
        };
        if text.trim().is_empty() {
            return Err(Failure::input(format_args!(
                "{place} holds no series; an empty list is written `[]`"
            )));
        }
        Ok(text)
    }

    fn locate<T>(&self, result: std::result::Result<T, impl Into<Failure>>) -> Result<T> {
        match self {
            Self::Word(_) => result.map_err(Into::into),
            Self::File(path) => result.context(name(path)),
        }
    }
}
