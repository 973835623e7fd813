use std::collections::HashSet;

use padic::Valuation;
use tate_terms::{Error, LogRadii, Monomial, MonomialOrder, Term, TermMonoid};

use crate::{check, monoid, radii, term, valuation};

type Fraction = (i8, u8);
type SmallTerm = (u8, u8, u8, u8);

fn fraction((numerator, denominator): Fraction) -> Valuation {
    Valuation::new(i64::from(numerator % 9), i64::from(denominator % 6 + 1)).unwrap()
}

fn integral_monoid(values: [Fraction; 3]) -> TermMonoid {
    let radii = LogRadii::new(values.map(fraction).into()).unwrap();
    let terms = TermMonoid::new(radii, MonomialOrder::degrevlex());
    terms.unwrap().integral()
}

fn small_term(terms: &TermMonoid, (k, x, y, z): SmallTerm) -> Term {
    let exponents = [x, y, z].map(|exponent| u32::from(exponent % 3));
    let least = terms.log_radii().ceiling(&exponents);
    term(least + i64::from(k % 3), &exponents)
}

/// The minimal terms of valuation at least `v` among the multiples of `base`, from the definition.
fn minimal_in_box(terms: &TermMonoid, base: &Monomial, v: Valuation) -> HashSet<Term> {
    let all: Vec<Term> = (0..7 * 7 * 7)
        .map(|index| {
            let cofactor = Monomial::new(&[index % 7, index / 7 % 7, index / 49]);
            let monomial = base.checked_mul(&cofactor).unwrap();
            let own = terms.valuation(&Term::new(0, monomial.clone())).unwrap();
            Term::new((v - own).ceil(), monomial)
        })
        .collect();
    let is_minimal = |t: &&Term| !all.iter().any(|s| s != *t && terms.divides(s, t).unwrap());
    all.iter().filter(is_minimal).cloned().collect()
}

#[test]
fn the_skeleton_of_a_fractional_ideal_matches_its_definition() {
    fn property(r: Fraction, s: Fraction, t: Fraction, v: Fraction) -> bool {
        let terms = integral_monoid([r, s, t]);
        let skeleton = terms.log_radii().skeleton(fraction(v)).unwrap();
        let expected = minimal_in_box(&terms, &Monomial::one(3), fraction(v));
        skeleton.len() == expected.len()
            && terms.skeleton(&skeleton).unwrap().len() == expected.len()
            && HashSet::from_iter(skeleton) == expected
    }
    check(property as fn(_, _, _, _) -> _);
}

#[test]
fn common_multiples_match_their_definition() {
    fn property(r: Fraction, s: Fraction, t: Fraction, a: SmallTerm, b: SmallTerm) {
        let terms = integral_monoid([r, s, t]);
        let (a, b) = (small_term(&terms, a), small_term(&terms, b));
        let v = Ord::max(terms.valuation(&a).unwrap(), terms.valuation(&b).unwrap());
        let expected = minimal_in_box(&terms, &a.monomial().lcm(b.monomial()), v);
        let multiples = terms.minimal_common_multiples(&a, &b).unwrap();
        assert_eq!(HashSet::from_iter(multiples), expected);
        match (terms.gcd(&a, &b).unwrap(), terms.lcm(&a, &b).unwrap()) {
            (Some(gcd), Some(lcm)) => {
                assert_eq!(gcd.checked_mul(&lcm), a.checked_mul(&b));
                assert_eq!(terms.quotient(&a, &gcd), terms.quotient(&lcm, &b));
                assert_eq!(terms.are_coprime(&a, &b), Ok(gcd == term(0, &[0, 0, 0])));
            }
            (gcd, lcm) => assert!(gcd.is_none() && lcm.is_none() && expected.len() > 1),
        }
    }
    check(property as fn(_, _, _, _, _));
}

#[test]
fn the_term_order_is_compatible_with_products() {
    fn property(r: Fraction, s: Fraction, a: SmallTerm, b: SmallTerm, c: SmallTerm) -> bool {
        let terms = integral_monoid([r, s, (0, 0)]);
        let [a, b, c] = [a, b, c].map(|t| small_term(&terms, t));
        let (ac, bc) = (a.checked_mul(&c).unwrap(), b.checked_mul(&c).unwrap());
        let order = terms.compare(&a, &b).unwrap();
        terms.compare(&ac, &bc) == Ok(order) && order.is_eq() == (a == b)
    }
    check(property as fn(_, _, _, _, _) -> _);
}

#[test]
fn a_skeleton_is_found_without_enumerating_its_box() {
    // The box holds 1009^4 monomials.
    let radii = radii(&["1/1009", "100/1009", "347/1009", "781/1009"]);
    let skeleton = radii.skeleton(valuation("1/1009")).unwrap();
    let lowest = |t: &Term| radii.excess(t.monomial().exponents()) == 1;
    assert!(skeleton.contains(&term(1, &[0, 0, 0, 0])));
    assert!(skeleton.contains(&term(1, &[1008, 0, 0, 0])) && skeleton.iter().any(lowest));
}

#[test]
fn sizes_beyond_the_limits_are_refused() {
    let new = |values: &[&str]| LogRadii::new(values.iter().map(|v| valuation(v)).collect());
    assert_eq!(new(&["1/1000000007"]), Err(Error::DenominatorTooLarge));
    assert_eq!(new(&["1/2003", "1/2011"]), Err(Error::DenominatorTooLarge));
    assert_eq!(new(&["2000000000"]), Err(Error::RadiiTooLarge));
    let crowded = radii(&["1/1009"; 12]).skeleton(valuation("1/1009"));
    assert_eq!(crowded, Err(Error::SkeletonTooLarge));

    let large = Monomial::new(&[u32::MAX, 1]);
    assert_eq!(large.checked_mul(&large), Err(Error::ExponentOverflow));
    assert_eq!(large.checked_pow(u64::MAX), Err(Error::ExponentOverflow));
    let terms = monoid(&["1/2"]);
    let too_deep = terms.valuation(&term(i64::MAX, &[0]));
    assert_eq!(too_deep, Err(Error::ValuationTooLarge));
    assert!(!terms.contains(&term(0, &[1, 1])));
}
