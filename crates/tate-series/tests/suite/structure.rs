//! Terms, precisions, maps between algebras and Weierstrass theory.

use padic::Valuation;
use tate_series::{Algebra, Series};
use tate_terms::{Monomial, MonomialOrder};

use crate::cases::{Case, algebra, check, eisenstein, qp, unramified, valuation};
use crate::formula::read;

/// A polynomial that is distinguished in `x`.
pub fn distinguished(case: &mut Case) -> Series {
    let x = case.algebra.variable(0).unwrap();
    let top = x
        .pow(case.below(3))
        .unwrap()
        .shift(case.below(3) - 1)
        .unwrap();
    let least = top.valuation().unwrap();
    let degree = top.weierstrass_degrees().unwrap()[0];
    let lower = case.polynomial(least);
    let lower = lower.terms().filter(|(_, m)| m.exponents()[0] < degree);
    top + case.algebra.series(lower).unwrap() + case.polynomial(least + case.step())
}

fn degree_in_x(f: &Series) -> Option<u32> {
    f.monomials().map(|monomial| monomial.exponents()[0]).max()
}

#[test]
fn weierstrass_division_has_all_its_digits() {
    fn property(mut case: Case) {
        let (f, g) = (distinguished(&mut case), case.polynomial((-1).into()));
        let (q, r) = g.weierstrass_divide(&f, 0).unwrap();
        assert!((&q * &f + &r).agrees_with(&g).unwrap());
        assert!(degree_in_x(&r) < Some(f.weierstrass_degrees().unwrap()[0]));
        let (unit, polynomial) = f.weierstrass_prepare(0).unwrap();
        assert!((&unit * &polynomial).agrees_with(&f).unwrap());
        assert!(unit.is_zero() || unit.is_unit().unwrap());
        assert!(degree_in_x(&polynomial) <= Some(f.weierstrass_degrees().unwrap()[0]));
        for part in [q, r, unit, polynomial] {
            assert!(part.is_exact() || part.precision() == Some(case.precision()));
        }
    }
    check(100, property);
}

#[test]
fn preparation_finds_the_roots_in_the_disc() {
    let algebra = algebra(qp(5), 4, &["0", "0"]);
    let f = read(&algebra, "(x^2 + y*x + 5)*(3 + 5*x^3*y)");
    assert_eq!(f.weierstrass_degree(), Ok(2));
    assert_eq!(f.weierstrass_degrees(), Ok(vec![2, 1]));
    let (unit, polynomial) = f.weierstrass_prepare(0).unwrap();
    assert_eq!(unit.to_string(), "3 + 5*x^3*y + O(5^4)");
    assert_eq!(polynomial.to_string(), "x^2 + x*y + 5 + O(5^4)");
    let (q, r) = read(&algebra, "x^3")
        .weierstrass_divide(&read(&algebra, "2*x - y"), 0)
        .unwrap();
    assert_eq!(
        (q * 8, r * 8),
        (read(&algebra, "4*x^2 + 2*x*y + y^2"), read(&algebra, "y^3"))
    );
}

#[test]
fn residues_make_the_round_trip() {
    fn property(mut case: Case) {
        let (f, precision) = (case.polynomial((-2).into()), case.valuation(-1, 4));
        let ring = case.algebra.field().residue_ring(7).unwrap();
        let residues = f.to_residues(&ring, 2).unwrap();
        let back = case.algebra.from_residues(residues, -2, precision).unwrap();
        assert_eq!(back, f.truncate(precision).unwrap());
        assert_eq!(back.terms().next(), back.leading_term().ok());
        let rebuilt = case.algebra.series(back.terms()).unwrap();
        assert_eq!(rebuilt.truncate(precision).unwrap(), back);
    }
    check(200, property);
}

