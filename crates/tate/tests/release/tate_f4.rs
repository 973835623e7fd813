use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use tate_buchberger::{Engine, Options};
use tate_division::GroebnerBasis;
use tate_f4::{F4, f4, symbolic_preprocessing, tate_row_reduction};
use tate_series::{Algebra, Series};
mod reexports {
    use tate_f4::{
        Algebra, Error, Field, GroebnerBasis, LogRadii, MonomialOrder, Options, Prime, Result,
        Series, Valuation,
    };
}

#[rustfmt::skip]
const _: () = {
    const _: F4 = F4;
    implements!(F4: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default);
    implements!(F4: Engine);
    const _: fn(&Algebra, &[(Series, Series)], &[Series]) -> tate_buchberger::Result<Vec<Series>> = symbolic_preprocessing;
    const _: fn(&[Series]) -> tate_buchberger::Result<Vec<Series>> = tate_row_reduction;
    const _: fn(&Algebra, &[Series], &Options) -> tate_buchberger::Result<GroebnerBasis> = f4;
};
