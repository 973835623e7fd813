//! Random systems, against a search that tries every digit and uses no basis.

use tate::{Algebra, Element, Error, Series};

use super::{Draw, agree};

const DEPTH: i64 = 7;

/// The points modulo `π^DEPTH` at which both series vanish modulo `π^DEPTH`, unless they are many.
fn approximate_zeros(draw: &Draw, system: &[Series; 2]) -> Option<Vec<[Element; 2]>> {
    let mut points = vec![[draw.field.zero(), draw.field.zero()]];
    for depth in 0..DEPTH {
        let steps: Vec<_> = draw
            .digits
            .iter()
            .map(|d| d.shift(depth).unwrap())
            .collect();
        let mut finer = Vec::new();
        for [x, y] in &points {
            for (dx, dy) in steps
                .iter()
                .flat_map(|dx| steps.iter().map(move |dy| (dx, dy)))
            {
                let point = [x + dx, y + dy];
                if system
                    .iter()
                    .all(|f| value(f, &point).valuation().is_none_or(|v| v > depth))
                {
                    finer.push(point);
                }
            }
        }
        points = Some(finer).filter(|points| points.len() <= 30)?;
    }
    Some(points)
}

fn value(f: &Series, [x, y]: &[Element; 2]) -> Element {
    let power = |x: &Element, n: u32| x.pow(n.into()).unwrap();
    f.terms().fold(x.field().zero(), |sum, (c, m)| {
        sum + c * power(x, m.exponents()[0]) * power(y, m.exponents()[1])
    })
}

#[test]
fn a_search_through_all_digits_finds_the_same_zeros() {
    let mut confirmed = 0;
    for mut draw in Draw::cases(90) {
        let builder = Algebra::builder(draw.field.clone(), ["x", "y"]);
        let algebra = builder.precision(DEPTH as u32).build().unwrap();
        let system = [draw.polynomial(&algebra, 3), draw.polynomial(&algebra, 2)];
        let Some(candidates) = approximate_zeros(&draw, &system) else {
            continue;
        };
        let zeros = match draw.ideal(&algebra, &system).points() {
            Err(Error::PositiveDimension(_)) => continue,
            zeros => zeros.unwrap(),
        };
        for zero in zeros.points() {
            assert!(
                candidates
                    .iter()
                    .any(|point| agree(point, zero.coordinates())),
                "{zero}"
            );
        }
        for point in &candidates {
            let slope = |f: usize, x| value(&system[f].derivative(x).unwrap(), point);
            let jacobian = slope(0, 0) * slope(1, 1) - slope(0, 1) * slope(1, 0);
            // By Hensel's lemma, one simple zero is then this close.
            if let Some(loss) = jacobian.valuation().filter(|loss| 2 * loss < DEPTH) {
                let disc = point.clone().map(|x| x.truncate(DEPTH - loss).unwrap());
                let near = zeros
                    .points()
                    .iter()
                    .filter(|zero| agree(&disc, zero.coordinates()));
                assert_eq!(near.map(|zero| zero.multiplicity()).sum::<usize>(), 1);
                confirmed += 1;
            }
        }
    }
    assert!(confirmed > 0);
}
