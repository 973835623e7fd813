//! Affinoid algebras and their maps. An element crosses as its normal form.

use pyo3::prelude::*;

use crate::call::{interruptible, raise};
use crate::ideal::{Ideal, Verdict, verdict};
use crate::series::{Series, unwrap_all, wrap_all};

#[pyclass(frozen, eq, module = "tate._native")]
#[derive(PartialEq)]
pub struct Affinoid(tate::Affinoid);

impl Affinoid {
    /// The same algebra, which computes as the options in force say.
    fn configured(&self, py: Python<'_>) -> PyResult<tate::Affinoid> {
        tate::Affinoid::new(Ideal(self.0.ideal().clone()).configured(py)?).map_err(raise)
    }

    fn ask<T: Send>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&tate::Affinoid) -> tate::Result<T> + Send,
    ) -> PyResult<T> {
        let affinoid = self.configured(py)?;
        interruptible(py, || question(&affinoid))
    }
}

#[pymethods]
impl Affinoid {
    #[new]
    fn new(ideal: &Ideal) -> PyResult<Self> {
        tate::Affinoid::new(ideal.0.clone())
            .map(Self)
            .map_err(raise)
    }

    fn ideal(&self) -> Ideal {
        Ideal(self.0.ideal().clone())
    }

    fn reduce(&self, py: Python<'_>, f: &Series) -> PyResult<Series> {
        self.ask(py, |ring| Ok(Series(ring.element(&f.0)?.series().clone())))
    }

    fn pow(&self, py: Python<'_>, f: &Series, exponent: i64) -> PyResult<Series> {
        let power = self.ask(py, |ring| ring.element(&f.0)?.pow(exponent))?;
        Ok(Series(power.series().clone()))
    }

    fn is_unit(&self, py: Python<'_>, f: &Series) -> PyResult<bool> {
        self.ask(py, |ring| ring.element(&f.0)?.is_unit())
    }

    fn is_smooth(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, tate::Affinoid::is_smooth)
    }

    fn morphism(&self, py: Python<'_>, target: &Self, images: Vec<Series>) -> PyResult<Morphism> {
        let images = unwrap_all(images);
        let map = target.ask(py, |target| tate::Morphism::new(&self.0, target, &images));
        map.map(Morphism)
    }

    fn laurent_domain(
        &self,
        py: Python<'_>,
        small: Vec<Series>,
        large: Vec<Series>,
    ) -> PyResult<Morphism> {
        let (small, large) = (unwrap_all(small), unwrap_all(large));
        self.ask(py, |ring| ring.laurent_domain(&small, &large))
            .map(Morphism)
    }

    fn rational_domain(
        &self,
        py: Python<'_>,
        numerators: Vec<Series>,
        denominator: &Series,
    ) -> PyResult<Morphism> {
        let numerators = unwrap_all(numerators);
        self.ask(py, |ring| ring.rational_domain(&numerators, &denominator.0))
            .map(Morphism)
    }
}

#[pyclass(frozen, module = "tate._native")]
pub struct Morphism(tate::Morphism);

#[pymethods]
impl Morphism {
    fn target(&self) -> Affinoid {
        Affinoid(self.0.target().clone())
    }

    fn images(&self) -> Vec<Series> {
        wrap_all(self.0.images())
    }

    fn relations_vanish(&self) -> Verdict {
        verdict(self.0.relations_vanish())
    }

    fn substitute(&self, py: Python<'_>, f: &Series) -> PyResult<Series> {
        interruptible(py, || self.0.substitute(&f.0)).map(Series)
    }

    fn then(&self, py: Python<'_>, next: &Self) -> PyResult<Self> {
        interruptible(py, || self.0.then(&next.0)).map(Self)
    }

    fn fibre_product(&self, py: Python<'_>, other: &Self) -> PyResult<(Self, Self)> {
        let (left, right) = interruptible(py, || self.0.fibre_product(&other.0))?;
        Ok((Self(left), Self(right)))
    }
}
