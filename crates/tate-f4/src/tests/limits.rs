use padic::{Budget, Interrupted};
use tate_buchberger::{Error, Options};

use super::{System, integral, qp};
use crate::f4;

#[test]
fn an_exponent_that_overflows_is_an_error() {
    let algebra = integral(qp(2), 4, &["0", "0"]);
    let [x, y] = [0, 1].map(|index| algebra.variable(index).unwrap());
    let huge = y.pow(u32::MAX - 1).unwrap();
    let generators = [&x + 2 * &huge, &x * &y * &y];
    let error = f4(&algebra, &generators, &Options::new()).unwrap_err();
    assert_eq!(error, Error::Terms(tate_terms::Error::ExponentOverflow));
}

#[test]
fn the_progress_callback_can_cancel() {
    let system = System::points(integral(qp(5), 20, &["0"; 3]), 1);
    let budget = Budget::unlimited();
    let options = Options::new().budget(budget.clone());
    let options = options.progress(move |progress| {
        assert!(progress.rows() > 0 && progress.columns() > 0);
        budget.cancel();
    });
    let error = f4(&system.algebra, &system.generators, &options).unwrap_err();
    assert_eq!(error, Error::Interrupted(Interrupted::Cancelled));
}
