//! Each route alone, with no race, against Buchberger's algorithm on the problem as it is given.

use tate_buchberger::{Buchberger, buchberger};

use super::*;
use crate::{Certificate, Field, LogRadii, MonomialOrder, Prime, parse_series};

#[path = "../../../padic/tests/suite/seeded.rs"]
mod seeded;

const RADII: [[&str; 3]; 4] = [
    ["0", "0", "0"],
    ["1", "0", "-1"],
    ["0", "1/2", "1/2"],
    ["0", "2", "1"],
];

fn algebra(seed: u64, variables: usize, order: &str, precision: u32) -> Algebra {
    let padic = |p: u32| Field::padic(Prime::new(p).unwrap());
    let field = match seed / 4 % 5 {
        0 | 1 => padic(2),
        2 => padic(3),
        3 => Field::unramified_of_degree(Prime::new(2u32).unwrap(), "a", 2).unwrap(),
        _ => Field::laurent(&padic(3), "t").unwrap(),
    };
    let radii = RADII[seed as usize % 4][..variables]
        .iter()
        .map(|r| r.parse().unwrap());
    let builder =
        Algebra::builder(field, ["x", "y", "z"][..variables].to_vec()).precision(precision);
    let builder = builder.log_radii(LogRadii::new(radii.collect()).unwrap());
    builder.order(order.parse().unwrap()).build().unwrap()
}

fn two_polynomials(algebra: &Algebra, seed: u64, degree: u32) -> Vec<Series> {
    let small = algebra.integer_ring().with_precision(2).unwrap();
    let random = |index| {
        small
            .random(2 * seed + index, degree, 5)?
            .lift()?
            .in_algebra(algebra)
    };
    vec![random(0).unwrap(), random(1).unwrap()]
}

/// `None` if a generator is zero.
fn square(algebra: &Algebra, generators: &[Series]) -> Option<Square> {
    let ideal = Ideal::new(algebra, generators.to_vec()).unwrap();
    Square::new(Algorithm::F4, &ideal, &Options::new()).unwrap()
}

#[test]
fn the_rivals_of_a_square_system_give_its_basis() {
    let (options, mut answers) = (Options::new(), [0, 0]);
    for seed in seeded::seeds(160) {
        let algebra = algebra(
            seed,
            2,
            ["degrevlex", "lex", "deglex"][seed as usize % 3],
            4,
        );
        let generators = two_polynomials(&algebra, seed, 3);
        let Some(system) = square(&algebra, &generators) else {
            continue;
        };
        let rivals = [Square::by_larger_polydisc, Square::by_polynomials];
        for (rival, count) in rivals.into_iter().zip(&mut answers) {
            if let Some((basis, _)) = rival(&system, &options).unwrap() {
                let direct = buchberger(&algebra, &generators, &options).unwrap();
                assert_eq!(basis.to_string(), direct.to_string(), "{seed}");
                assert_eq!(basis.precision(), direct.precision(), "{seed}");
                *count += u64::from(!basis.is_unit_ideal());
            }
        }
    }
    assert!(
        answers
            .iter()
            .all(|&count| count >= seeded::count(160) / 10),
        "{answers:?}"
    );
}

/// Modulo π the generators have a common factor, so the first layer is open.
fn with_common_factor(algebra: &Algebra, seed: u64) -> Vec<Series> {
    let small = algebra.integer_ring().with_precision(1).unwrap();
    let random = |index, degree| {
        let f = small.random(16 * seed + index, degree, 4).unwrap();
        f.lift().unwrap().in_algebra(algebra).unwrap()
    };
    let generator = |index: u64| {
        let deeper = random(2 * index + 2, 2).shift(1 + (seed + index) as i64 / 3 % 2);
        random(0, 1) * random(2 * index + 1, 1) + deeper.unwrap()
    };
    (0..algebra.variables().len() as u64)
        .map(generator)
        .collect()
}

