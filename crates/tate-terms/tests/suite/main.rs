//! Tests of monomials, orders and term monoids.

mod hilbert;
mod monoids;
mod orders;
mod paper;
#[path = "../../../padic/tests/suite/seeded.rs"]
mod seeded;

use padic::Valuation;
use quickcheck::Testable;
use tate_terms::{LogRadii, Monomial, MonomialOrder, Term, TermMonoid};

fn check(property: impl Testable) {
    seeded::check(60, 100, property);
}

fn valuation(text: &str) -> Valuation {
    text.parse().unwrap()
}

fn radii(values: &[&str]) -> LogRadii {
    LogRadii::new(values.iter().map(|text| valuation(text)).collect()).unwrap()
}

fn monoid(values: &[&str]) -> TermMonoid {
    TermMonoid::new(radii(values), MonomialOrder::lex()).unwrap()
}

fn term(pi_exponent: i64, exponents: &[u32]) -> Term {
    Term::new(pi_exponent, Monomial::new(exponents))
}
