//! Timing a program on a problem.

use std::time::Duration;

use anyhow::{Context, Result};

use super::{Bench, Job, Named, Task};
use crate::peers::Peer;
use crate::process::{Measurement, Time};

/// How often each of two programs is timed, where a slow spell of the machine could decide a ratio.
const TURNS: usize = 7;

#[derive(Clone, Copy, Debug)]
pub enum Program {
    Ours(Job),
    Theirs(Peer),
}

impl Program {
    /// Our basis on one thread.
    pub fn basis() -> Self {
        Self::Ours(Job::new(Task::Basis))
    }

    fn key(self, named: &Named) -> (String, String) {
        (format!("{self:?}"), named.problem.to_string())
    }
}

impl Bench<'_> {
    pub(super) fn basis(&mut self, named: &Named) -> Result<Measurement> {
        self.recall(Program::basis(), named, self.arguments.limit)
    }

    pub(super) fn ours(&mut self, job: Job, named: &Named, limit: Duration) -> Result<Measurement> {
        self.recall(Program::Ours(job), named, limit)
    }

    /// A peer's measurement; none without the peers.
    pub(super) fn theirs(
        &mut self,
        peer: Peer,
        named: &Named,
        limit: Duration,
    ) -> Result<Option<Measurement>> {
        let has_peers = self.peers.is_some();
        has_peers
            .then(|| self.recall(Program::Theirs(peer), named, limit))
            .transpose()
    }

    /// The best of each, when they take turns.
    pub(super) fn in_turns(&mut self, sides: [(Program, &Named); 2]) -> Result<[Measurement; 2]> {
        let limit = self.arguments.limit;
        let [first, second] = sides.map(|(program, named)| self.measure(program, named, limit));
        let mut best = [first?, second?];
        for _ in 1..TURNS {
            for (best, (program, named)) in best.iter_mut().zip(sides) {
                if let Time::Seconds(record) = best.time
                    && let turn = self.measure(program, named, limit)?
                    && let Time::Seconds(seconds) = turn.time
                {
                    if turn.value("digest") != best.value("digest") {
                        self.faults.push(format!("{} has two answers", named.name));
                    }
                    if seconds < record {
                        *best = turn;
                    }
                }
            }
        }
        for (best, (program, named)) in best.iter().zip(sides) {
            self.measured.insert(program.key(named), best.clone());
        }
        Ok(best)
    }

    fn recall(&mut self, program: Program, named: &Named, limit: Duration) -> Result<Measurement> {
        let key = program.key(named);
        // Our runs are short, so each table makes its own: the machine's speed drifts within minutes.
        if let (Program::Theirs(_), Some(known)) = (program, self.measured.get(&key)) {
            return Ok(known.clone());
        }
        let measurement = self.measure(program, named, limit)?;
        self.measured.insert(key, measurement.clone());
        Ok(measurement)
    }

    fn measure(&mut self, program: Program, named: &Named, limit: Duration) -> Result<Measurement> {
        let measurement = match program {
            Program::Ours(job) => job.measure(&named.problem, limit)?,
            Program::Theirs(peer) => {
                let peers = self.peers.as_ref().context("the peers are not installed")?;
                peers.measure(peer, &named.problem, limit)?
            }
        };
        if measurement.time == Time::Failed {
            let (name, reason) = (&named.name, measurement.last_line());
            match program {
                Program::Ours(_) => self.faults.push(format!("{name} failed: {reason}")),
                Program::Theirs(peer) => eprintln!("{peer:?} on {name}: {reason}"),
            }
        }
        Ok(measurement)
    }
}
