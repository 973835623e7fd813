"""Find the 3-torsion of a Tate curve in the unit disc, for many primes, on a Dask cluster.

Run it with `pip install "dask[distributed]"`, then `python dask_sweep.py`. Ideals go to the
workers and points come back as they are, because they pickle.
"""

import tate
from dask.distributed import Client, LocalCluster

PRIMES = [2, 3, 5, 7, 11, 13]


def torsion_ideal(p: int, digits: int = 8) -> tate.TateAlgebraIdeal:
    """The points of order 3 on y² + xy = x³ + a4·x + a6, the Tate curve with q = p."""
    A = tate.TateAlgebra(tate.Qp(p, digits, print_mode="canonical"), names="x,y")
    x, y = A.gens()

    def s(k: int) -> tate.TateAlgebraElement:
        return A.sum(A(n**k * p**n) / (1 - p**n) for n in range(1, 2 * digits))

    a4 = (-5 * s(3)).add_bigoh(2 * digits)
    a6 = (-(5 * s(3) + 7 * s(5)) / 12).add_bigoh(2 * digits)
    curve = y**2 + x * y - x**3 - a4 * x - a6
    division_polynomial = 3 * x**4 + x**3 + 6 * a4 * x**2 + 12 * a6 * x + a6 - a4**2
    return A.ideal(curve, division_polynomial)


def solve(ideal: tate.TateAlgebraIdeal) -> tate.Variety:
    """The points over Q_p. Each worker has one core, so it takes one thread."""
    with tate.options(threads=1, timeout=60):
        return ideal.variety()


def describe(p: int, points: tate.Variety) -> str:
    """One line of the report."""
    return f"p = {p}: {points.in_extensions} of {points.degree} in extensions; in Q_p, {points}"


def main() -> None:
    """Sweep over the primes on this machine; `Client(address)` would use another cluster."""
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with cluster, Client(cluster) as client:
        results = client.gather(client.map(solve, [torsion_ideal(p) for p in PRIMES]))
    for p, points in zip(PRIMES, results, strict=True):
        print(describe(p, points))


if __name__ == "__main__":
    main()
