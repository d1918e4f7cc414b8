#!/usr/bin/env python3
"""Times swarf-cli on plates of 1,000 and 10,000 holes. Usage: benchmark.py SWARF_CLI step|igs|dxf

It fails on a wrong report, or if the cost grows nearer to the square of the holes than in step with them.
"""
import json
import pathlib
import subprocess
import sys
import tempfile
import time

import plates

RUNS = 3
MOST_GROWTH = 30


def measure(*arguments):
    """(seconds, peak MB, the JSON printed) of the quickest run."""
    runs = []
    for _ in range(RUNS):
        start = time.perf_counter()
        done = subprocess.run(["/usr/bin/time", "--format=%M", program, *arguments], capture_output=True, check=True)
        runs.append((time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024, done.stdout))
    seconds, peak, output = min(runs)
    return seconds, peak, json.loads(output)


def run(n_holes, folder):
    path = pathlib.Path(folder, f"plate.{extension}")
    path.write_text(plates.WRITERS[extension](plates.Plate(n_holes)))
    seconds, peak, report = measure("report", "--format", "json", path)
    comparing, _, comparison = measure("compare", "--format", "json", path, path)
    print(f"{extension:4} {n_holes:6} holes, {path.stat().st_size / 1e6:4.1f} MB: report {seconds:.3f} s, {peak:.0f} MB;"
          f" compare {comparing:.3f} s")

    [part] = report["parts"]
    holes = sum(feature["type"] == "hole" for feature in part["features"])
    patterns = [(pattern["type"], pattern["count"]) for pattern in part["patterns"]]
    if holes != n_holes or patterns != [("grid", n_holes // 2)] or not comparison["same"]:
        sys.exit(f"Wrong result: {holes} holes, patterns {patterns}, same: {comparison['same']}")
    return seconds, peak, comparing


program, extension = sys.argv[1:]
with tempfile.TemporaryDirectory() as scratch:
    growth = [large / small for small, large in zip(run(1000, scratch), run(10000, scratch))]
print("For ten times the holes: {:.1f} times the time, {:.1f} times the memory, {:.1f} times the time to compare".format(*growth))
sys.exit(max(growth) > MOST_GROWTH)