#[test]
fn evaluation_and_derivation_respect_products() {
    fn property(mut case: Case) {
        let [f, g] = &[-1, 0].map(|least| case.polynomial(least.into()));
        let radii = case.algebra.log_radii().values().to_vec();
        let coordinate = |r: &Valuation| {
            let c = case.unit().constant_coefficient().unwrap();
            c.shift((-*r).ceil() - c.valuation().unwrap()).unwrap()
        };
        let point: Vec<_> = radii.iter().map(coordinate).collect();
        let at = |f: &Series| f.evaluate(&point).unwrap();
        assert_eq!(at(&(f * g + f)), at(f) * at(g) + at(f));
        let d = |f: &Series| f.derivative(0).unwrap();
        assert_eq!(d(&(f * g)), d(f) * g + f * d(g));
    }
    check(60, property);
}

#[test]
fn a_series_goes_to_an_extension_and_takes_its_points() {
    let algebra = algebra(qp(3), 3, &["-1/2"]);
    let f = read(&algebra, "1/(1 - x)");
    let field = eisenstein(&qp(3), &[-3, 0, 1]);
    let (w, extended) = (field.uniformizer(), f.extend_scalars(&field).unwrap());
    assert_eq!(extended, read(extended.algebra(), "1/(1 - x)"));
    assert_eq!(extended.precision(), Some(valuation("6")));
    let expected = (field.one() - &w).inverse().unwrap().truncate(6).unwrap();
    assert_eq!(f.evaluate(&[w]).unwrap(), expected);

    let a = unramified().generators()[0].1.shift(1).unwrap();
    let expected = (unramified().one() - &a).inverse().unwrap().truncate(3);
    assert_eq!(f.evaluate(&[a]).unwrap(), expected.unwrap());
}

#[test]
fn composition_substitutes_series_of_another_algebra() {
    let (outer, inner) = (algebra(qp(5), 6, &["-1"]), algebra(qp(5), 6, &["0", "1/2"]));
    let argument = read(&inner, "5*x + 25*y");
    let value = read(&outer, "log(1 + x)").compose(&[argument]).unwrap();
    assert_eq!(value, read(&inner, "log(1 + 5*x + 25*y)"));
}

#[test]
fn precisions_on_coefficients_widen_to_one() {
    let algebra = algebra(qp(2), 9, &["1/2"]);
    let known = |value, digits| qp(2).element(value).unwrap().truncate(digits).unwrap();
    let terms = [
        (known(7, 8), Monomial::new(&[0])),
        (known(6, 4), Monomial::new(&[3])),
    ];
    let f = algebra.series(terms).unwrap();
    assert_eq!(f.to_string(), "6*x^3 + 7 + O(2^(5/2))");
    assert_eq!(f.relative_precision(), Some(valuation("3")));
    assert_eq!(f.coefficient(&Monomial::new(&[2])), Ok(known(0, 4)));
    assert_eq!(
        f.integral_part().unwrap().to_string(),
        "7 + 4*x^3 + O(2^(5/2))"
    );
    let lifted = f.lift_to_precision(valuation("7")).unwrap();
    assert_eq!(lifted.to_string(), "6*x^3 + 7 + O(2^7)");
}

#[test]
fn monic_series_lead_with_a_power_of_the_uniformizer() {
    let algebra = algebra(qp(3), 9, &["1/2"]);
    let f = read(&algebra, "18*x + 9 + O(3^4)");
    assert_eq!(f.is_monic(), Ok(false));
    let monic = f.monic().unwrap();
    assert_eq!(monic.to_string(), "3*x + 15 + O(3^3)");
    assert_eq!(monic.is_monic(), Ok(true));
    let quotient = read(&algebra, "x^3 + x").divide_by_monomial(&Monomial::new(&[1]));
    assert_eq!(quotient, Ok(Some(read(&algebra, "x^2 + 1"))));
    assert_eq!(f.divide_by_monomial(&Monomial::new(&[1])), Ok(None));
}

