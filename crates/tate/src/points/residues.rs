//! The zeros of an ideal modulo π that lie in the residue field.

use padic::ResidueMatrix;
use padic::univariate::Hessenberg;

use crate::{Algebra, FiniteQuotient, GroebnerBasis, Ideal, LogRadii, Result, Series};

/// The coordinates of each, as residues of one digit. `basis` is that of `ideal` modulo π, with
/// integer radii and a finite staircase.
pub(super) fn residue_points(ideal: &Ideal, basis: &GroebnerBasis) -> Result<Vec<Vec<u64>>> {
    let mut points = Vec::new();
    collect(ideal, basis, ideal.algebra().variables().len(), &mut points)?;
    Ok(points)
}

/// The zeros of `basis`, which gives each variable from `free` on one value.
///
/// A simple eigenvalue of a variable belongs to one zero, whose other coordinates its eigenvector
/// holds. A multiple one becomes an equation. So no linear form needs to separate the zeros.
fn collect(
    ideal: &Ideal,
    basis: &GroebnerBasis,
    free: usize,
    points: &mut Vec<Vec<u64>>,
) -> Result<()> {
    let quotient = basis.quotient()?;
    if quotient.degree() == 0 {
        return Ok(());
    }
    let Some(variable) = free.checked_sub(1) else {
        points.push(variables(&quotient)?.words().to_vec());
        return Ok(());
    };
    let form = Hessenberg::new(quotient.multiplication(variable)?)?;
    let mut simple = Vec::new();
    for (root, multiplicity) in form.characteristic()?.residue_roots()? {
        if multiplicity == 1 {
            simple.extend(root);
        } else {
            let slice = with_value(ideal, basis, variable, &root)?;
            collect(ideal, &slice, variable, points)?;
        }
    }
    if !simple.is_empty() {
        let values = (form.eigenvector_products(&variables(&quotient)?, &simple)?).transpose();
        points.extend((0..values.rows()).map(|point| values.row(point).to_vec()));
    }
    Ok(())
}

/// The coordinates in `quotient` of the variables, each scaled to the unit disc.
fn variables(quotient: &FiniteQuotient) -> Result<ResidueMatrix> {
    let (algebra, mut words) = (quotient.algebra(), Vec::new());
    for (x, radius) in (algebra.generators()?.iter()).zip(algebra.log_radii().values()) {
        words.extend(quotient.coordinates(&x.shift(radius.floor())?)?);
    }
    let (rows, columns) = (algebra.variables().len(), quotient.degree());
    Ok(ResidueMatrix::from_words(
        quotient.ring(),
        rows,
        columns,
        words,
    ))
}

/// The basis modulo π of `basis` and `variable - value`, on the unit polydisc.
fn with_value(
    ideal: &Ideal,
    basis: &GroebnerBasis,
    variable: usize,
    value: &[u64],
) -> Result<GroebnerBasis> {
    let algebra = residue_algebra(basis.algebra())?;
    let ring = algebra.field().residue_ring(1)?;
    let constant = algebra.constant(ring.lift(value, 0))?;
    let mut generators: Vec<Series> = vec![algebra.variable(variable)?.try_sub(&constant)?];
    for f in basis.elements() {
        generators.push(algebra.from_residues(f.to_residues(&ring, 0)?, 0, 1.into())?);
    }
    (ideal.configure(Ideal::new(&algebra, generators)?)).groebner_basis_at(1)
}

fn residue_algebra(algebra: &Algebra) -> Result<Algebra> {
    let radii = LogRadii::zeros(algebra.variables().len());
    let builder = algebra.to_builder().log_radii(radii);
    Ok(builder.precision(1).integral(true).build()?)
}
