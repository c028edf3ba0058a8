"""Speed and memory against their targets. Each `bench_NAME.py` has a `run()` that yields `Measure`s."""

import time
from typing import NamedTuple


class Measure(NamedTuple):
    """One figure. `note` carries its baseline from the same run."""

    name: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None
    note: str = ""

    @property
    def met(self):
        return (self.at_most is None or self.value <= self.at_most) and (
            self.at_least is None or self.value >= self.at_least
        )


def seconds(action, repeat=9, number=1, clock=time.perf_counter):
    """The median time of one call, after one call to warm up."""
    action()
    times = []
    for _ in range(repeat):
        start = clock()
        for _ in range(number):
            action()
        times.append((clock() - start) / number)
    return sorted(times)[repeat // 2]
