//! Division by arbitrary series. What needs a Gröbner basis is tested in `tate-buchberger`.

mod codimension;
mod division;
#[path = "../../../padic/tests/suite/seeded.rs"]
mod seeded;

use quickcheck::Testable;

fn check(property: impl Testable) {
    seeded::check(20, 400, property);
}
