//! Division by arbitrary series. What needs a Gröbner basis is tested in `tate-buchberger`.

mod codimension;
mod division;

use quickcheck::{Gen, QuickCheck, Testable};

fn check(property: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(20, 2019))
        .tests(400)
        .quickcheck(property);
}
