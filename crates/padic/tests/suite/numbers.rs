use padic::{Error, Natural, Prime, Rational, Valuation};

fn mersenne(exponent: u32) -> Natural {
    (Natural::from(1u32) << exponent) - Natural::from(1u32)
}

#[test]
fn primes_are_checked() {
    let small: Vec<u32> = (0..30).filter(|&n| Prime::new(n).is_ok()).collect();
    assert_eq!(small, [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]);
    assert_eq!(Prime::new(561u32), Err(Error::NotPrime("561".into())));
    // Every 2^k - 1 with k prime passes the strong test to base 2, so these need the Lucas test.
    let exponents: Vec<u32> = (60..620)
        .filter(|&k| Prime::new(mersenne(k)).is_ok())
        .collect();
    assert_eq!(exponents, [61, 89, 107, 127, 521, 607]);
    let past_a_word: Vec<u128> = (0..100)
        .filter(|&k| Prime::new((1u128 << 64) + k).is_ok())
        .collect();
    assert_eq!(past_a_word, [13, 37, 51, 81, 93]);
    assert!(Prime::new(mersenne(61) * mersenne(61)).is_err());
    assert_eq!(
        Prime::new(mersenne(1 << 20)),
        Err(Error::PrimeTooLarge { bits: 1 << 20 })
    );
}

#[test]
fn valuations_behave_like_rationals() {
    fn property(a: i32, b: i16, c: i32, d: i16) -> bool {
        let (Ok(x), Ok(y)) = (
            Valuation::new(a.into(), b.into()),
            Valuation::new(c.into(), d.into()),
        ) else {
            return b == 0 || d == 0;
        };
        let (r, s) = (
            Rational::from_signeds(a, b.into()),
            Rational::from_signeds(c, d.into()),
        );
        Valuation::try_from(&(&r + &s)) == Ok(x + y)
            && Rational::from(x - y) == &r - &s
            && x.cmp(&y) == r.cmp(&s)
            && (x.floor() <= r && r < x.floor() + 1)
            && x.ceil() == -(-x).floor()
            && x.to_string() == r.to_string()
            && x.to_string().parse() == Ok(x)
            && (x * 6).checked_div(-6) == Some(-x)
    }
    crate::check(property as fn(_, _, _, _) -> bool);
}

#[test]
fn bad_valuations_are_refused() {
    for text in [
        "",
        "1/0",
        "0.5",
        "1/2/3",
        "99999999999999999999",
        "-9223372036854775808/-1",
    ] {
        assert!(text.parse::<Valuation>().is_err(), "{text}");
    }
    assert_eq!(Valuation::from(i64::MAX).checked_add(Valuation::ONE), None);
    assert_eq!(Valuation::ONE.checked_div(0), None);
}
