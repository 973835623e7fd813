//! msolve's F4 modulo p.

use std::time::Duration;

use anyhow::Result;
use serde_json::Value;

use super::{Peers, joined, own_folder};
use crate::files;
use crate::process::{self, Measurement, Time};

/// The lines of msolve's log just before and just after its F4.
const BEFORE: &str = "Legend for f4";
const AFTER: &str = "---------------- TIMINGS";

impl Peers {
    /// Times the reduced basis of the generators modulo p.
    pub(super) fn msolve(&self, problem: &Value, limit: Duration) -> Result<Measurement> {
        let variables = joined(problem, "variables").replace('\n', "");
        let (prime, generators) = (&problem["field"]["p"], joined(problem, "generators"));
        let input = own_folder().join("system.ms");
        files::write(&input, &format!("{variables}\n{prime}\n{generators}\n"))?;

        let (mut runs, mut spent, mut best) = (0, 0.0, f64::INFINITY);
        loop {
            let mut command = self.program("msolve");
            command
                .args(["-g", "2", "-t", "1", "-v", "2", "-o", "/dev/null", "-f"])
                .arg(&input);
            let mut run = process::measure_from(BEFORE, command, String::new(), limit)?;
            let Some(seconds) = seconds_in_f4(&run) else {
                return Ok(run);
            };
            (runs, spent, best) = (runs + 1, spent + seconds, best.min(seconds));
            if !process::run_again(runs, spent) {
                run.time = Time::Seconds(best);
                return Ok(run);
            }
        }
    }
}

/// msolve rounds its time to 10 ms; the moments at which its log arrives refine that figure.
fn seconds_in_f4(run: &Measurement) -> Option<f64> {
    let moment = |mark| Some(run.lines.iter().find(|(_, line)| line.starts_with(mark))?.0);
    let observed = (moment(AFTER)? - moment(BEFORE)?).as_secs_f64();
    let reported = run.value("overall(elapsed)")?.split_whitespace().next()?;
    let reported: f64 = reported.parse().ok()?;
    Some(observed.clamp(reported - 0.005, reported + 0.005))
}
