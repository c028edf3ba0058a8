"""Reading a schedule of three-layer walls into inputs, with no analysis, in processor time."""

import io
import time
import timeit

from openpyxl import load_workbook

from benchmarks import Measure
from earthpress_workbooks.schedule import read_schedule
from support.schedules import as_csv, as_xlsx, three_layer_walls


def best(*works):
    """They take turns, so that a change in the machine's load falls on all alike."""
    rounds = [[timeit.timeit(work, timer=time.process_time, number=1) for work in works] for _ in range(15)]
    return [min(times) for times in zip(*rounds, strict=True)]


def run():
    rows = three_layer_walls(500)
    sheet, text = as_xlsx(rows), as_csv(rows)
    readers = (lambda data=data: [e.given for e in read_schedule(data).entries] for data in (sheet, text))
    whole, plain, cells = best(*readers, lambda: list(load_workbook(io.BytesIO(sheet), read_only=True).active.values))
    note = f"{whole:.2f} s from .xlsx and {plain:.2f} s from CSV; openpyxl's values alone {cells:.2f} s"
    yield Measure("Reading 500 walls", whole / cells, "× openpyxl", 2, note=note)
