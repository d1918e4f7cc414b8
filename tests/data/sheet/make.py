#!/usr/bin/env python3
"""Writes the parts in this folder. The tests take their expected values from the numbers here."""
import gzip
import math
import pathlib
import sys

HERE = pathlib.Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE.parents[2] / "build-aux/samples"))
from shapes import Piece, circle, rectangle
from sheet import Plane, Sheet, polygon


def write(name, sheet, last="", suffix="step"):
    (HERE / f"{name}.{suffix}.gz").write_bytes(gzip.compress(sheet.build(name, last, suffix).encode(), mtime=0))


def angle(thickness, radius, **corner):
    sheet = Sheet(thickness, rectangle(0, 0, 100, 50))
    sheet.base.bend((0, 50), (100, 50), 90, radius, 30, **corner)
    return sheet


write("sharp-inside", angle(1, 0))
write("sharp-corner", angle(1, 0, sharp_outside=True))
write("extruded-angle", angle(3, 0, sharp_outside=True))

plate = Sheet(2, rectangle(0, 0, 100, 50))
plate.base.hole(20, 20, 6)
write("plate", plate)

# A slanted flange with a return, and a slot and a countersunk hole in the base.
bracket = Sheet(2, polygon((0, 0), (100, 0), (100, 30), (70, 70), (0, 70)))
bracket.base.cut(rectangle(20, 20, 50, 28, [4] * 4))
bracket.base.hole(30, 50, 4, countersink=6)
bracket.base.bend((70, 70), (100, 30), 60, 3, 25).bend((0, 25), (50, 25), -135, 2, 15)
write("bracket", bracket)
TILT = "trotate part 0 0 0 1 2 3 37; ttranslate part 100 -50 7"
write("bracket-splines", bracket, TILT + "; nurbsconvert part part")
write("bracket-tilted", bracket, TILT, "igs")

hems = Sheet(1, rectangle(0, 0, 80, 60))
for start, end, radius in (((10, 60), (70, 60), 0.5), ((80, 50), (80, 10), 0.005), ((70, 0), (10, 0), 0)):
    hems.base.bend(start, end, 180, radius, 8)
write("hems", hems)

# A window that runs right across the bend, and a bore through the middle of the bend.
across = angle(2, 10)
across.base.cut(rectangle(20, 40, 30, 70), -3, 20)
slant = Plane((70, 50, 10), (1, 0, 0), (0, -math.sqrt(0.5), -math.sqrt(0.5)))
across.script += [*slant.sweep(circle((0, 0), 4), -20, 20), "bcut part part tool"]
write("across", across)

# A hole 1 mm from a bend, a flange of 2 mm, a radius of 0.2 mm, and a hole of Ø0.8.
faults = Sheet(2, rectangle(0, 0, 100, 50))
faults.base.bend((0, 50), (100, 50), 90, 2, 2)
faults.base.bend((100, 0), (0, 0), 90, 0.2, 20)
faults.base.hole(30, 46, 6)
faults.base.hole(70, 25, 0.8)
write("faults", faults)

# Two flanges in the inside corner of an L.
overlap = Sheet(1, polygon((0, 0), (100, 0), (100, 40), (40, 40), (40, 100), (0, 100)))
overlap.base.bend((45, 40), (100, 40), 90, 1, 30)
overlap.base.bend((40, 100), (40, 45), 90, 1, 30)
write("overlap", overlap)

dimple = angle(1, 1)
dimple.base.cut(circle((20, 20), 16))
dimple.base.turn(20, 20, [(0, 3), (5, 3), (8, 0), (8, -1), (9 - math.sqrt(2), -1), (6 - math.sqrt(2), 2), (0, 2)], "bfuse")
write("dimple", dimple)

# Its wall is thinner than the sheet.
collar = angle(1, 1)
collar.base.add(circle((20, 20), 3.8), 0, 1.2)
collar.base.turn(20, 20, [(0, 1.2), (1.25, 1.2), (1.25, -0.5), (1.75, -1), (0, -1)])
write("collar", collar)

# R1 inside, in sheet of 2 mm, with R4 and with R7 outside.
for name, outer in (("round-corner", 4), ("thin-corner", 7)):
    profile = [Piece((0, outer), (outer, 0), (outer, outer)), *polygon((outer, 0), (60, 0), (60, 2), (3, 2))[:3],
               Piece((2, 3), (3, 2), (3, 3)), *polygon((2, 3), (2, 40), (0, 40), (0, outer))[:3]]
    write(name, Sheet(100, profile))

nut = angle(1, 1)
nut.base.add(rectangle(15, 15, 25, 25), 0, 4)
nut.base.cut(circle((20, 20), 5), -1, 4)
write("nut", nut)

# A slit parts the base, so that its smaller piece hangs on the near side of the long bend, and carries a tab.
fingers = angle(1, 1)
fingers.base.cut(rectangle(70, 0, 75, 50))
fingers.base.bend((100, 0), (75, 0), 90, 1, 10)
write("fingers", fingers)

for name, height in (("low-channel", 15), ("channel", 40), ("deep-channel", 150)):
    channel = Sheet(1, rectangle(0, 0, 300, 30))
    channel.base.bend((0, 30), (300, 30), 90, 1, height)
    channel.base.bend((300, 0), (0, 0), 90, 1, height)
    write(name, channel)

# Two opposite bends lie too close together for a V die.
offset = Sheet(2, rectangle(0, 0, 60, 50))
offset.base.bend((0, 50), (60, 50), 90, 2, 1).bend((0, 1), (60, 1), -90, 2, 30)
write("offset", offset)

# Base and wall each have a rim, and the two lie on one line in the flat.
corner = Sheet(1, rectangle(0, 0, 100, 50))
wall = corner.base.bend((0, 50), (100, 50), 90, 1, 40)
corner.base.bend((0, 0), (0, 35), 90, 1, 10)
wall.bend((0, 15), (0, 40), 90, 1, 10)
write("corner", corner)

# The lip turns down close to the bend of the wall. Made first, it would hang against the bed.
step = Sheet(1, rectangle(0, 0, 300, 40))
step.base.bend((0, 40), (60, 40), 90, 1, 15).bend((0, 15), (60, 15), -90, 1, 90)
write("step", step)

lip = Sheet(1, rectangle(0, 0, 100, 50))
lip.base.bend((0, 50), (100, 50), 90, 1, 30).bend((0, 30), (100, 30), 45, 1, 15)
write("slanted-lip", lip)
