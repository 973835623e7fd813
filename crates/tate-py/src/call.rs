//! Calls into the library: its errors become exceptions, and Ctrl-C stops the long ones.

use std::panic;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::{
    PyArithmeticError, PyMemoryError, PyTimeoutError, PyValueError, PyZeroDivisionError,
};
use pyo3::prelude::*;
use tate::{Budget, Error, ErrorKind, Interrupted, padic, series};

const SIGNAL_POLL: Duration = Duration::from_millis(50);
/// That of a main thread, which is what the library's limits on nesting assume.
const STACK_BYTES: usize = 8 << 20;

pyo3::create_exception!(
    tate,
    PrecisionError,
    PyArithmeticError,
    "The digits that are known do not settle the question."
);

/// The exception for an error of any crate of the library.
pub fn raise(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    let message = error.to_string();
    match (error.kind(), error) {
        (_, Error::Series(series::Error::Field(padic::Error::DivisionByZero))) => {
            PyZeroDivisionError::new_err(message)
        }
        (ErrorKind::Precision, _) => PrecisionError::new_err(message),
        (ErrorKind::Interrupted(Interrupted::Timeout), _) => PyTimeoutError::new_err(message),
        (ErrorKind::Interrupted(Interrupted::Memory), _) => PyMemoryError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}

/// Runs `work` without the GIL, and cancels it when a signal handler raises.
///
/// Python runs its handlers on the main thread only, so the work goes to another one.
pub fn interruptible<T: Send, E: Into<Error> + Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, E> + Send,
) -> PyResult<T> {
    let budget = &Budget::unlimited();
    py.detach(|| {
        thread::scope(|scope| {
            let (alive, ended) = mpsc::channel::<()>();
            let worker = thread::Builder::new().stack_size(STACK_BYTES);
            let worker = worker.spawn_scoped(scope, move || {
                let _alive = alive;
                budget.scope(work)
            })?;
            while ended.recv_timeout(SIGNAL_POLL) == Err(RecvTimeoutError::Timeout) {
                Python::attach(|py| py.check_signals()).inspect_err(|_| budget.cancel())?;
            }
            let result = worker
                .join()
                .unwrap_or_else(|payload| panic::resume_unwind(payload));
            result.map_err(raise)
        })
    })
}
