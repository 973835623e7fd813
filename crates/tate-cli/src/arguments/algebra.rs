//! The flags that describe an algebra.

use clap::Args;
use tate::io::{self, FieldBuilder};
use tate::{Algebra, Expression, Field};

use crate::failure::{Context, Failure, Result};

#[derive(Debug, Default, PartialEq, Args)]
#[command(next_help_heading = "Algebra")]
pub struct AlgebraFlags {
    /// The prime p, such as 2 or 2^127-1
    #[arg(short, long, value_name = "P", allow_negative_numbers = true)]
    prime: Option<String>,
    /// Give answers modulo π^N [default: 20]
    #[arg(
        long,
        visible_alias = "precision",
        value_name = "N",
        allow_negative_numbers = true
    )]
    prec: Option<String>,
    /// The variables, greatest first [default: those of the input, in alphabetical order]
    #[arg(long, visible_alias = "variables", value_name = "X,Y")]
    vars: Option<String>,
    /// Work in the ring of integers K°{X} instead of K{X}
    #[arg(long)]
    integral: bool,
    /// One rational for each variable, or one for all [default: 0]
    #[arg(long, value_name = "R,S", allow_hyphen_values = true)]
    log_radii: Option<String>,
    /// The monomial order: degrevlex (the default), deglex, lex, "wdeglex(2,3)", ...
    #[arg(long, value_name = "ORDER")]
    order: Option<String>,
    /// The kind of field: padic (the default), unramified, eisenstein or laurent
    #[arg(long, value_name = "KIND", help_heading = "Field")]
    field: Option<String>,
    /// The name of the field's generator
    #[arg(long, value_name = "NAME", help_heading = "Field")]
    generator: Option<String>,
    /// The generator's minimal polynomial, such as "w^2 - 3"
    #[arg(
        long,
        value_name = "POLYNOMIAL",
        allow_hyphen_values = true,
        help_heading = "Field"
    )]
    modulus: Option<String>,
    /// The degree of an unramified extension with the default modulus
    #[arg(long, value_name = "D", help_heading = "Field")]
    degree: Option<u32>,
    /// Build the field over the unramified extension with this modulus or degree
    #[arg(
        long,
        value_name = "POLYNOMIAL|D",
        allow_hyphen_values = true,
        help_heading = "Field"
    )]
    base: Option<String>,
}

impl AlgebraFlags {
    /// The algebra, with the variables of `expressions` unless they are declared.
    pub fn build<'a>(
        &self,
        expressions: impl IntoIterator<Item = &'a Expression>,
    ) -> Result<Algebra> {
        let field = self.field()?;
        let names = match &self.vars {
            Some(list) => io::parse_variables(list).context("--vars")?,
            None => io::infer_variables(&field, expressions)?,
        };
        let variables = names.len();
        let mut builder = Algebra::builder(field, names).integral(self.integral);
        if let Some(precision) = self.precision()? {
            builder = builder.precision(precision);
        }
        if let Some(radii) = &self.log_radii {
            builder =
                builder.log_radii(io::parse_log_radii(radii, variables).context("--log-radii")?);
        }
        if let Some(order) = &self.order {
            builder = builder.order(io::parse_order(order).context("--order")?);
        }
        Ok(builder.build()?)
    }

    /// The algebra of a JSON problem, of which a flag may change the precision alone.
    pub fn adjust(&self, algebra: &Algebra) -> Result<Algebra> {
        if *self
            != (Self {
                prec: self.prec.clone(),
                ..Self::default()
            })
        {
            return Err(Failure::input(
                "a JSON problem names its own algebra; only --prec may change it",
            ));
        }
        Ok(algebra.with_precision(self.precision()?.unwrap_or(algebra.precision()))?)
    }

    fn precision(&self) -> Result<Option<u32>> {
        self.prec
            .as_deref()
            .map(io::parse_precision)
            .transpose()
            .context("--prec")
    }

    fn field(&self) -> Result<Field> {
        let Some(prime) = &self.prime else {
            return Err(Failure::input("no prime is given; add one, as in `-p 2`"));
        };
        let prime = io::parse_prime(prime).context("-p")?;
        let mut builder = FieldBuilder::new(prime.clone());
        if let Some(kind) = &self.field {
            builder = builder.kind(kind);
        }
        if let Some(name) = &self.generator {
            builder = builder.generator(name);
        }
        if let Some(modulus) = &self.modulus {
            builder = builder.modulus(modulus);
        }
        if let Some(degree) = self.degree {
            builder = builder.degree(degree);
        }
        if let Some(text) = &self.base {
            let base = FieldBuilder::new(prime).kind("unramified");
            let base = match text.trim().parse() {
                Ok(degree) => base.degree(degree),
                Err(_) => base.modulus(text),
            };
            builder = builder.base(base.build().context("--base")?);
        }
        Ok(builder.build()?)
    }
}
