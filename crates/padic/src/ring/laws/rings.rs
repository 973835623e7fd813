//! The rings under test: each side of every boundary between kernels, and every kind of field.

use malachite::base::num::arithmetic::traits::PowerOf2;

use super::Sample;
use crate::kernels::simd::Instructions;
use crate::{Field, Natural, Prime, ResidueRing};

const BOUNDARIES: [u64; 12] = [9, 25, 32, 52, 64, 104, 128, 156, 192, 208, 256, 832];

fn padic(p: u64) -> Field {
    Field::padic(Prime::new(p).unwrap())
}

fn integer_rings() -> Vec<(Field, u32)> {
    let mut rings = Vec::new();
    for bits in BOUNDARIES {
        let power = Natural::power_of_2(bits);
        let below = (1u32..).find_map(|k| Prime::new(&power - Natural::from(k)).ok());
        let above = (1u32..).find_map(|k| Prime::new(&power + Natural::from(k)).ok());
        rings.extend([below, above].map(|p| (Field::padic(p.unwrap()), 1)));
        rings.extend([(padic(2), bits as u32), (padic(2), bits as u32 + 1)]);
    }
    let powers: [(u64, &[u32]); 8] = [
        (2, &[0, 1, 6, 3000]),
        (3, &[0, 1, 5, 20, 40, 41, 100]),
        (5, &[20, 40, 400, 600, 4000]),
        (7, &[20]),
        (11, &[9, 12]),
        (57637, &[12]),
        (65521, &[1, 2, 3, 4, 5]),
        ((1 << 61) - 1, &[2, 3, 7]),
    ];
    for (p, digits) in powers {
        rings.extend(digits.iter().map(|&digits| (padic(p), digits)));
    }
    let mersenne = Field::padic(Prime::new(u128::MAX >> 1).unwrap());
    rings.extend([2, 5].map(|digits| (mersenne.clone(), digits)));
    rings
}

pub(super) fn for_every_ring(law: impl Fn(&ResidueRing, &mut Sample)) {
    static RINGS: std::sync::LazyLock<Vec<(Field, u32)>> = std::sync::LazyLock::new(integer_rings);
    for (field, digits) in RINGS.iter() {
        let mut sample = Sample::new(&field.residue_ring(*digits).unwrap());
        for instructions in Instructions::available() {
            println!("{field} to {digits} digits on {}", instructions.name());
            law(&ResidueRing::new(field, *digits, instructions), &mut sample);
        }
    }
}
