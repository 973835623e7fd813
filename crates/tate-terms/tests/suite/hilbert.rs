//! Hilbert series against a count of monomials.

use padic::Integer;
use tate_terms::{HilbertSeries, Monomial};

type Leads = Vec<(u8, u8, u8, u8)>;

fn monomials(leads: Leads) -> Vec<Monomial> {
    let monomial = |(a, b, c, d)| [a, b, c, d].map(|e| u32::from(e % 4));
    let leads = leads.into_iter().map(monomial);
    leads.map(|exponents| Monomial::new(&exponents)).collect()
}

#[test]
fn the_series_counts_the_monomials_outside_the_ideal() {
    fn property(leads: Leads) -> bool {
        const DEGREES: u32 = 13;
        let leads = monomials(leads);
        let mut counts = vec![Integer::from(0); DEGREES as usize];
        for code in 0..DEGREES.pow(4) {
            let monomial: Monomial = (0..4).map(|k| code / DEGREES.pow(k) % DEGREES).collect();
            if let Some(count) = counts.get_mut(monomial.degree() as usize)
                && !leads.iter().any(|lead| lead.divides(&monomial))
            {
                *count += Integer::from(1);
            }
        }
        let mut expansion = vec![Integer::from(0); DEGREES as usize];
        for (degree, c) in HilbertSeries::new(&leads).unwrap().numerator() {
            expansion[degree as usize] = c.clone();
        }
        for degree in (0..4).flat_map(|_| 1..DEGREES as usize) {
            expansion[degree] = &expansion[degree] + &expansion[degree - 1];
        }
        expansion == counts
    }
    crate::seeded::check(12, 100, property as fn(_) -> _);
}

#[test]
fn monomials_can_be_added_one_at_a_time() {
    fn property(leads: Leads) -> bool {
        let (leads, mut series) = (monomials(leads), HilbertSeries::default());
        for (count, lead) in leads.iter().enumerate() {
            let before = series.clone();
            let added = series.add_monomial(&leads[..count], lead, &mut |_| Ok::<_, ()>(()));
            let is_new = !leads[..count].iter().any(|other| other.divides(lead));
            let difference = is_new.then(|| (lead.degree(), Integer::from(1)));
            assert_eq!(
                (added, before.first_difference(&series)),
                (Ok(()), difference)
            );
        }
        series == HilbertSeries::new(&leads).unwrap()
    }
    crate::seeded::check(20, 200, property as fn(_) -> _);
}
