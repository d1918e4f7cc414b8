#!/usr/bin/env python3
"""Writes the parts in this folder. The tests take their expected values from the numbers here."""
import gzip
import math
import pathlib
import sys

HERE = pathlib.Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE.parents[2] / "build-aux/samples"))
from pump_shaft import shaft
from turned import Turned, box, rod

TILT = "trotate part 0 0 0 1 2 3 40; ttranslate part 70 -30 15"
AS_SPLINES = "nurbsconvert part part"


def write(name, part, last=TILT, suffix="step"):
    (HERE / f"{name}.{suffix}.gz").write_bytes(gzip.compress(part.build(name, last, suffix).encode(), mtime=0))


def bar(*steps, bore=0):
    """Each step is (diameter, length)."""
    section, z = [(0, bore / 2)], 0
    for diameter, length in steps:
        section += [(z, diameter / 2), (z + length, diameter / 2)]
        z += length
    return Turned(section + [(z, bore / 2)])


write("shaft-splines", shaft, f"{TILT}; {AS_SPLINES}")
write("shaft", shaft, suffix="igs")

handle = Turned([(0, 0), (0, 10), (5, 10), (45, 10, [(18, 0), (32, 22)]), (50, 10), (50, 0)])
write("handle", handle)
write("handle-splines", handle, f"{TILT}; {AS_SPLINES}")
write("crowned", Turned([(0, 5), (0, 20), (26, 20, (13, -35)), (26, 5)]))

write("gear", bar((40, 10), (20, 12), bore=8).cut(
    "polyline w 16 -1 0 21 -3 0 21 3 0 16 1 0 16 -1 0; mkplane f w; prism tool f 0 0 10", 13))
write("cam", bar((12, 60)).add(rod((3, 0, 25), (0, 0, 1), 22, 10)))
write("flange", bar((100, 6), (90, 6), (40, 20), bore=20).cut(box((35, -8, 6), (20, 16, 6)), 4)
      .cut(rod((21, 21, 0), (0, 0, 1), 6, 12), 4))

write("collar", bar((32, 11), bore=16).cut(box((0, -0.75, 0), (20, 1.5, 11))))

# M10 × 1.5, whose roots run out into a relief that is not as deep as they are.
screw = Turned([(0, 0), (0, 5), (4.3, 5), (4.3, 4.25), (9, 4.25), (9, 9), (15, 9), (15, 0)])
turn = math.hypot(math.tau, 1.5)
screw.cut(f"cylinder drum 0 0 -0.9 0 0 1 1 0 0 5; line slope 0 0 {math.tau} 1.5; "
          + "".join(f"mkedge coil{n} slope drum {n * turn} {(n + 1) * turn}; " for n in range(4))
          + "wire path coil0 coil1 coil2 coil3; mkedgecurve path 1e-6; "
          "polyline tooth 5.05 0 -1.52 4.1 0 -0.98 4.1 0 -0.82 5.05 0 -0.28 5.05 0 -1.52; "
          "mksweep path; setsweep -FR; addsweep tooth; buildsweep tool -C -S; trotate tool 0 0 0 0 0 1 37")
screw.unify = False
write("screw", screw)

# None of these is for the lathe.
write("hexagonal-plate", bar((120, 8), bore=20).cut(box((50, -60, 0), (20, 120, 8)), 6))
write("float", bar((40, 40)).cut(rod((0, 0, 10), (0, 0, 1), 20, 20)))
write("honeycomb", bar((200, 20)).cut(box((50, -100, 0), (60, 200, 20)), 4).cut(box((30, -4, 5), (10, 8, 10)), 12), "")

# The walls of the ingot lean in by 2 in 40 all round, and those of the wedge on two sides only.
for name, count in ("ingot", 4), ("wedge", 2):
    square = bar((60, 40)).cut(box((20, -40, 0), (20, 80, 40)), 4)
    write(name, square.cut("polyline w 20 -40 0 22 -40 0 22 -40 40 18 -40 40 20 -40 0; mkplane f w; prism tool f 0 80 0", count))
