use padic::{Element, Interrupted, Natural, Valuation};
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use tate_division::{
    Division, Error, GroebnerBasis, MAX_MATRIX_ENTRIES, MAX_STAIRCASE, Matrix, Quotients, Result,
    codimension, divide, height, minimal_basis, precision_to_decide, precision_to_reduce,
};
use tate_series::{Algebra, Series};
use tate_terms::{Monomial, Term};

#[rustfmt::skip]
const _: () = {
    const _: fn(&GroebnerBasis, u32) -> Result<GroebnerBasis> = GroebnerBasis::truncate;
    const _: fn(&GroebnerBasis) -> Result<GroebnerBasis> = GroebnerBasis::over_field;
    const _: fn(&GroebnerBasis) -> Result<Vec<Series>> = GroebnerBasis::residue_basis;
    const _: fn(&GroebnerBasis) -> Result<Option<usize>> = GroebnerBasis::dimension;
    const _: fn(&GroebnerBasis) -> Result<Option<Natural>> = GroebnerBasis::degree;
    const _: fn(&GroebnerBasis) -> Result<Vec<Monomial>> = GroebnerBasis::staircase;
    const _: fn(&GroebnerBasis) -> Result<Vec<Matrix>> = GroebnerBasis::multiplication_matrices;
    const _: fn(&GroebnerBasis) -> Result<bool> = GroebnerBasis::is_saturated;
    const _: fn(&GroebnerBasis, &Series) -> Result<Series> = GroebnerBasis::normal_form;
    const _: fn(&GroebnerBasis, &Series) -> Result<bool> = GroebnerBasis::contains;
    const _: fn(&GroebnerBasis, &Series) -> Result<Division> = GroebnerBasis::divide;
    const _: fn(&Algebra) -> Result<GroebnerBasis> = GroebnerBasis::unit_ideal;
    const _: fn(&GroebnerBasis) -> bool = GroebnerBasis::is_unit_ideal;
    const _: fn(&GroebnerBasis) -> &Algebra = GroebnerBasis::algebra;
    const _: fn(&GroebnerBasis) -> &[Series] = GroebnerBasis::elements;
    const _: fn(&GroebnerBasis) -> Valuation = GroebnerBasis::precision;
    const _: fn(&GroebnerBasis) -> bool = GroebnerBasis::is_certified;
    const _: fn(&GroebnerBasis) -> Vec<Term> = GroebnerBasis::leading_terms;
    const _: fn(&GroebnerBasis) -> &[Monomial] = GroebnerBasis::leading_monomials;
    const _: fn(&GroebnerBasis) -> &[Valuation] = GroebnerBasis::valuations;
    implements!(GroebnerBasis: Send + Sync + Unpin + Clone + Display + Debug);
    const _: usize = MAX_MATRIX_ENTRIES;
    const _: usize = MAX_STAIRCASE;
    const _: fn(Matrix) -> Vec<Vec<Element>> = |same| same;
    const _: fn(&Algebra, &[Series]) -> Result<Vec<Series>> = minimal_basis;
    const _: fn(&[Monomial], usize) -> std::result::Result<Option<usize>, Interrupted> = codimension;

    const _: fn(&Division) -> &[Series] = Division::quotients;
    const _: fn(&Division) -> &Series = Division::remainder;
    implements!(Division: Send + Sync + Unpin + Clone + Debug);

    const _: Quotients = Quotients::Field;
    const _: Quotients = Quotients::Integral;
    const _: fn(Quotients) = |(Quotients::Field | Quotients::Integral)| ();
    const _: fn(&Algebra) -> Quotients = Quotients::of;
    implements!(Quotients: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    implements!(Quotients: PartialEq + Eq);
    const _: fn(&Series, &[Series], Quotients) -> Result<Division> = divide;

    const _: Error = Error::DifferentAlgebras;
    const _: fn(Valuation) -> Error = |precision| Error::UnknownLeadingTerm { precision };
    const _: fn(usize, Valuation) -> Error = |index, valuation| Error::NotIntegral { index, valuation };
    const _: Error = Error::InfiniteStaircase;
    const _: fn(Natural) -> Error = |size| Error::StaircaseTooLarge { size };
    const _: Error = Error::FractionalRadii;
    const _: fn(Interrupted) -> Error = Error::Interrupted;
    const _: fn(padic::Error) -> Error = Error::Field;
    const _: fn(tate_terms::Error) -> Error = Error::Terms;
    const _: fn(tate_series::Error) -> Error = Error::Series;
    implements!(Error: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
    implements!(Error: Eq + std::error::Error + Display + From<Interrupted> + From<padic::Error>);
    implements!(Error: From<tate_terms::Error> + From<tate_series::Error>);
    const _: fn(Result<u8>) -> std::result::Result<u8, Error> = |same| same;
    const _: fn(&Series) -> Result<i64> = height;
    const _: fn(&Series) -> Result<u32> = precision_to_decide;
    const _: fn(&Series) -> u32 = precision_to_reduce;
};
