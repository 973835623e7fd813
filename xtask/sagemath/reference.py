"""Solve problems with SageMath: `reference.py SECONDS`, with a JSON list on standard input.

Prints the version and algorithm, then a JSON line for each problem: its answer in canonical text,
or `{"unsolved": reason}`.
"""

import json
import multiprocessing
import sys
from importlib.metadata import version
from multiprocessing.connection import Connection

from canonical import Canonical
from setting import Json, Setting, UnsupportedError

ALGORITHM = "buchberger"
# Coefficients are capped in relative precision; the cap must never be what limits an answer.
SPARE_DIGITS = 100


def attempt(problem: Json, margin: int) -> Json | None:
    """The answer computed with `margin` more digits, unless SageMath loses more than these."""
    digits = problem.get("precision", 20)
    setting = Setting(problem, digits + margin, SPARE_DIGITS)
    canonical = Canonical(setting, digits)
    asked = {
        key: [setting.series(text) for text in problem[key]]
        for key in ("reduce", "contains", "evaluate")
        if key in problem
    }
    everything = [series for answers in asked.values() for series in answers]
    ideal = setting.ideal(problem.get("generators", []))
    found = [g for g in ideal.groebner_basis(algorithm=ALGORITHM) if g]

    # Over K, a denominator in a question costs as many digits of the basis.
    loss = 0 if setting.integral else -min([0, *(series.valuation() for series in everything)])
    if any(canonical.known_precision(g) < digits + loss for g in found):
        return None
    if any(canonical.known_precision(series) < digits for series in everything):
        return None

    basis = [canonical.monic(g) for g in found]
    answer: Json = {"basis": [canonical.text(g) for g in canonical.reduced_basis(basis)]}
    for key, all_series in asked.items():
        answer[key] = []
        for series in all_series:
            terms = canonical.terms(series)
            if key == "evaluate":
                answer[key].append(canonical.text(terms))
            elif key == "reduce":
                answer[key].append(canonical.text(canonical.normal_form(terms, basis)))
            else:
                in_ring = not setting.integral or series.valuation() >= 0
                answer[key].append(bool(in_ring and not canonical.normal_form(terms, basis)))
    return answer


def solve(problem: Json) -> Json:
    """Raise the working precision until every digit asked for is known."""
    if "base" in problem["field"]:
        raise UnsupportedError("a tower of extensions")
    if any("O(" in text for text in problem.get("generators", [])):
        raise UnsupportedError("inexact generators")
    # Over K an element can hide as far down as the valuations of the input go.
    setting = Setting(problem, problem.get("precision", 20), SPARE_DIGITS)
    generators = [setting.series(text) for text in problem.get("generators", [])]
    depth = max((abs(term.valuation()) for f in generators for term in f.terms()), default=0)
    margin = 0 if setting.integral else int(depth)
    while (answer := attempt(problem, margin)) is None:
        margin = 2 * margin + 2
    return answer


def solve_and_send(problem: Json, parent: Connection) -> None:
    """Run in a child process, which may be killed or crash."""
    try:
        parent.send(solve(problem))
    except UnsupportedError as missing:
        parent.send({"unsolved": str(missing)})
    except Exception as error:
        parent.send({"unsolved": f"{type(error).__name__}: {error}"})


def solve_within(problem: Json, seconds: float) -> Json:
    """The answer, or why there is none."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    fork = multiprocessing.get_context("fork")
    child = fork.Process(target=solve_and_send, args=(problem, sender))
    child.start()
    sender.close()
    try:
        return receiver.recv() if receiver.poll(seconds) else {"unsolved": "time limit"}
    except EOFError:
        return {"unsolved": "SageMath crashed"}
    finally:
        child.kill()
        child.join()


def main() -> None:
    """Answer the problems on standard input, in order."""
    problems = json.load(sys.stdin)
    print(json.dumps({"version": version("passagemath-pari"), "algorithm": ALGORITHM}), flush=True)
    for problem in problems:
        print(json.dumps(solve_within(problem, float(sys.argv[1]))), flush=True)


if __name__ == "__main__":
    main()
