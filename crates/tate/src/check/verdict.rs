//! What a check finds.

use std::fmt;

use crate::Series;

/// What is wrong with an answer. Indices start at 0, and the text counts from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The basis is not in the canonical reduced form.
    NotReduced,
    /// The basis fails Buchberger's criterion.
    NotGroebner,
    /// This generator is not in the ideal of the basis.
    GeneratorOutside(usize),
    /// The ideal's basis has another element in this place, or none.
    WrongElement(usize),
    /// The answer says that it is certified, and no proof was found.
    NotCertified,
    /// The answer to this `reduce` question is wrong or missing.
    WrongNormalForm(usize),
    /// The answer to this `contains` question is wrong or missing.
    WrongMembership(usize),
    /// The answer to this `evaluate` question is wrong or missing.
    WrongValue(usize),
    /// Under this key of the answer, the entry at this index is wrong or missing.
    WrongEntry(&'static str, usize),
    /// What stands under this key of the answer is wrong or missing.
    WrongKey(&'static str),
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, index, verdict) = match *self {
            Self::NotReduced => return out.write_str("the basis is not reduced"),
            Self::NotGroebner => return out.write_str("the basis fails Buchberger's criterion"),
            Self::NotCertified => return out.write_str("the basis is only likely, not certified"),
            Self::WrongKey(key) => return write!(out, "`{key}` is wrong or missing"),
            Self::WrongEntry(key, index) => {
                return write!(out, "entry {} of `{key}` is wrong or missing", index + 1);
            }
            Self::GeneratorOutside(index) => ("generator", index, "not in the ideal of the basis"),
            Self::WrongElement(index) => ("basis element", index, "wrong or missing"),
            Self::WrongNormalForm(index) => ("normal form", index, "wrong or missing"),
            Self::WrongMembership(index) => ("membership", index, "wrong or missing"),
            Self::WrongValue(index) => ("value", index, "wrong or missing"),
        };
        write!(out, "{what} {} is {verdict}", index + 1)
    }
}

/// The outcome of [`examine`](crate::examine). Its text is what `tate check` says.
#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    pub(super) fault: Option<Fault>,
    pub(super) missing: Vec<Series>,
    pub(super) grounds: Grounds,
    /// Whether the second computation proved no more than that the answer is likely.
    pub(super) is_likely: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Grounds {
    Basis,
    Cofactors,
    /// The answer omits its basis.
    Questions,
}

impl Verdict {
    pub(super) fn new(grounds: Grounds, fault: Option<Fault>) -> Self {
        Self {
            fault,
            missing: Vec::new(),
            grounds,
            is_likely: false,
        }
    }

    /// The first fault, or `None` if the answer is confirmed.
    pub fn fault(&self) -> Option<Fault> {
        self.fault
    }

    /// The elements of the ideal's basis whose leading terms the answer's basis lacks.
    pub fn missing_elements(&self) -> &[Series] {
        &self.missing
    }

    /// Whether cofactors settled it, so that no basis was computed.
    pub fn is_by_cofactors(&self) -> bool {
        self.grounds == Grounds::Cofactors
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const BASIS: &str =
            "the basis is reduced, meets Buchberger's criterion and generates the ideal";
        match (self.fault, self.grounds) {
            (Some(fault), _) => write!(out, "{fault}")?,
            (None, Grounds::Basis) => write!(out, "confirmed: {BASIS}")?,
            (None, Grounds::Cofactors) => write!(out, "confirmed by its cofactors: {BASIS}")?,
            (None, Grounds::Questions) => {
                out.write_str("confirmed: a second computation agrees")?
            }
        }
        if let [first, others @ ..] = &self.missing[..] {
            write!(out, "; the element {} is missing", abridged(first))?;
            if !others.is_empty() {
                write!(out, ", and {} more", others.len())?;
            }
        }
        if self.is_likely && self.fault.is_none() {
            out.write_str("; it is still only likely that no element hides further down")?;
        }
        Ok(())
    }
}

/// The first terms of a long series.
fn abridged(series: &Series) -> String {
    const LENGTH: usize = 100;
    let text = series.to_string();
    match text.match_indices(" + ").find(|&(end, _)| end > LENGTH) {
        Some((end, _)) => format!("{} + ...", &text[..end]),
        None => text,
    }
}
