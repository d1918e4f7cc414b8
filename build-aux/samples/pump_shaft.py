"""The turned sample: a pump's shaft, 120 mm long, with a taper for the impeller and a keyway for the coupling."""
import math

from turned import Turned, box, rod

NAME = "pump-shaft"
TAN_30, DRILL_POINT = 1 / math.sqrt(3), 1 / math.tan(math.radians(59))

SECTION = [
    (0, 2.125), (0, 7), (1, 8), (32, 8),                                      # the coupling's end
    (32, 9.5), (32.5, 10), (36, 10), (36, 9.5), (37.5, 9.5), (37.5, 10),      # a circlip's groove
    (52.5, 10), (52.5, 9.7), (55, 9.7),                                       # a bearing's seat, and its relief
    (55, 14), (56, 15), (74, 15), (75, 14),                                   # the collar
    (75, 11), (76, 10, (76, 11)), (95, 10), (120, 8.75),                      # a seal's seat, and a taper of 1:10
    (120, 4), (119.4, 3.4), (100, 3.4), (100 - 3.4 * DRILL_POINT, 0),         # the bore for the impeller's screw
    (4.5 + DRILL_POINT, 0), (4.5, 1), (1.125 / TAN_30, 1),                    # a centre hole
]
KEYWAY = {"centres": (8.5, 23.5), "width": 5, "floor": 5}
FLATS = 13.5  # from the axis
THREAD = {"diameter": 8, "depth": 16}  # only the drawing shows it

shaft = Turned(SECTION)
(first, last), width, floor = KEYWAY.values()
shaft.cut(box((floor, -width / 2, first), (5, width, last - first)))
for z in (first, last):
    shaft.cut(rod((floor, 0, z), (1, 0, 0), width, 5))
shaft.cut(box((-15, FLATS, 55), (30, 5, 20)), 2)
