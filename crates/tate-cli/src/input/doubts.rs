//! Input that has one reading, but was probably meant otherwise.

use std::collections::HashSet;

use tate::{Algebra, Expression};

/// `u2` beside `u`, where no `u1` shows that the digit is an index.
pub fn lost_power(variables: &[String]) -> Option<String> {
    let known: HashSet<&str> = variables.iter().map(String::as_str).collect();
    variables.iter().find_map(|name| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let power = name[stem.len()..].parse::<u32>().ok()?;
        let is_doubtful = power > 1 && known.contains(stem) && !known.contains(&*format!("{stem}1"));
        is_doubtful.then(|| {
            format!("`{name}` is read as a variable beside `{stem}`; write `{stem}^{power}` for a power, or declare both with --vars")
        })
    })
}

/// An argument such as `-q`, whose name no other series has.
pub fn flag(words: &[String], expressions: &[&Expression]) -> Option<String> {
    let is_doubtful = |word: &&String| {
        let name = word.strip_prefix('-').unwrap_or_default();
        let mut others = expressions.iter().filter(|f| f.as_str() != *word);
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_ascii_alphanumeric())
            && !others.any(|f| f.names().contains(&name))
    };
    let word = words.iter().find(is_doubtful)?;
    Some(format!(
        "`{word}` is read as a series, since it is no flag; --help lists the flags"
    ))
}

/// A bare number before other generators in a file, as in a header of a format that is not known.
pub fn header(generators: &[Expression], algebra: &Algebra) -> Option<String> {
    let is_count = |f: &&Expression| f.as_str().parse::<u64>().is_ok_and(|number| number > 0);
    let (_, leading) = generators.split_last().filter(|_| !algebra.is_integral())?;
    let number = leading.iter().find(is_count)?;
    Some(format!(
        "the number `{number}` is read as a series; remove it if it belongs to a header"
    ))
}

/// A file whose series were printed for one algebra, and whose digits mean something else in `ours`.
pub fn other_algebra(file: &str, theirs: &Algebra, ours: &Algebra) -> Option<String> {
    let radius = |algebra: &Algebra, name: &String| {
        let index = algebra.variables().iter().position(|own| own == name)?;
        Some(algebra.log_radii().values()[index])
    };
    let differs = |name| radius(ours, name).is_some_and(|own| Some(own) != radius(theirs, name));
    (theirs.field() != ours.field() || theirs.variables().iter().any(differs))
        .then(|| format!("{file} was written for {theirs}, and is read in {ours}"))
}
