//! A small reader of formulas, so that tests can be written as text. The real parser is in a later
//! crate of the chain.

use padic::{Natural, Rational};
use tate_series::{Algebra, Result, Series};

/// The value of a well-formed formula in `algebra`, over `K`.
pub fn try_read(algebra: &Algebra, text: &str) -> Result<Series> {
    let text: String = text.split_whitespace().collect();
    let mut reader = Reader {
        algebra: algebra.over_field(),
        rest: &text,
    };
    let value = reader.sum()?;
    assert_eq!(reader.rest, "");
    Ok(value)
}

pub fn read(algebra: &Algebra, text: &str) -> Series {
    try_read(algebra, text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

struct Reader<'a> {
    algebra: Algebra,
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, token: &str) -> bool {
        let rest = self.rest.strip_prefix(token);
        rest.map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> &'a str {
        let end = self.rest.find(|c: char| !c.is_alphanumeric());
        let word;
        (word, self.rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        word
    }

    fn sum(&mut self) -> Result<Series> {
        let mut parts = vec![self.product()?];
        while self.eat("+") || self.rest.starts_with('-') {
            parts.push(self.product()?);
        }
        self.algebra.sum(parts)
    }

    fn product(&mut self) -> Result<Series> {
        let mut value = self.power()?;
        loop {
            value = if self.eat("*") {
                value.try_mul(&self.power()?)?
            } else if self.eat("/") {
                value.try_div(&self.power()?)?
            } else {
                return Ok(value);
            };
        }
    }

    fn power(&mut self) -> Result<Series> {
        if self.eat("-") {
            return Ok(-self.power()?);
        }
        let base = self.atom()?;
        if self.eat("^") {
            return base.pow_rational(&self.exponent());
        }
        Ok(base)
    }

    fn exponent(&mut self) -> Rational {
        if self.eat("-") {
            return -self.exponent();
        }
        if !self.eat("(") {
            return self.word().parse().unwrap();
        }
        let number;
        (number, self.rest) = self.rest.split_once(')').unwrap();
        number.parse().unwrap()
    }

    fn atom(&mut self) -> Result<Series> {
        let (word, algebra) = (self.word(), self.algebra.clone());
        if self.eat("(") {
            let value = match word {
                "O" => {
                    self.rest = self.rest.split_once('^').unwrap().1;
                    algebra.big_oh(self.exponent().to_string().parse().unwrap())
                }
                "log" => self.sum()?.log(),
                "exp" => self.sum()?.exp(),
                "sqrt" => self.sum()?.sqrt(),
                _ => self.sum(),
            }?;
            assert!(self.eat(")"));
            return Ok(value);
        }
        if let Some(index) = algebra.variables().iter().position(|name| name == word) {
            return algebra.variable(index);
        }
        let mut generators = algebra.field().generators().into_iter();
        algebra.constant(match generators.find(|(name, _)| name == word) {
            Some((_, generator)) => generator,
            None => algebra.field().element(word.parse::<Natural>().unwrap())?,
        })
    }
}
