//! Ideals and their bases.

use std::time::Duration;

use pyo3::prelude::*;
use tate::io::Generators;
use tate::{Algorithm, Budget, Document, GroebnerBasis, Options, Progress};

use crate::algebra::Algebra;
use crate::call::{interruptible, raise};
use crate::field::Element;
use crate::number::Number;
use crate::series::{Series, quotients_and_remainder, unwrap_all, wrap_all};

#[pyclass(frozen, module = "tate._native")]
pub struct Ideal(tate::Ideal);

#[pymethods]
impl Ideal {
    #[new]
    fn new(algebra: &Algebra, generators: Vec<Series>) -> PyResult<Self> {
        tate::Ideal::new(&algebra.0, unwrap_all(generators))
            .map(Self)
            .map_err(raise)
    }

    #[staticmethod]
    fn from_json(py: Python<'_>, text: &str) -> PyResult<Self> {
        let document = interruptible(py, || Generators::from_json(text))?;
        Self::new(
            &Algebra(document.algebra().clone()),
            wrap_all(document.series()),
        )
    }

    fn to_json(&self) -> String {
        Generators::new(self.0.algebra().clone(), self.0.generators().to_vec()).to_json()
    }

    fn algebra(&self) -> Algebra {
        Algebra(self.0.algebra().clone())
    }

    fn generators(&self) -> Vec<Series> {
        wrap_all(self.0.generators())
    }

    fn basis(
        &self,
        py: Python<'_>,
        precision: u32,
        algorithm: &str,
        threads: usize,
        limits: (Option<Duration>, Option<u64>),
        verbose: bool,
    ) -> PyResult<Basis> {
        let algorithm: Algorithm = algorithm.parse().map_err(raise)?;
        let (timeout, memory) = limits;
        let compute = || {
            let budget = timeout
                .into_iter()
                .fold(Budget::current(), Budget::with_timeout);
            let budget = memory.into_iter().fold(budget, Budget::with_memory_limit);
            let options = Options::new().threads(threads).budget(budget);
            let options = if verbose {
                options.progress(print_progress)
            } else {
                options
            };
            let ideal = self
                .0
                .clone()
                .with_algorithm(algorithm)
                .with_options(options);
            ideal.groebner_basis_at(precision)
        };
        interruptible(py, compute).map(Basis)
    }

    fn contains(&self, py: Python<'_>, f: &Series) -> PyResult<bool> {
        interruptible(py, || self.0.contains(&f.0))
    }

    fn normal_form(&self, py: Python<'_>, f: &Series) -> PyResult<Series> {
        interruptible(py, || self.0.normal_form(&f.0)).map(Series)
    }

    fn divide(&self, py: Python<'_>, f: &Series) -> PyResult<(Vec<Series>, Series)> {
        interruptible(py, || self.0.divide(&f.0)).map(quotients_and_remainder)
    }

    fn is_subset(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        interruptible(py, || self.0.is_subset(&other.0))
    }

    fn sum(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        interruptible(py, || self.0.sum(&other.0)).map(Self)
    }

    fn product(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        interruptible(py, || self.0.product(&other.0)).map(Self)
    }

    fn is_saturated(&self, py: Python<'_>) -> PyResult<bool> {
        interruptible(py, || self.0.is_saturated())
    }

    fn saturate(&self, py: Python<'_>) -> PyResult<Self> {
        interruptible(py, || self.0.saturate()).map(Self)
    }

    fn over_field(&self, py: Python<'_>) -> PyResult<Self> {
        interruptible(py, || self.0.over_field()).map(Self)
    }

    fn integral_part(&self, py: Python<'_>) -> PyResult<Self> {
        interruptible(py, || self.0.integral_part()).map(Self)
    }

    fn dimension(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        interruptible(py, || self.0.dimension())
    }

    fn degree(&self, py: Python<'_>) -> PyResult<Option<Number>> {
        Ok(interruptible(py, || self.0.degree())?.map(Into::into))
    }

    fn staircase(&self, py: Python<'_>) -> PyResult<Vec<Vec<u32>>> {
        let staircase = interruptible(py, || self.0.staircase())?;
        Ok(staircase
            .iter()
            .map(|monomial| monomial.exponents().to_vec())
            .collect())
    }

    fn multiplication_matrices(&self, py: Python<'_>) -> PyResult<Vec<Vec<Vec<Element>>>> {
        let matrices = interruptible(py, || self.0.multiplication_matrices())?;
        let row = |row: Vec<_>| row.into_iter().map(Element).collect();
        Ok(matrices
            .into_iter()
            .map(|rows| rows.into_iter().map(row).collect())
            .collect())
    }
}

/// Through Python's `print`, so that a notebook shows it.
fn print_progress(progress: &Progress) {
    let line = format!(
        "layer {}, degree {}, {} pairs left, matrix {} x {}",
        progress.layer(),
        progress.degree(),
        progress.pairs_left(),
        progress.rows(),
        progress.columns()
    );
    Python::attach(|py| {
        let print = py
            .import("builtins")
            .and_then(|builtins| builtins.getattr("print"));
        if let Err(error) = print.and_then(|print| print.call1((line,))) {
            error.write_unraisable(py, None);
        }
    });
}

#[pyclass(frozen, module = "tate._native")]
pub struct Basis(GroebnerBasis);

#[pymethods]
impl Basis {
    fn elements(&self) -> Vec<Series> {
        wrap_all(self.0.elements())
    }

    fn is_certified(&self) -> bool {
        self.0.is_certified()
    }

    fn residue_basis(&self, py: Python<'_>) -> PyResult<Vec<Series>> {
        Ok(wrap_all(&interruptible(py, || self.0.residue_basis())?))
    }
}
