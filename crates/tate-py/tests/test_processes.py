"""Pickles, threads, signals and other processes."""

import json
import multiprocessing
import pickle
import runpy
import signal
import subprocess
import sys
import threading
from fractions import Fraction
from pathlib import Path

import pytest
import tate

FIELDS = [
    tate.Qp(2**127 - 1, 3, print_mode="terse"),
    tate.Qq(9, 4),
    tate.Qp(5, 3).extension([-5, 0, 1], names="w"),
    tate.Qq(4, 3).extension("w^2 - 2*a"),
    tate.LaurentSeriesField(4, 6),
]


def cyclic(n, p, digits):
    A = tate.TateAlgebra(tate.Qp(p, digits), names=[f"x{k}" for k in range(n)])
    sums = (
        " + ".join("*".join(f"x{(start + k) % n}" for k in range(d)) for start in range(n))
        for d in range(1, n)
    )
    return A.integer_ring().ideal([*sums, "*".join(A.variable_names()) + " - 1"])


def endless():
    return cyclic(11, 3, 50)


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_everything_pickles(K):
    A = tate.TateAlgebra(K, log_radii=[Fraction(1, 2), -1], names="x,y", order="wdeglex(1,2)")
    f = A.random_element(seed=1) + K.gen()
    objects = [K, K.gen(), K(1, 2), A, A.integer_ring(), A.monoid_of_terms(), f, f.add_bigoh(2)]
    for original in [*objects, f.leading_term(), A.ideal(f), A.integer_ring().ideal([])]:
        copy = pickle.loads(pickle.dumps(original))
        assert (type(copy), repr(copy)) == (type(original), repr(original))
        assert copy == original
    assert json.loads(f.to_json())["format"] == 1 and f.to_json().encode() in pickle.dumps(f)


def test_a_precision_error_pickles():
    assert type(pickle.loads(pickle.dumps(tate.PrecisionError("why")))) is tate.PrecisionError


@pytest.mark.parametrize("algorithm", ["F4", "buchberger"])
def test_ctrl_c_stops_a_basis_while_other_threads_run(algorithm):
    # The timer's thread can send the signal only if the computation has released the GIL.
    J = endless()
    timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
    # SageMath, once imported, has a handler of its own.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            J.groebner_basis(algorithm=algorithm, timeout=120)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert len(J.ring().ideal(J.gens()[:2]).groebner_basis()) == 2


def test_limits():
    with pytest.raises(TimeoutError):
        endless().groebner_basis(timeout=0.1)
    with pytest.raises(MemoryError):
        endless().groebner_basis(max_memory=1)


def basis_on_two_threads(J):
    return J.groebner_basis(threads=2)


def test_a_forked_process_computes_after_its_parent_used_threads():
    """SageMath's `@parallel` forks, and a child has none of its parent's threads."""
    expected = basis_on_two_threads(cyclic(6, 65521, 2))
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(basis_on_two_threads, [cyclic(6, 65521, 2)]).get(30) == expected


def test_the_dask_example_agrees_with_one_process():
    example = Path(__file__).parents[1] / "examples" / "dask_sweep.py"
    run = subprocess.run([sys.executable, example], capture_output=True, text=True, timeout=300)
    assert run.returncode == 0, run.stderr
    sweep = runpy.run_path(str(example))
    # The 8 points of order 3 are integral, but for the two in μ_3 when p = 3.
    assert run.stdout.splitlines() == [
        f"p = {p}: {6 if p == 3 else 8} points; {sweep['torsion_ideal'](p).groebner_basis()[-1]}"
        for p in sweep["PRIMES"]
    ]