#[test]
fn results_leave_the_integers_only_when_they_must() {
    let integers = algebra(qp(2), 4, &["1"]).integer_ring();
    let x = &integers.generators().unwrap()[0];
    assert_eq!(x.to_string(), "2*x");
    assert!(!(x / 2).algebra().is_integral());
    for integral in [
        x * 4 / 2,
        (1 + x * 2).log().unwrap(),
        (1 + x * 2).inverse().unwrap(),
    ] {
        assert_eq!(integral.algebra(), &integers);
    }
    let two = integers.one() * 2;
    assert_eq!(two.is_unit(), Ok(false));
    assert_eq!(
        two.in_algebra(&integers.over_field()).unwrap().is_unit(),
        Ok(true)
    );
}

#[test]
fn the_residue_keeps_the_low_digits() {
    let residue = read(&algebra(qp(3), 5, &["0"]), "9*x^2 - x + O(3^2)")
        .residue(2)
        .unwrap();
    assert_eq!(residue.into_parts(), (vec![1], vec![8]));
}

#[test]
fn a_change_of_order_changes_the_lead() {
    let graded = algebra(qp(3), 5, &["0", "0"]);
    let lex = graded
        .to_builder()
        .order(MonomialOrder::lex())
        .build()
        .unwrap();
    let f = read(&graded, "x + y^2 + O(3^2)");
    assert_eq!(f.to_string(), "y^2 + x + O(3^2)");
    assert_eq!(f.in_algebra(&lex).unwrap().to_string(), "x + y^2 + O(3^2)");
}

#[test]
fn random_elements_depend_on_the_seed_alone() {
    fn property(mut case: Case) {
        let (integers, seed) = (case.algebra.integer_ring(), case.below(1000) as u64);
        let f = integers.random(seed, 4, 6).unwrap();
        assert_eq!(f.algebra(), &integers);
        assert!(f.len() <= 6 && f.monomials().all(|m| m.degree() <= 4));
        assert_eq!(Ok(&f), integers.random(seed, 4, 6).as_ref());
        assert_ne!(Ok(&f), integers.random(seed + 1, 4, 6).as_ref());
    }
    check(30, property);
}

#[test]
fn algebras_take_many_variables() {
    let names = (0..300).map(|k| format!("x{k}"));
    let algebra = Algebra::builder(qp(2), names).precision(2).build().unwrap();
    let sum = algebra.sum(algebra.generators().unwrap()).unwrap();
    assert_eq!(
        (1 + &sum * 2).inverse().unwrap(),
        (1 - sum * 2).truncate(2.into()).unwrap()
    );
}

#[test]
fn a_series_is_the_sum_of_its_coefficients_in_a_variable() {
    fn property(mut case: Case) {
        let (algebra, known) = (case.algebra.clone(), case.valuation(0, 4));
        let others: Vec<usize> = (1..algebra.variables().len()).collect();
        let exact = case.polynomial((-1).into());
        for f in [exact.truncate(known).unwrap(), exact] {
            let mut sum = algebra.zero();
            for (power, coefficient) in f.coefficients_in(&[0]).unwrap() {
                let power = algebra.variable(0).unwrap().pow(power.degree()).unwrap();
                let part = power * coefficient.embed(&algebra, &others).unwrap();
                assert!(part.precision() >= f.precision());
                assert_eq!(part.is_exact(), f.is_exact());
                sum += part;
            }
            assert!(sum.agrees_with(&f).unwrap());
        }
    }
    check(200, property);
}

#[test]
fn only_polynomials_are_embedded_in_a_larger_disc() {
    let (line, plane) = (algebra(qp(2), 4, &["0"]), algebra(qp(2), 4, &["-1", "1"]));
    let f = line.variable(0).unwrap();
    let series = f.truncate(4.into()).unwrap();
    assert_eq!(f.embed(&plane, &[1]).unwrap().to_string(), "y");
    assert_eq!(
        series.embed(&plane, &[0]).unwrap().to_string(),
        "x + O(2^4)"
    );
    assert!(series.embed(&plane, &[1]).is_err());
    assert!(f.embed(&plane, &[2]).is_err() && f.embed(&plane, &[]).is_err());
}
