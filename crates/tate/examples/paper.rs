//! The demo that ends Caruso, Vaccon and Verron's *Gröbner bases over Tate algebras*.
//!
//! Run it with `cargo run -p tate --example paper`.

use tate::{Algebra, Field, Ideal, Prime, PrintMode, Result, Series, print};

fn main() -> Result<()> {
    println!("{}", demo()?.join("\n"));
    Ok(())
}

/// The lines that the demo prints.
pub fn demo() -> Result<Vec<String>> {
    let digits = |f: &Series| print(f, PrintMode::Digits);
    let listed = |basis: &[Series]| {
        basis
            .iter()
            .map(|g| format!("  {}", digits(g)))
            .collect::<Vec<_>>()
    };

    let field = Field::padic(Prime::new(2u32)?);
    let algebra = Algebra::builder(field, ["x", "y"]).precision(5).build()?;
    let integers = algebra.integer_ring();
    let mut lines = vec![format!("A = {algebra}"), format!("Ao = {integers}")];

    let (x, y) = (&algebra.variable(0)?, &algebra.variable(1)?);
    let f = 2 * x.pow(2)? + 5 * x * y.pow(2)?;
    let g = 4 + 2 * x.pow(2)? * y;
    let logarithm = (1 + &g).log()?;
    lines.push(format!("f + g = {}", digits(&(&f + &g))));
    lines.push(format!("1/(1 + g) = {}", digits(&(1 + &g).inverse()?)));
    lines.push(format!("log(1 + g) = {}", digits(&logarithm)));

    // The paper's coefficients have five significant digits. With exact f and g, no digit is lost.
    let generators = [f.truncate(5.into())?, g.truncate(6.into())?];
    let ideal = Ideal::new(&algebra, generators.clone())?;
    lines.push("basis of J = (f, g):".into());
    lines.extend(listed(ideal.groebner_basis()?.elements()));
    let combination = algebra.random(1, 3, 5)? * &f + algebra.random(2, 3, 5)? * &g;
    lines.push(format!("a*f + b*g in J: {}", ideal.contains(&combination)?));
    lines.push(format!("log(1 + g) in J: {}", ideal.contains(&logarithm)?));

    let integral = Ideal::new(&integers.with_precision(6)?, generators)?;
    lines.push("basis of Jo = (f, g):".into());
    lines.extend(listed(integral.groebner_basis()?.elements()));
    lines.push(format!("g/2 in Jo: {}", integral.contains(&g.shift(-1)?)?));
    Ok(lines)
}
