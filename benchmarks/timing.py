"""Times work in multiples of `python -c "import cadquery"`, so that figures carry from one machine to another."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from statistics import median
from tempfile import TemporaryDirectory


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def python(*arguments: str) -> None:
    """Run a new interpreter to its end."""
    subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)


@cache
def yardstick() -> float:
    """The median of five imports."""
    return median(seconds(lambda: python("-c", "import cadquery")) for _ in range(5))


@contextmanager
def empty_cache() -> Iterator[None]:
    """For this process and those that it starts."""
    before = os.environ.get("MECHWRIGHT_CACHE")
    with TemporaryDirectory() as os.environ["MECHWRIGHT_CACHE"]:
        try:
            yield
        finally:
            os.environ["MECHWRIGHT_CACHE"] = before or ""


def report(title: str, taken: float, budget: float | None = None) -> bool:
    """Print a time, and say whether it is within its budget of imports."""
    ratio = taken / yardstick()
    print(
        f"{title}: {taken:.1f} s, {ratio:.{1 if ratio >= 1 else 2}f} imports of {yardstick():.2f} s"
        + f"; at most {budget}" * bool(budget)
    )
    return budget is None or ratio <= budget
