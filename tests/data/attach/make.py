#!/usr/bin/env python3
"""Writes block.step.gz. The tests draw it, and take their expected values, from the numbers here."""
import gzip
import pathlib
import sys

HERE = pathlib.Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE.parents[2] / "build-aux/samples"))
from turned import Turned, box, rod

DOWN = (0, 0, -1)

# 60 × 40 × 12, cut from a disc.
block = Turned([(0, 0), (0, 100), (12, 100), (12, 0)])
for corner, size in ((-100, -100), (100, 200)), ((60, -100), (100, 200)), ((-100, -100), (200, 100)), ((-100, 40), (200, 100)):
    block.cut(box((*corner, 0), (*size, 12)))
for mouth, axis, diameter, depth in (
    ((10, 10, 12), DOWN, 5, 10),
    ((10, 30, 12), DOWN, 5, 10),
    ((30, 8, 12), DOWN, 5, 6),
    ((45, 24, 12), DOWN, 8, 12),
    ((28, 30, 12), DOWN, 4.2, 12),
    ((60, 10, 6), (-1, 0, 0), 3.3, 8),
):
    block.cut(rod(mouth, axis, diameter, depth))

text = block.build("block", "trotate part 0 0 0 1 2 3 40; ttranslate part 70 -30 15", "step")
(HERE / "block.step.gz").write_bytes(gzip.compress(text.encode(), mtime=0))
