use std::time::Duration;

use padic::{Budget, Error, Interrupted};

#[test]
fn each_limit_has_its_own_reason() {
    let budget = Budget::unlimited();
    assert_eq!(budget.clone().with_timeout(Duration::MAX).check(), Ok(()));
    assert_eq!(
        budget.clone().with_timeout(Duration::ZERO).check(),
        Err(Interrupted::Timeout)
    );
    assert_eq!(
        budget.clone().with_memory_limit(1).check(),
        Err(Interrupted::Memory)
    );

    let roomy = budget.clone().with_memory_limit(1 << 50);
    assert_eq!(roomy.check(), Ok(()));
    assert_eq!(roomy.check_allocation(1 << 50), Err(Interrupted::Memory));
    budget.cancel();
    assert_eq!(roomy.check(), Err(Interrupted::Cancelled));
}

#[test]
fn scopes_nest_and_reach_the_arithmetic() {
    let cancelled = Budget::unlimited();
    cancelled.cancel();
    let power = || crate::padic(5).element(2).unwrap().pow(10);
    cancelled.scope(|| {
        assert!(Budget::unlimited().scope(power).is_ok());
        assert_eq!(power(), Err(Error::Interrupted(Interrupted::Cancelled)));
        assert!(Budget::current().check().is_err());
    });
    Budget::current().cancel();
    assert_eq!(Budget::check_current(), Ok(()));
}
