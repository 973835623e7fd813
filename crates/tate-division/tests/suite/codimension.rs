use tate_division::codimension;
use tate_terms::Monomial;

const VARIABLES: usize = 8;

#[test]
fn agrees_with_trying_every_set_of_variables() {
    fn property(pairs: Vec<(u8, u8)>) -> bool {
        let supports: Vec<u8> = pairs.iter().map(|(a, b)| a & b | 1 << (a % 8)).collect();
        let monomial = |support: &u8| {
            (0..VARIABLES)
                .map(|k| u32::from(support >> k & 1) * 3)
                .collect()
        };
        let leads: Vec<Monomial> = supports.iter().map(monomial).collect();
        let covers =
            (0..=u8::MAX).filter(|cover| supports.iter().all(|support| support & cover != 0));
        codimension(&leads, VARIABLES) == Ok(covers.map(|cover| cover.count_ones() as usize).min())
    }
    crate::check(property as fn(_) -> _);
}

#[test]
fn the_unit_ideal_has_none() {
    assert_eq!(
        codimension(&[Monomial::new(&[1, 0]), Monomial::one(2)], 2),
        Ok(None)
    );
}
