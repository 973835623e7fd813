use padic::{Element, Error, Field, Rational};

use crate::{check, eisenstein, fields, from_digits, laurent, padic, unramified};

type Seed = (Vec<i8>, Vec<i8>, i8);

/// A quotient of two small polynomials in the generators, times a power of π.
fn element(field: &Field, (numerator, denominator, shift): &Seed) -> Element {
    let x = from_digits(field, numerator)
        .shift((shift % 4).into())
        .unwrap();
    x.try_div(&from_digits(field, denominator)).unwrap_or(x)
}

#[test]
fn exact_elements_form_a_valued_field() {
    fn property(x: Seed, y: Seed, z: Seed) {
        for field in fields() {
            let [x, y, z] = [&x, &y, &z].map(|seed| element(&field, seed));
            assert_eq!((&x + &y) * &z, &z * &x + &z * &y);
            assert_eq!((&x * &y) * &z, &x * (&y * &z));
            assert_eq!(&x + &y - &x, y);
            let (Some(v), Some(w)) = (x.valuation(), y.valuation()) else {
                continue;
            };
            assert_eq!((&x * &y).try_div(&x), Ok(y.clone()));
            assert!((x.pow(-2).unwrap() * &x * &x).is_one());
            assert_eq!((&x * &y).valuation(), Some(v + w));
            let sum = (&x + &y).valuation().unwrap_or(i64::MAX);
            assert!(sum == v.min(w) || (v == w && sum > v));
        }
    }
    check(property as fn(_, _, _));
}

#[test]
fn every_digit_of_an_inexact_result_is_right() {
    fn property(x: Seed, y: Seed, j: i8, k: i8) {
        for field in fields() {
            let (x, y) = (element(&field, &x), element(&field, &y));
            let (a, b) = (
                x.truncate((j % 9).into()).unwrap(),
                y.truncate((k % 9).into()).unwrap(),
            );
            let pairs = [
                (a.try_sub(&b), x.try_sub(&y)),
                (a.try_mul(&b), x.try_mul(&y)),
                (a.try_mul(&y), x.try_mul(&y)),
                (a.try_div(&b), x.try_div(&y)),
                (a.pow(3), x.pow(3)),
                (a.shift(-3), x.shift(-3)),
            ];
            for (inexact, exact) in pairs {
                match inexact {
                    Ok(inexact) => {
                        let exact = exact.unwrap();
                        assert_eq!(
                            inexact,
                            inexact
                                .precision()
                                .map_or(exact.clone(), |k| exact.truncate(k).unwrap())
                        );
                    }
                    Err(error) => assert!(b.is_zero(), "{error}"),
                }
            }
            if let Ok(quotient) = a.try_div(&b) {
                assert_eq!(
                    quotient.relative_precision(),
                    a.relative_precision().min(b.relative_precision())
                );
            }
        }
    }
    check(property as fn(_, _, _, _));
}

#[test]
fn digits_sum_to_the_element() {
    fn property(x: Seed) {
        for field in fields() {
            let x = element(&field, &x);
            let digits = x.digits(8).unwrap();
            assert!(digits.iter().all(|digit| digit < field.prime().value()));
            let sum = from_digits(&field, &digits)
                .shift(x.valuation().unwrap_or(0))
                .unwrap();
            assert_eq!(sum.truncate(8), x.truncate(8));
        }
    }
    check(property as fn(_));
}

#[test]
fn canonical_text() {
    let text = |x: Element, precision| x.truncate(precision).unwrap().to_string();
    assert_eq!(
        text(padic(7).element(Rational::from_signeds(-6, 7)).unwrap(), 1),
        "43/7 + O(7^1)"
    );
    assert_eq!(text(padic(2).element(64).unwrap(), 6), "O(2^6)");

    let ramified = eisenstein(&padic(3), &[-3, 0, 1]).unwrap();
    assert_eq!(from_digits(&ramified, &[-1, -1]).to_string(), "(-1 - w)");
    assert_eq!(
        text(from_digits(&ramified, &[-1, -1]), 5),
        "(26 + 8*w) + O(w^5)"
    );
    assert_eq!(
        text(ramified.uniformizer().inverse().unwrap(), 2),
        "1/3*w + O(w^2)"
    );

    let tower = eisenstein(&unramified(3, 2), &[-3, 0, 1]).unwrap();
    assert_eq!(
        from_digits(&tower, &[1, 2, 0, 1]).to_string(),
        "(1 + 2*a + a*w)"
    );
    assert_eq!(tower.to_string(), "Q_3[a]/(a^2 + 2*a + 2)[w]/(w^2 - 3)");

    let series = laurent(&padic(3));
    let fraction = from_digits(&series, &[0, 1, 1]).inverse().unwrap();
    assert_eq!(fraction.to_string(), "t^-1/(1 + t)");
    assert_eq!(fraction.coordinates(), None);
    assert_eq!(text(fraction, 2), "(t^-1 + 2 + t) + O(t^2)");
    assert_eq!(
        series
            .element(Rational::from_signeds(1, 2))
            .unwrap()
            .to_rational(),
        Some(2.into())
    );
}

#[test]
fn what_has_no_answer_is_a_typed_error() {
    let field = padic(3);
    assert_eq!(field.zero().inverse(), Err(Error::DivisionByZero));
    assert_eq!(
        field.big_oh(4).unwrap().inverse(),
        Err(Error::InsufficientPrecision { precision: 4 })
    );
    assert_eq!(
        laurent(&field).element(Rational::from_signeds(1, 3)),
        Err(Error::DivisionByZero)
    );
    assert!(matches!(
        field.one().try_add(&padic(5).one()),
        Err(Error::FieldMismatch { .. })
    ));
    let ring = field.residue_ring(3).unwrap();
    assert_eq!(
        ring.residue(&field.one(), -2),
        Err(Error::NotIntegral { valuation: -2 })
    );
    assert_eq!(ring.invert(&mut [3]), Err(Error::NotAUnit));
}

#[test]
fn the_logarithm_turns_products_into_sums_and_undoes_the_exponential() {
    fn property(left: Vec<u8>, right: Vec<u8>) {
        for field in fields() {
            let (x, y) = (from_digits(&field, &left), from_digits(&field, &right));
            let (Ok(u), Ok(v)) = (x.unit_part(), y.unit_part()) else {
                continue;
            };
            if field.characteristic() != 0u32 {
                assert_eq!(u.log(9), Err(Error::PositiveCharacteristic("log")));
                continue;
            }
            let log = |x: &Element| x.log_on_branch(&field.one(), 14).unwrap();
            assert_eq!(log(&(&x * &y)), log(&x) + log(&y), "{x}, {y} in {field}");
            assert!(u.teichmuller(30).unwrap().log(14).unwrap().is_zero());
            // Each digit of the logarithm of an inexact unit is right for its lifts.
            let lift = &u + v.shift(1).unwrap();
            let known = u.truncate(1).unwrap().log(14).unwrap();
            assert!((known - log(&lift)).is_zero(), "{u} in {field}");
            let small = v.shift(i64::from(field.ramification_index()) + 1).unwrap();
            assert_eq!(small.exp(14).unwrap().log(14), small.truncate(14));
        }
    }
    check(property as fn(_, _));
}
