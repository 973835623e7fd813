"""Threads, limits and proofs: the options that every computation obeys."""

import contextlib
import os
from collections.abc import Iterator
from contextvars import ContextVar
from datetime import timedelta
from typing import NamedTuple, TypedDict, Unpack

from ._numbers import bounded

# SageMath's algorithms, in lower case, and the engine that answers to each.
_ENGINES = {
    "f4": "f4",
    "vapote": "f4",
    "pote": "f4",
    "buchberger": "buchberger",
    "buchberger-integral": "buchberger",
}


class RunOptions(TypedDict, total=False):
    """The options but `algorithm`, which `groebner_basis` takes by position."""

    threads: int | None
    timeout: float | None
    max_memory: int | None
    prove: bool
    verbose: int


class Options(RunOptions, total=False):
    """How to compute.

    `threads`: at most so many; `None` is RAYON_NUM_THREADS, or else every core.
    `timeout`: seconds for each computation, and then `TimeoutError`.
    `max_memory`: bytes of the whole process, and then `MemoryError`.
    `prove`: go on until each basis and membership is proved, or say why it cannot be.
    `verbose`: print the progress.
    `algorithm`: "F4" or "buchberger", which give the same answers.
    """

    algorithm: str


class Settings(NamedTuple):
    """The options once they are checked, as src/call.rs reads them."""

    algorithm: str
    threads: int
    timeout: timedelta | None
    max_memory: int | None
    prove: bool
    verbose: bool


_defaults: Options = {
    "threads": None,
    "timeout": None,
    "max_memory": None,
    "prove": False,
    "verbose": 0,
    "algorithm": "F4",
}
_overrides: ContextVar[Options | None] = ContextVar("tate.options", default=None)


def get_options() -> Options:
    """The options that a computation would obey here."""
    return _defaults | (_overrides.get() or Options())


def set_options(**changes: Unpack[Options]) -> None:
    """Change the `Options` of the whole process. `None` lifts a limit.

    >>> tate.set_options(timeout=60)
    >>> tate.get_options()["timeout"]
    60
    >>> tate.set_options(timeout=None)
    """
    _settings(_defaults | changes)
    _defaults.update(changes)


@contextlib.contextmanager
def options(**changes: Unpack[Options]) -> Iterator[None]:
    """Change the `Options` inside a `with` block, for this thread only.

    >>> with tate.options(threads=1, timeout=60):
    ...     x**3 in A.ideal(x**2 - y, x * y)
    True
    """
    _settings(_defaults | changes)
    token = _overrides.set((_overrides.get() or Options()) | changes)
    try:
        yield
    finally:
        _overrides.reset(token)


def current_settings() -> Settings:
    """What the native module asks for when it starts a computation."""
    return _settings(get_options())


def _settings(given: Options) -> Settings:
    if unknown := given.keys() - _defaults.keys():
        raise TypeError(f"unknown option {min(unknown)!r}; expected one of {list(_defaults)}")
    algorithm, threads = given["algorithm"], given["threads"]
    timeout, memory = given["timeout"], given["max_memory"]
    engine = _ENGINES.get(str(algorithm).lower())
    if engine is None:
        raise ValueError(f"unknown algorithm {algorithm!r}; expected one of {list(_ENGINES)}")
    if timeout is not None and not 0 <= timeout < 2**32:
        raise ValueError("timeout must be at least 0 and below 2^32 seconds")
    return Settings(
        engine,
        0 if threads is None else min(bounded(threads, "threads", least=1), os.cpu_count() or 1),
        None if timeout is None else timedelta(seconds=float(timeout)),
        None if memory is None else bounded(memory, "max_memory", bits=64),
        bool(given["prove"]),
        bool(given["verbose"]),
    )