#[test]
fn members_of_low_degree_give_the_basis() {
    let (options, mut answers) = (Options::new(), 0);
    for seed in seeded::seeds(240) {
        let (variables, order) =
            [(2, "lex"), (2, "degrevlex"), (3, "degrevlex")][seed as usize % 3];
        let radius = ["0", "0", "1", "-1/2"][seed as usize % 4].parse().unwrap();
        let algebra = algebra(seed, variables, order, 3 + seed as u32 % 7 / 2).to_builder();
        let radii = LogRadii::new(vec![radius; variables]).unwrap();
        let algebra = algebra.log_radii(radii).build().unwrap();
        let generators = with_common_factor(&algebra, seed);
        let Some(system) = square(&algebra, &generators) else {
            continue;
        };
        if let Some(members) = system.members(&Cell::new(0), &options).unwrap() {
            let (basis, _) = system.by_members(members, &options).unwrap();
            // With no exact proof, which shows that the direct route would have proved it too.
            let direct = groebner_basis_from(&Buchberger, &algebra, &generators[..], &options);
            let direct = direct.unwrap();
            assert_eq!(basis.to_string(), direct.to_string(), "{seed}");
            assert_eq!(basis.precision(), direct.precision(), "{seed}");
            assert_eq!(basis.certificate(), direct.certificate(), "{seed}");
            answers += u64::from(!basis.is_unit_ideal());
        }
    }
    assert!(answers >= seeded::count(240) / 5, "{answers}");
}

#[test]
fn many_digits_of_rational_and_irrational_zeros_are_right() {
    let (algebra, options) = (algebra(0, 2, "degrevlex", 1100), Options::new());
    for (text, is_rational) in [
        ("x + 2*y^2 - 1, 3*x + 6*y^2 + 2*y - 7", true),
        ("x + 4*y^3 - 1, x + 2*y - 7", false),
    ] {
        let parse = |text| parse_series(&algebra, text).unwrap();
        let generators: Vec<_> = text.split(',').map(parse).collect();
        let system = square(&algebra, &generators).unwrap();
        assert_eq!(system.recognized(&options).unwrap().is_some(), is_rational);
        let direct = buchberger(&algebra, &generators, &options).unwrap();
        assert_eq!(direct.degree().unwrap(), Some(1u32.into()));
        let routed = basis(Algorithm::F4, &system.ideal, &options).unwrap();
        for (basis, _) in [routed, system.by_polynomials(&options).unwrap().unwrap()] {
            assert_eq!(basis.to_string(), direct.to_string());
        }
    }
}

#[test]
fn a_curve_changes_its_order_digit_by_digit() {
    let (options, mut moved) = (Options::new(), 0);
    for seed in seeded::seeds(60) {
        let target = algebra(seed, 3, "lex", 3);
        let generators = two_polynomials(&target, seed, 2);
        let graded = target
            .to_builder()
            .order(MonomialOrder::degrevlex())
            .precision(4)
            .build()
            .unwrap();
        let convert = |f: &Series| f.in_algebra(&graded).unwrap();
        let old = buchberger(
            &graded,
            &Vec::from_iter(generators.iter().map(convert)),
            &options,
        )
        .unwrap();
        let new = lifting::change_order(Algorithm::F4.engine(), &old, &target, 3.into(), &options)
            .unwrap();
        assert_eq!(
            new.to_string(),
            buchberger(&target, &generators, &options)
                .unwrap()
                .to_string(),
            "{seed}"
        );
        moved += u64::from(new.leading_monomials() != old.leading_monomials());
    }
    assert!(moved >= seeded::count(60) / 5, "{moved}");
}

#[test]
fn a_zero_that_the_direct_route_misses_is_proved_by_both_algorithms() {
    let algebra = algebra(0, 2, "degrevlex", 2);
    let generators = ["x - 2*y^2", "x^40"].map(|text| parse_series(&algebra, text).unwrap());
    let ideal = Ideal::new(&algebra, generators).unwrap();
    for algorithm in [Algorithm::F4, Algorithm::Buchberger] {
        let (basis, _) = basis(algorithm, &ideal, &Options::new()).unwrap();
        assert_eq!(basis.degree().unwrap(), Some(80u32.into()));
        assert_eq!(basis.certificate(), Some(Certificate::CompleteIntersection));
    }
}

#[test]
fn a_zero_generator_hides_no_zeros_outside_the_unit_polydisc() {
    // The first two are units on the unit polydisc, and vanish on the plane y = 1/2.
    let algebra = algebra(3, 3, "degrevlex", 2);
    let generators = ["(2*y - 1)*(2*z - 1)", "(2*y - 1)*(4*y - 1)", "0"];
    let generators = generators.map(|text| parse_series(&algebra, text).unwrap());
    for algorithm in [Algorithm::F4, Algorithm::Buchberger] {
        let ideal = Ideal::new(&algebra, generators.clone()).unwrap();
        assert_eq!(
            ideal.with_algorithm(algorithm).dimension().unwrap(),
            Some(2)
        );
    }
}
