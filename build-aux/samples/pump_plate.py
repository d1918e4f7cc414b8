"""The sample part, in the frame that its report uses."""
import math

from shapes import Swept, circle, hole, polar, rectangle, rounded

NAME = "pump-plate"
STOCK = LENGTH, WIDTH, THICKNESS = 240, 140, 30
FACE, UNDERSIDE, PAD = -10, -30, -4
HUB, PITCH_RADIUS = (62, 70), 35


def swept(outline, top, bottom, kind, **expected):
    if kind != "contour":
        expected["depth"] = top - bottom
    return Swept(outline, top, bottom, {"type": kind, **expected}, standing=kind in ("contour", "boss"))


base = swept(rounded((0, 22, 14), (20, 0, 14), (LENGTH, 0, 0), (LENGTH, WIDTH, 0), (20, WIDTH, 14), (0, WIDTH - 22, 14)),
             FACE, UNDERSIDE, "contour", shape="freeform", length=LENGTH, width=WIDTH)
hub = swept(circle(HUB, 88), 0, FACE, "boss", shape="circular", diameter=88)
pad = swept(rectangle(146, 42, 206, 98, [8] * 4), PAD, FACE, "boss", shape="rectangular", length=60, width=56)

seat = swept(circle(HUB, 50), 0, -14, "pocket", shape="circular", diameter=50, through=False)
well = swept(rectangle(154, 52, 198, 88, [6] * 4), PAD, -18, "pocket", shape="rectangular", length=44, width=36,
             corner_radius=6, through=False)
window = swept(rounded((143, 106, 5), (186, 106, 4), (170, 131, 5), (143, 131, 5)), FACE, UNDERSIDE, "pocket",
               shape="freeform", through=True)

clamp_slots = [swept(rectangle(50, y - 5, 90, y + 5, [5] * 4), FACE, UNDERSIDE, "slot", open_ends=0, length=40, width=10,
                     through=True) for y in (13, 127)]
keyway = swept(rectangle(126, 0, 136, WIDTH), FACE, -15, "slot", open_ends=2, section="rectangular", length=WIDTH,
               width=10)
lever_slot = swept(rectangle(211, 63, LENGTH, 77, (7, 0, 0, 7)), FACE, -19, "slot", open_ends=1, end="round", length=29,
                   width=14)

ledge = swept(rectangle(232, 0, LENGTH, WIDTH), -25, UNDERSIDE, "step", blind=False, shape="rectangular", length=WIDTH,
              width=8)
clamp_seats = [swept(rectangle(214, y, LENGTH, y + 22), FACE, -16, "step", blind=True, shape="rectangular", length=26,
                     width=22) for y in (0, WIDTH - 22)]

cover_screws = [hole(polar(HUB, PITCH_RADIUS, math.radians(angle)), 0, 5, 16, "cone",
                     thread={"name": "M6", "diameter": 6, "pitch": 1, "depth": 12}) for angle in range(0, 360, 60)]
ports = [hole((62, y), -14, 10, 16, "through") for y in (58, 82)]
mounting_bolts = [hole((x, y), FACE, 9, 20, "through", stages=[(15, 9)]) for x in (26, 196) for y in (16, 124)]
pin_row = [hole((116, y), FACE, 6, 12, "cone") for y in range(30, 111, 20)]
dowel = hole((148, 20), FACE, 8, 10, "flat")
valve = hole((171, 20), FACE, 7, 20, "through", stages=[(18, 3), (12, 11)])
guard_screws = [hole((x, y), FACE, 5.5, 20, "through", countersink=11) for x in (9, 222) for y in (42, 98)]

VOLUMES = [base, hub, pad, seat, well, window, *clamp_slots, keyway, lever_slot, ledge, *clamp_seats, *cover_screws,
           *ports, *mounting_bolts, *pin_row, dowel, valve, *guard_screws]
PATTERNS = [(cover_screws, {"type": "pitch_circle", "radius": PITCH_RADIUS}),
            (mounting_bolts, {"type": "grid", "spacing": [170, 108]}),
            (guard_screws, {"type": "grid", "spacing": [213, 56]}),
            (pin_row, {"type": "row", "spacing": 20})]

# For the drawing: (text, hole, angle of the leader, its length).
CALLOUTS = [("6X M6 X 12 DEEP", cover_screws[3], 165, 36), ("4X %%c9 THRU", mounting_bolts[0], 165, 34),
            ("5X %%c6 X 12 DEEP", pin_row[0], -112, 38)]
