"""What the quick check costs: the closed forms on the reference walls, against the release, which had no check.

The release comes from the repository's history. The two run in turn on each wall, so that load slows both alike.
"""

import io
import json
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
from contextlib import ExitStack
from pathlib import Path

from benchmarks import Measure
from support.reference import cases

ROOT = Path(__file__).parents[2]

TIMER = """
import json, sys, time
from earthpress import EarthPressureError, analyse_wall

def once(wall):
    start = time.process_time()
    analyse_wall(wall).to_dict()
    return time.process_time() - start

for line in sys.stdin:
    try:
        print(min(once(json.loads(line)) for _ in range(4)), flush=True)
    except EarthPressureError:
        print(0, flush=True)
"""


def walls(method):
    for case in (*cases("computed-bounds"), *cases("computed-ordinary-walls")):
        wall = case["wall"] | {"method": method}
        if method == "rankine":
            wall["layers"] = [layer | {"delta": 0, "adhesion": 0} for layer in wall["layers"]]
        if "ground" not in wall and not (method == "rankine" and "seismic" in wall):
            yield wall


def seconds(timer, wall):
    print(json.dumps(wall), file=timer.stdin, flush=True)
    return float(timer.stdout.readline())


def run():
    with ExitStack() as stack:
        release = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        archive = subprocess.check_output(["git", "archive", "723ba9e", "service"], cwd=ROOT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(release)
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        timers = [
            stack.enter_context(subprocess.Popen([sys.executable, "-c", TIMER], env=os.environ | path, **pipes))
            for path in ({"PYTHONPATH": str(root / "service")} for root in (release, ROOT))
        ]
        for method in ("rankine", "coulomb"):
            pairs = ([min(seconds(timer, wall) for _ in range(3)) for timer in timers] for wall in walls(method))
            times = [pair for pair in pairs if all(pair)]
            ratios = [now / before for before, now in times]
            note = f"median {statistics.median(ratios):.2f}"
            total = sum(now for _, now in times) / sum(before for before, _ in times)
            yield Measure(f"`{method}` with its check, {len(times)} walls", total, "× the release", 2, note=note)
            longest = max(now for _, now in times) * 1e3
            note = f"{sum(ratio > 2 for ratio in ratios)} are over 2; the longest takes {longest:.1f} ms"
            yield Measure("The worst of those walls", max(ratios), "× the release", 2, note=note)
