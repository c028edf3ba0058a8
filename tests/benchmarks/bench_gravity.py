"""Processor time for a gravity wall under every combination of DA1, beside the wall solver's for one plane."""

import time

import earthpress as ep
from benchmarks import Measure, seconds
from earthpress.gravity.problem import GRAVITY_WALL
from support.gravity import wall

SLOPED = GRAVITY_WALL.example
PLANE = {
    "height": 6.8,
    "theta": 15,
    "surcharge": 10,
    "layers": [{"thickness": 15, "gamma": 18, "phi": 32, "delta": 15}],
}


def run():
    def time_of(given, **options):
        return seconds(lambda: ep.check_gravity_wall(given).to_dict(), clock=time.thread_time, **options) * 1e3

    def cases(given):
        return f"{ep.check_gravity_wall(given).cases_tried} cases"

    plane = seconds(lambda: ep.analyse_wall(PLANE), number=10, clock=time.thread_time) * 1e3
    note = f"{cases(SLOPED)}; the wall solver takes {plane:.2f} ms for one plane"
    yield Measure(
        "Gravity wall under DA1, with a slope and a surcharge", time_of(SLOPED, repeat=31), "ms", 10, note=note
    )
    wet = wall(SLOPED, retained__water={"depth": 4}, retained__seismic={"kh": 0.1})
    yield Measure("The same with water and an earthquake", time_of(wet), "ms", note=cases(wet))
    yield Measure("The first, with its least heel", time_of(wall(SLOPED, least_heel=True), repeat=3), "ms")
