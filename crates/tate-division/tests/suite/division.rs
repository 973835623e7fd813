use padic::{Budget, Field, Interrupted, Prime, Valuation};
use quickcheck::{Arbitrary, Gen};
use tate_division::{Division, Error, Quotients, divide};
use tate_series::{Algebra, Series};
use tate_terms::{LogRadii, Monomial, MonomialOrder};

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn padic(p: u32) -> Field {
    Field::padic(Prime::new(p).unwrap())
}

fn fields() -> Vec<Field> {
    let q3 = padic(3);
    let modulus = [3, 3, 1].map(|c| q3.element(c).unwrap());
    vec![
        padic(2),
        padic(5),
        padic(65521),
        Field::unramified_of_degree(Prime::new(2u32).unwrap(), "a", 2).unwrap(),
        Field::eisenstein(&q3, "w", &modulus).unwrap(),
        Field::laurent(&q3, "t").unwrap(),
    ]
}

/// An exact division, in any field, with any radii.
#[derive(Clone, Debug)]
struct Case {
    f: Series,
    divisors: Vec<Series>,
    quotients: Quotients,
}

impl Arbitrary for Case {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut radius = || {
            g.choose(&["0", "0", "1", "-2", "1/2", "-2/3"])
                .unwrap()
                .parse()
                .unwrap()
        };
        let radii = LogRadii::new(vec![radius(), radius()]).unwrap();
        let algebra = Algebra::builder(g.choose(&fields()).unwrap().clone(), ["x", "y"])
            .precision(*g.choose(&[1, 3, 5]).unwrap())
            .log_radii(radii)
            .order(
                g.choose(&[MonomialOrder::lex(), MonomialOrder::degrevlex()])
                    .unwrap()
                    .clone(),
            )
            .build()
            .unwrap();
        let mut random = |degree, terms| algebra.random(u64::arbitrary(g), degree, terms).unwrap();
        Self {
            f: random(5, 6),
            divisors: vec![random(2, 3), random(3, 2), random(2, 2)],
            quotients: *g.choose(&[Quotients::Field, Quotients::Integral]).unwrap(),
        }
    }
}

impl Case {
    fn divide(&self) -> tate_division::Result<Division> {
        divide(&self.f, &self.divisors, self.quotients)
    }

    /// `f - Σ qᵢ·hᵢ - r`.
    fn defect(&self, division: &Division) -> Series {
        let products = division
            .quotients()
            .iter()
            .zip(&self.divisors)
            .map(|(q, h)| q * h);
        products.fold(&self.f - division.remainder(), |rest, product| {
            &rest - &product
        })
    }
}

#[test]
fn the_identity_and_its_three_conditions_hold() {
    fn property(case: Case) -> Outcome {
        let (division, algebra) = (case.divide()?, case.f.algebra());
        let wanted = Valuation::from(i64::from(algebra.precision()));
        let defect = case.defect(&division);
        assert!(
            defect.is_zero() && defect.precision() >= Some(wanted),
            "{defect}"
        );

        let is_integral = case.quotients == Quotients::Integral;
        let monoid = if is_integral {
            algebra.integer_ring()
        } else {
            algebra.clone()
        }
        .term_monoid();
        let divisions = division.quotients().iter().zip(&case.divisors);
        for (q, h) in divisions.filter(|(_, h)| !h.is_zero()) {
            assert!(q.precision() >= Some(wanted) && (q.is_integral() || !is_integral));
            for term in division.remainder().terms() {
                assert!(!monoid.divides(&h.lead()?, &algebra.series([term])?.lead()?)?);
            }
            if !q.is_zero() {
                assert!(monoid.compare(&(q * h).lead()?, &case.f.lead()?)?.is_le());
            }
        }
        Ok(())
    }
    crate::check(property as fn(_) -> _);
}

#[test]
fn every_lift_has_a_division_with_the_digits_shown() {
    fn property(lift: Case, digits: (u8, u8)) -> Outcome {
        let blur = |f: &Series, digits: u8| match f.valuation() {
            Some(valuation) => f
                .truncate(valuation + i64::from(1 + digits % 4).into())
                .unwrap(),
            None => f.clone(),
        };
        let divisors = lift.divisors.iter().map(|h| blur(h, digits.1)).collect();
        let division = Case {
            f: blur(&lift.f, digits.0),
            divisors,
            ..lift
        }
        .divide()?;

        // What the shown digits leave over is small, and dividing it changes none of them.
        let mut rest = &lift.f - &division.remainder().lift()?;
        for (q, h) in division.quotients().iter().zip(&lift.divisors) {
            rest = &rest - &(&q.lift()? * h);
        }
        let correction = Case { f: rest, ..lift }.divide()?;
        let shown = division.quotients().iter().chain([division.remainder()]);
        for (shown, change) in shown.zip(
            correction
                .quotients()
                .iter()
                .chain([correction.remainder()]),
        ) {
            assert!(
                change.is_zero() || change.valuation() >= shown.precision(),
                "{shown}: {change}"
            );
        }
        Ok(())
    }
    crate::check(property as fn(_, _) -> _);
}

fn line() -> Algebra {
    Algebra::builder(padic(3), ["x"])
        .precision(4)
        .build()
        .unwrap()
}

#[test]
fn only_quotients_over_the_field_can_have_denominators() -> Outcome {
    let x = line().variable(0)?;
    let over_field = divide(&x, &[x.shift(1)?], Quotients::Field)?;
    assert_eq!(over_field.quotients()[0].to_string(), "1/3 + O(3^4)");
    assert!(over_field.remainder().is_zero());
    let integral = divide(&x, &[x.shift(1)?], Quotients::Integral)?;
    assert_eq!(integral.remainder().to_string(), "x + O(3^4)");
    Ok(())
}

#[test]
fn an_unused_divisor_costs_no_digit() -> Outcome {
    let x = line().variable(0)?;
    let division = divide(
        &x,
        &[x.pow(2)?.truncate(1.into())?, line().zero()],
        Quotients::Field,
    )?;
    assert_eq!(division.remainder().to_string(), "x + O(3^4)");
    Ok(())
}

#[test]
fn bad_divisors_are_refused() -> Outcome {
    let x = line().variable(0)?;
    let unknown = divide(&x, &[line().big_oh(2.into())?], Quotients::Field);
    assert_eq!(
        unknown.unwrap_err(),
        Error::UnknownLeadingTerm {
            precision: 2.into()
        }
    );
    let foreign = Algebra::builder(padic(5), ["x"]).build()?.one();
    assert_eq!(
        divide(&x, &[foreign], Quotients::Field).unwrap_err(),
        Error::DifferentAlgebras
    );
    Ok(())
}

#[test]
fn an_exponent_never_overflows() -> Outcome {
    let power = |exponent| line().series([(padic(3).one(), Monomial::new(&[exponent]))]);
    let divisor = &power(1)? + &power(3 << 30)?.shift(1)?;
    let overflow = Error::Terms(tate_terms::Error::ExponentOverflow);
    assert_eq!(
        divide(&power(1)?, &[divisor], Quotients::Field).unwrap_err(),
        overflow
    );
    Ok(())
}

#[test]
fn a_cancelled_division_stops() -> Outcome {
    let (x, budget) = (line().variable(0)?, Budget::unlimited());
    budget.cancel();
    let stopped = budget.scope(|| divide(&x, std::slice::from_ref(&x), Quotients::Field));
    assert_eq!(
        stopped.unwrap_err(),
        Error::Interrupted(Interrupted::Cancelled)
    );
    Ok(())
}
