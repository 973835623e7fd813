//! `tate plot`: pictures, as SVG.

use super::ideal_of;
use crate::arguments::PlotArguments;
use crate::failure::{Failure, Result};
use crate::input::read_ideal;
use crate::session::Session;
use crate::staircase;

pub fn plot(arguments: &PlotArguments, session: &Session) -> Result<String> {
    let problem = read_ideal(&arguments.ideal, &[], session)?;
    let variables = problem.algebra().variables().len();
    if variables != 2 {
        return Err(Failure::input(format_args!(
            "a staircase is drawn in two variables, and the algebra has {variables}; --vars x,y declares them"
        )));
    }
    staircase::draw(&ideal_of(&problem, session)?.groebner_basis()?)
}
