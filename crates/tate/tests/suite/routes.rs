//! Every route gives the basis that Buchberger's algorithm finds directly.

use tate::division::Error;
use tate::{
    Algebra, Algorithm, Budget, Field, GroebnerBasis, Ideal, Interrupted, LogRadii, MonomialOrder,
    Options, Prime, Route, Series,
};

use crate::{ideal, seeded, series};

fn field(seed: u64) -> Field {
    let padic = |p: u32| Field::padic(Prime::new(p).unwrap());
    let modulus = [3, 3, 1].map(|c| padic(3).element(c).unwrap());
    match seed % 7 {
        0 => padic(2),
        1 => padic(3),
        2 => padic(7),
        3 => padic(4_294_967_291),
        4 => Field::unramified_of_degree(Prime::new(2u32).unwrap(), "a", 2).unwrap(),
        5 => Field::eisenstein(&padic(3), "w", &modulus).unwrap(),
        _ => Field::laurent(&padic(3), "t").unwrap(),
    }
}

fn radii(values: &[&str]) -> LogRadii {
    LogRadii::new(values.iter().map(|r| r.parse().unwrap()).collect()).unwrap()
}

fn plane(seed: u64, log_radii: [&str; 2]) -> Algebra {
    let builder = Algebra::builder(field(seed), ["x", "y"]).precision(5);
    builder.log_radii(radii(&log_radii)).build().unwrap()
}

fn random_system(algebra: &Algebra, seed: u64, count: u64) -> Vec<Series> {
    let small = algebra.with_precision(2).unwrap();
    let random = |index| small.random(8 * seed + index, 3, 7).unwrap();
    (0..count).map(random).collect()
}

fn plain_basis(algebra: &Algebra, generators: &[Series]) -> GroebnerBasis {
    let generators = generators.iter().map(|f| f.in_algebra(algebra).unwrap());
    let ideal = Ideal::new(algebra, generators).unwrap();
    (ideal.with_algorithm(Algorithm::Buchberger).groebner_basis()).unwrap()
}

const ORDERS: [&str; 4] = ["lex", "invlex", "wdeglex(3,1)", "degneglex"];

#[test]
fn a_change_of_order_over_the_field_is_the_direct_basis() {
    let all_radii = [["0", "0"], ["1", "-1"], ["1/2", "1/2"], ["-1/3", "3/2"]];
    let mut moved = 0;
    for seed in seeded::seeds(224) {
        let source = plane(seed, all_radii[seed as usize % 4]);
        let generators = random_system(&source.integer_ring(), seed, 2);
        let order: MonomialOrder = ORDERS[seed as usize / 4 % 4].parse().unwrap();
        let target = source.to_builder().order(order.clone()).build().unwrap();
        let basis = plain_basis(&source.with_precision(7).unwrap(), &generators);
        if basis.degree().unwrap().is_none() {
            assert_eq!(
                basis.change_order(order).unwrap_err(),
                Error::InfiniteStaircase
            );
            continue;
        }
        let converted = basis.change_order(order).unwrap();
        let direct = plain_basis(&target, &generators);
        assert_eq!(
            converted.truncate(5).unwrap().to_string(),
            direct.to_string(),
            "{seed}"
        );
        assert_eq!(converted.certificate(), basis.certificate());

        let back = converted.change_order(MonomialOrder::degrevlex()).unwrap();
        assert_eq!(
            back.truncate(5).unwrap().to_string(),
            basis.truncate(5).unwrap().to_string()
        );
        moved += u64::from(converted.leading_monomials() != basis.leading_monomials());
    }
    assert!(moved >= seeded::count(224) / 8, "{moved}");
}

#[test]
fn a_change_of_order_keeps_the_torsion() {
    let mut with_torsion = 0;
    for seed in seeded::seeds(210) {
        let source = plane(seed, [["0", "0"], ["1", "-1"]][seed as usize % 2]).integer_ring();
        let mut generators = random_system(&source, seed, 3 + seed % 2);
        for (depth, generator) in generators[2..].iter_mut().enumerate() {
            *generator = generator.shift(1 + depth as i64).unwrap();
        }
        let order: MonomialOrder = ORDERS[seed as usize / 4 % 4].parse().unwrap();
        let target = source.to_builder().order(order.clone()).build().unwrap();
        match plain_basis(&source, &generators).change_order(order) {
            Ok(converted) => {
                let direct = plain_basis(&target, &generators);
                assert_eq!(converted.to_string(), direct.to_string(), "{seed}");
                with_torsion += u64::from(!converted.is_saturated().unwrap());
            }
            Err(error) => assert_eq!(error, Error::InfiniteStaircase),
        }
    }
    assert!(with_torsion >= seeded::count(210) / 10, "{with_torsion}");
}

