//! msolve: a line of variables, a line with the characteristic, then polynomials between commas.

use padic::Prime;

use super::comments::erase;
use super::dialects::{self, name_at};
use super::{System, natural, next_line};
use crate::Result;
use crate::location::trim;
use crate::syntax::LineBreaks;

pub(super) fn read(text: &str) -> Option<Result<System>> {
    let (names, rest) = next_line(text)?;
    let (characteristic, body) = next_line(rest)?;
    let characteristic = natural(characteristic)?;
    let variables = names.split_terminator(',').map(|written| {
        let (name, length) = name_at(trim(written))?;
        (length == trim(written).len()).then_some(name)
    });
    let variables: Vec<String> = variables.collect::<Option<_>>()?;
    if trim(body).is_empty() {
        return None;
    }
    let header = std::iter::once(0..text.len() - body.len());
    let generators = dialects::generators(&erase(text, header), LineBreaks::AreSpaces);

    // `x`, `9`, `y` on three lines is a list of ours.
    if let [variable] = &variables[..] {
        let mut names = generators.iter().flatten().flat_map(|f| f.names());
        let is_characteristic =
            characteristic == 0u32 || Prime::new(characteristic.clone()).is_ok();
        if !is_characteristic || generators.is_err() || names.any(|name| name != variable) {
            return None;
        }
    }
    Some(generators.map(|generators| System {
        variables: Some(variables),
        characteristic,
        ..System::of(generators)
    }))
}
