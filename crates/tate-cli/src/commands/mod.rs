//! What each command does.

mod batch;
mod divide;
mod documents;
mod info;

use std::sync::Arc;

use clap::CommandFactory;
use clap_complete::Shell;
use tate::{Answer, Expression, Ideal, Options, Problem};

use crate::arguments::{Arguments, Command, IdealArguments, PrintFlags, Question};
use crate::failure::{Failure, Result};
use crate::input::{read_ideal, read_series};
use crate::session::Session;
use crate::staircase;
use crate::text::Page;

pub fn execute(command: Command, session: &Arc<Session>) -> Result<()> {
    session.output().probe()?;
    let text = match command {
        Command::Run(arguments) => return documents::run(arguments, session),
        Command::Check { files } => return documents::check(files, session),
        Command::Gb { ideal, print } => respond(
            &read_ideal(&ideal, &[], session)?,
            print,
            session,
            Page::basis,
        ),
        Command::Eval { expressions, print } => evaluate(&expressions, print, session),
        Command::Reduce(question) => {
            ask(&question, Problem::with_reduce, session, |page, answer| {
                page.series(answer.reduce());
            })
        }
        Command::Contains(question) => ask(
            &question,
            Problem::with_contains,
            session,
            |page, answer| {
                answer
                    .contains()
                    .iter()
                    .for_each(|is_member| page.line(is_member));
            },
        ),
        Command::Divide { question, basis } => divide::divide(&question, basis, session),
        Command::Info { ideal, json } => info::info(&ideal, json, session),
        Command::Plot(ideal) => plot(&ideal, session),
        Command::Completions { shell } => Ok(completions(shell)),
    }?;
    session.print(&text)?;
    session.finish()
}

/// Solves `problem`, and gives the whole answer in JSON or the part that `show` writes.
fn respond(
    problem: &Problem,
    flags: PrintFlags,
    session: &Session,
    show: fn(&mut Page, &Answer),
) -> Result<String> {
    let answer = solve(problem, flags, session, &session.start())?;
    if flags.json {
        return Ok(answer.to_json() + "\n");
    }
    let mut page = Page::new(problem.algebra(), flags);
    show(&mut page, &answer);
    Ok(page.finish(answer.certified(), answer.statistics()))
}

fn solve(
    problem: &Problem,
    flags: PrintFlags,
    session: &Session,
    options: &Options,
) -> Result<Answer> {
    let solve = if flags.stats {
        tate::solve_timed
    } else {
        tate::solve
    };
    Ok(solve(problem, session.algorithm(), options)?)
}

fn ask(
    question: &Question,
    pose: fn(Problem, Vec<Expression>) -> Problem,
    session: &Session,
    show: fn(&mut Page, &Answer),
) -> Result<String> {
    let series = read_series(&question.series)?;
    let problem = pose(read_ideal(&question.ideal, &series, session)?, series);
    respond(&problem, question.print, session, show)
}

fn evaluate(arguments: &IdealArguments, flags: PrintFlags, session: &Session) -> Result<String> {
    let list = read_ideal(arguments, &[], session)?;
    let problem = Problem::new(list.algebra().clone()).with_evaluate(list.generators().to_vec());
    respond(&problem, flags, session, |page, answer| {
        page.series(answer.evaluate())
    })
}

fn plot(arguments: &IdealArguments, session: &Session) -> Result<String> {
    let problem = read_ideal(arguments, &[], session)?;
    let variables = problem.algebra().variables().len();
    if variables != 2 {
        return Err(Failure::input(format_args!(
            "a staircase is drawn in two variables, and the algebra has {variables}; --vars x,y declares them"
        )));
    }
    staircase::draw(&ideal_of(&problem, session)?.groebner_basis()?)
}

fn ideal_of(problem: &Problem, session: &Session) -> Result<Ideal> {
    let options = session.start();
    let ideal = Ideal::from_expressions(problem.algebra(), problem.generators())?;
    Ok(ideal
        .with_algorithm(session.algorithm())
        .with_options(options))
}

fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "tate", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}
