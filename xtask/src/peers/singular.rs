//! Singular's `std` over Z/p^N.

use std::time::Duration;

use anyhow::Result;
use serde_json::Value;

use super::{Peers, joined};
use crate::process::{self, LEAST_RUNS, Measurement, PATIENCE, REPEAT_FOR};

impl Peers {
    /// Times a basis of the same ideal of Z/p^N\[X\], for Singular's degree order.
    pub(super) fn singular(&self, problem: &Value, limit: Duration) -> Result<Measurement> {
        let (prime, digits) = (&problem["field"]["p"], &problem["precision"]);
        let (variables, generators) = (joined(problem, "variables"), joined(problem, "generators"));
        let (repeat_for, patience) = (REPEAT_FOR * 1e6, PATIENCE * 1e6);
        // After an error Singular goes on, so a time counts only beside a basis.
        let script = format!(
            r#"system("--ticks-per-sec", 1000000);
            ring residues = (integer, {prime}, {digits}), ({variables}), dp;
            ideal generators = {generators};
            ideal basis; int runs; int spent; int micros;
            print("ready");
            while (spent < {repeat_for:.0} || (runs < {LEAST_RUNS} && spent < {patience:.0})) {{
                micros = rtimer; basis = std(generators); micros = rtimer - micros;
                if (size(basis) == 0) {{ quit; }}
                runs++; spent = spent + micros;
                print("time " + string(micros) + "e-6");
            }}
            quit;
            "#
        );
        let mut command = self.program("Singular");
        command.args(["--quiet", "--no-rc", "--no-tty", "--no-stdlib", "--no-warn"]);
        process::measure(command, script, limit)
    }
}
