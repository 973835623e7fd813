"""Time one task in SageMath: `timing.py TASK REPEAT_FOR LEAST_RUNS PATIENCE`.

Reads a JSON problem on standard input, and prints what `xtask/src/process.rs` expects.
"""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

from setting import Json, Setting


def prepare(task: str, problem: Json) -> Callable[[], Any]:
    """Build the input, and return the computation to time."""
    setting = Setting(problem, problem["precision"])
    if task in ("vapote", "buchberger", "bridge"):
        ideal = setting.ideal(problem["generators"])
        # Each run takes a new ideal, since SageMath caches the basis.
        ring, generators = ideal.ring(), ideal.gens()
        if task == "bridge":
            from tate.sage import groebner_basis

            return lambda: groebner_basis(ring.ideal(generators), threads=1)
        algorithm = "VaPoTe" if task == "vapote" else task
        return lambda: ring.ideal(generators).groebner_basis(algorithm=algorithm)
    f, *others = (setting.series(text).add_bigoh(setting.precision) for text in problem["evaluate"])
    return {
        "product": lambda: f * others[0],
        "inverse": f.inverse_of_unit,
        "log": f.log,
        "exp": f.exp,
    }[task]


def main() -> None:
    """Run the task until enough time has been spent."""
    compute = prepare(sys.argv[1], json.load(sys.stdin))
    print("ready", flush=True)
    repeat_for, least_runs, patience = map(float, sys.argv[2:])
    runs, spent = 0, 0.0
    while spent < repeat_for or (runs < least_runs and spent < patience):
        start = time.perf_counter()
        compute()
        seconds = time.perf_counter() - start
        runs, spent = runs + 1, spent + seconds
        print(f"time {seconds:.7f}", flush=True)


if __name__ == "__main__":
    main()
