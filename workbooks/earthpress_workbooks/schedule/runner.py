"""Analysing a schedule's entries and building their workbooks, in order, on one core or several."""

from __future__ import annotations

import gc
import itertools
import logging
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import Any, NamedTuple

from earthpress.errors import Caution, EarthPressureError, Problem
from earthpress.problems import problem_of
from earthpress.results import Result
from earthpress_workbooks import workbook
from earthpress_workbooks.schedule import strengths
from earthpress_workbooks.schedule.entry import Entry
from earthpress_workbooks.schedule.grid import refusal
from earthpress_workbooks.schedule.reader import Schedule

# Starting a process costs about as much as this many walls.
_WALLS_PER_WORKER = 12
# Windows cannot wait on more processes than this.
_MAX_WORKERS = 61


class Outcome(NamedTuple):
    """An entry's result and workbook, or else its problems."""

    result: dict[str, Any] | None = None
    workbook: bytes | None = None
    problems: tuple[Problem, ...] = ()


def cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Job(NamedTuple):
    """`inputs` has one input or, where the soil at `undecided` has two strengths, the drained and the undrained."""

    inputs: list[dict[str, Any]]
    warnings: list[Caution]
    undecided: str = ""

    @classmethod
    def of(cls, entry: Entry) -> _Job:
        if entry.problems or not entry.undecided:
            return cls([] if entry.problems else [entry.given], entry.warnings)
        inputs = [entry.as_strength(undrained) for undrained in (False, True)]
        return cls(inputs, entry.warnings, entry.where((*entry.undecided[0], "su")))


def _worse(analyse: Callable[[Any], Result], job: _Job) -> Result:
    """The result that asks more of the wall, with a warning that gives the other."""
    results, others, errors = {}, {}, []
    for name, given in zip(("drained", "undrained"), job.inputs, strict=True):
        try:
            results[name] = analyse(given)
            others[name] = f"gives: {results[name].report().headline}"
        except EarthPressureError as error:
            errors.append(error)
            others[name] = f"was refused: {error.problems[0].sentence if error.problems else error.message}"
    if not results:
        raise errors[0]
    demand = problem_of(next(iter(results.values())).input).demand
    if demand is None:
        raise refusal([Problem("conflict", f"this soil has two strengths. {strengths.ADVICE}", job.undecided)])
    taken = max(results, key=lambda name: demand(results[name]))
    (other,) = others.keys() - {taken}
    sentence = (
        f"In the schedule: {job.undecided} gives a soil two strengths. The {taken} one was used"
        f"{', since it is the worse' * (not errors)}. The {other} one {others[other]} {strengths.ADVICE}"
    )
    return results[taken].with_warnings([Caution("two_strengths", sentence)])


def _run(analyse: Callable[[Any], Result], job: _Job, workbooks: bool) -> Outcome:
    if not job.inputs:
        return Outcome()
    given = job.inputs[0]
    try:
        result = (_worse(analyse, job) if job.undecided else analyse(given)).with_warnings(job.warnings)
        return Outcome(result.to_dict(), workbook(result) if workbooks else None)
    except EarthPressureError as error:
        return Outcome(problems=error.problems or (Problem(error.code, error.message),))
    except Exception as error:
        # Not even a fault of ours on one entry may cost the user the others.
        logging.getLogger(__name__).exception("%r failed", given.get("name"))
        return Outcome(problems=(Problem("internal_error", f"earthpress failed here ({type(error).__name__})."),))


def run_entries(schedule: Schedule, workbooks: bool, workers: int | None) -> Generator[Outcome, None, None]:
    """Each entry's outcome, which is empty if it could not be read. Only a few are held at a time.

    With `workers` None, a schedule that is long enough to gain from it gets a process for each core.
    """
    entries, analyse = schedule.entries, schedule.problem.analysis.run
    inputs = map(_Job.of, entries)
    if workers is None:
        workers = min(cores(), len(entries) // _WALLS_PER_WORKER)
    workers = min(workers, len(entries), _MAX_WORKERS)
    if workers <= 1:
        yield from (_run(analyse, each, workbooks) for each in inputs)
        return
    # Windows can only spawn, and forking is unsafe in a server that has threads.
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), initializer=_start_worker)
    try:
        jobs = (pool.submit(_run, analyse, each, workbooks) for each in inputs)
        waiting = deque(itertools.islice(jobs, 8 * workers))
        while waiting:
            outcome = waiting.popleft().result()
            waiting.extend(itertools.islice(jobs, 1))
            yield outcome
    except BrokenProcessPool:
        message = "A worker process stopped, perhaps for lack of memory. Try again with fewer workers."
        raise EarthPressureError("worker_stopped", message) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """Leave Ctrl-C to the parent, and end with it even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # A workbook makes many objects and few cycles, so looking for those at the usual rate wastes time.
    gc.set_threshold(10_000)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