#[test]
fn a_change_of_radii_shows_only_right_digits() {
    let pairs = [
        (["1", "1"], ["0", "0"]),
        (["2", "2"], ["2", "-1"]),
        (["1", "1"], ["1/3", "2/3"]),
        (["1/2", "3/2"], ["0", "-1/2"]),
    ];
    let (mut cut, mut full) = (0, 0);
    for seed in seeded::seeds(140) {
        let (larger, smaller) = pairs[seed as usize % 4];
        let target = plane(seed, smaller);
        let generators = random_system(&target, seed, 2);
        let digits = [6, 50][seed as usize / 4 % 2];
        let source = plane(seed, larger).with_precision(digits).unwrap();
        let f4 = generators.iter().map(|f| f.in_algebra(&source).unwrap());
        let basis = Ideal::new(&source, f4).unwrap().groebner_basis().unwrap();
        let converted = match basis.change_radii(radii(&smaller)) {
            Err(Error::InfiniteStaircase | Error::UnknownLeadingTerm { .. }) => continue,
            converted => converted.unwrap(),
        };
        let known = converted.precision().floor().min(5) as u32;
        if known > 0 {
            let direct = plain_basis(&target, &generators).truncate(known).unwrap();
            assert_eq!(
                converted.truncate(known).unwrap().to_string(),
                direct.to_string(),
                "{seed}"
            );
        }
        full += u64::from(known == 5);
        cut += u64::from(converted.degree().unwrap() < basis.degree().unwrap());
    }
    assert!(cut.min(full) >= seeded::count(140) / 8, "{cut} {full}");
}

#[test]
fn conversions_refuse_what_they_cannot_do() {
    let disc = plane(0, ["0", "0"]);
    let basis = ideal(&disc, "x^2 + y, y^2 + 2").groebner_basis().unwrap();
    assert!(basis.change_radii(radii(&["1", "0"])).is_err());
    assert!(basis.change_radii(radii(&["0"])).is_err());
    assert!(
        basis
            .change_order("wdeglex(1,2,3)".parse().unwrap())
            .is_err()
    );

    let budget = Budget::unlimited();
    budget.cancel();
    let cancelled = Error::Interrupted(Interrupted::Cancelled);
    budget.scope(|| {
        assert_eq!(
            basis.change_order(MonomialOrder::lex()).unwrap_err(),
            cancelled
        );
        assert_eq!(
            basis.change_radii(radii(&["-1", "0"])).unwrap_err(),
            cancelled
        );
    });
}

const KATSURA: &str = "a + 2*b + 2*c + 2*d + 2*e + 2*f - 1,
    a^2 + 2*b^2 + 2*c^2 + 2*d^2 + 2*e^2 + 2*f^2 - a, 2*a*b + 2*b*c + 2*c*d + 2*d*e + 2*e*f - b,
    b^2 + 2*a*c + 2*b*d + 2*c*e + 2*d*f - c, 2*b*c + 2*a*d + 2*b*e + 2*c*f - d,
    c^2 + 2*b*d + 2*a*e + 2*b*f - e";

/// The direct route takes thousands of times as long on this problem.
#[test]
fn katsura_in_lex_goes_by_a_change_of_order() {
    let graded = Algebra::builder(field(2), ["a", "b", "c", "d", "e", "f"])
        .build()
        .unwrap();
    let lex = graded
        .to_builder()
        .order(MonomialOrder::lex())
        .build()
        .unwrap();
    let routes = std::sync::Arc::new(std::sync::Mutex::new(Vec::new()));
    let seen = routes.clone();
    let options = Options::new().progress(move |report| seen.lock().unwrap().push(report.route()));
    let (first, second) = (
        ideal(&graded, KATSURA),
        ideal(&lex, KATSURA).with_options(options),
    );
    let bases = [&first, &second].map(|ideal| ideal.groebner_basis().unwrap());

    assert_eq!(
        [first.route(), second.route()],
        [Route::Direct, Route::ChangeOfOrder]
    );
    assert_eq!(routes.lock().unwrap()[0], Route::ChangeOfOrder);
    assert_eq!(bases[0].degree().unwrap(), bases[1].degree().unwrap());
    for (one, other) in [(&bases[0], &bases[1]), (&bases[1], &bases[0])] {
        for element in one.elements() {
            let element = element.in_algebra(other.algebra()).unwrap();
            assert_eq!(
                other.normal_form(&element).unwrap(),
                series(other.algebra(), "O(7^20)")
            );
        }
    }
}
