"""Draws the pump's shaft at 2:1 on an A3 sheet, in first-angle projection: a section through the keyway, the outside
view below it, and the coupling's end to its right. A point is (z, height) in the part's own millimetres."""
import math

import pump_shaft
from drawing import Sheet, arc, arrow, draw_frame, encode, line, text
from pump_shaft import FLATS, KEYWAY, SECTION, THREAD
from shapes import polar

SCALE = 2
CUT, OUTSIDE, END = (60, 218), (60, 118), (360, 218)
HATCH_SPACING = 1.6

OUTER = SECTION[1:SECTION.index((120, 8.75)) + 1]
BORE, CENTRE_HOLE = SECTION[len(OUTER) + 1:-3], SECTION[-3:] + SECTION[:1]


def at(view, point):
    return view[0] + SCALE * point[0], view[1] + SCALE * point[1]


def mirror(points):
    return [(z, -r, *((z, -r) for z, r in centre)) for z, r, *centre in points]


def fillet(start, end):
    """The centre, radius and angles of the quarter circle that leads to `end`."""
    first, last = sorted(math.atan2(p[1] - end[2][1], p[0] - end[2][0]) for p in (start, end))
    return end[2], math.dist(start[:2], end[2]), *((first, last) if last - first < math.pi else (last, first + math.tau))


def draw(sheet, view, points, layer="VISIBLE"):
    for start, end in zip(points, points[1:]):
        if len(end) == 3:
            centre, radius, *angles = fillet(start, end)
            sheet.entities += arc(layer, at(view, centre), SCALE * radius, *angles)
        elif start[:2] != end:
            sheet.entities += line(layer, at(view, start), at(view, end))


def draw_across(sheet, view, corners):
    """The circle at each corner, seen edge-on."""
    for z in sorted({corner[0] for corner in corners}):
        radius = max(corner[1] for corner in corners if corner[0] == z)
        draw(sheet, view, [(z, -radius), (z, radius)])


def hatch(sheet, ring):
    """Lines at 45° over the area within `ring`."""
    corners = []
    for start, end in zip(ring[-1:] + ring, ring):
        if len(end) == 3:
            centre, radius, first, last = fillet(start, end)
            corners += sorted((polar(centre, radius, first + (last - first) * n / 16) for n in range(1, 16)),
                              key=lambda point: math.dist(point, start[:2]))
        corners.append(end[:2])
    for step in range(-12, 86):
        offset, ends = step * HATCH_SPACING + 0.37, []
        for start, end in zip(corners, corners[1:] + corners[:1]):
            before, after = start[0] - start[1] - offset, end[0] - end[1] - offset
            if (before < 0) != (after < 0):
                ends.append(tuple(a + (b - a) * before / (before - after) for a, b in zip(start, end)))
        ends.sort()
        for piece in zip(ends[::2], ends[1::2]):
            draw(sheet, CUT, piece, "HATCH")


def trace_keyway_rim():
    """Behind the cut, the keyway's far wall rises to the round of the shaft."""
    half, radius = KEYWAY["width"] / 2, OUTER[1][1]
    turns = [math.pi / 2 * n / 12 for n in range(13)]
    rim = [(half * math.cos(turn), math.sqrt(radius**2 - (half * math.sin(turn))**2)) for turn in turns]
    first, last = KEYWAY["centres"]
    return [(first - along, height) for along, height in rim] + [(last + along, height) for along, height in rim[::-1]]


def draw_section(sheet):
    rim = trace_keyway_rim()
    keyway = [rim[0], (rim[0][0], KEYWAY["floor"]), (rim[-1][0], KEYWAY["floor"]), rim[-1]]
    upper = [*CENTRE_HOLE, *OUTER[:2], *keyway, *OUTER[2:], *BORE]
    lower = mirror([*CENTRE_HOLE, *OUTER, *BORE])
    for half in (upper, lower):
        draw(sheet, CUT, half)
        hatch(sheet, half)
    draw(sheet, CUT, rim)
    draw_across(sheet, CUT, [corner for corner in BORE + CENTRE_HOLE if corner[1] > 0])

    radius, end = THREAD["diameter"] / 2, BORE[0][0] - THREAD["depth"]
    for side in (-radius, radius):
        draw(sheet, CUT, [(BORE[0][0], side), (end, side)], "THREAD")
    draw(sheet, CUT, [(end, -radius), (end, radius)], "THREAD")
    sheet.entities += text("DIMENSIONS", "A-A", at(CUT, (60, 26)), 5, align=1)


def draw_outside(sheet):
    outline = [(z, min(r, FLATS), *centre) for z, r, *centre in OUTER]
    for side in (outline, mirror(outline)):
        for start, end in zip(side, side[1:]):
            draw(sheet, OUTSIDE, [start, end] if start[0] != end[0] else [])
    draw_across(sheet, OUTSIDE, [corner for corner in outline if len(corner) == 2])

    half, (first, last) = KEYWAY["width"] / 2, KEYWAY["centres"]
    for side, z in ((-1, first), (1, last)):
        draw(sheet, OUTSIDE, [(first, side * half), (last, side * half)])
        sheet.entities += arc("VISIBLE", at(OUTSIDE, (z, 0)), SCALE * half, -side * math.pi / 2, math.pi - side * math.pi / 2)

    for z in (-9, 129):
        tip = at(OUTSIDE, (z, 0))
        sheet.entities += line("DIMENSIONS", tip, polar(tip, -9, math.pi / 2)) + arrow(tip, -math.pi / 2)
        sheet.entities += text("DIMENSIONS", "A", polar(tip, -15, math.pi / 2), 5, align=1)


def draw_end(sheet):
    for radius in (1, 2.125, 7, 8, 9.5, 10):
        sheet.entities += arc("VISIBLE", END, SCALE * radius)
    for radius in (14, 15):
        turn = math.acos(FLATS / radius)
        for start in (0, math.pi):
            sheet.entities += arc("VISIBLE", END, SCALE * radius, start + turn, start + math.pi - turn)
    reach = math.sqrt(15**2 - FLATS**2)
    for side in (-FLATS, FLATS):
        draw(sheet, END, [(side, -reach), (side, reach)])


def draw_centre_lines(sheet):
    for view, ends in ((CUT, [(-3, 0), (123, 0)]), (OUTSIDE, [(-11, 0), (131, 0)]), (END, [(-18, 0), (18, 0)]),
                       (END, [(0, -18), (0, 18)])):
        draw(sheet, view, ends, "CENTER")


def lead(sheet, view, words, tip, knee):
    """A note on a leader, whose shelf runs away from the tip."""
    tip, knee = at(view, tip), at(view, knee)
    way = 1 if knee[0] > tip[0] else -1
    shelf = (knee[0] + way * 2.9 * len(words.replace("%%", "")), knee[1])
    sheet.entities += arrow(tip, math.atan2(knee[1] - tip[1], knee[0] - tip[0]))
    sheet.entities += line("DIMENSIONS", tip, knee) + line("DIMENSIONS", knee, shelf)
    sheet.entities += text("DIMENSIONS", words, (knee[0] + way, knee[1] + 1.2), align=0 if way > 0 else 2)


def annotate(sheet):
    def measure(view, first, second, axis, level, prefix=""):
        points = [(SCALE * point[0], SCALE * point[1]) for point in (first, second)]
        sheet.measure(view, *points, axis, SCALE * level, prefix, SCALE)

    for first, second, level in (((0, -7), (32, -9.5), -18), ((0, -7), (55, -FLATS), -22), ((55, -FLATS), (75, -FLATS), -22),
                                 ((95, -10), (120, -8.75), -22), ((0, -7), (120, -8.75), -27)):
        measure(OUTSIDE, first, second, 0, level)
    for first, second, level in (((0, 7), (6, 0), 12), ((6, 0), (26, 0), 12), ((32, 9.5), (36, 10), 18),
                                 ((36, 10), (37.5, 10), 14), ((52.5, 10), (55, FLATS), 18)):
        measure(OUTSIDE, first, second, 0, level)
    for view, z, radius, level in ((CUT, 1, 8, -11), (CUT, 120, 8.75, 126), (OUTSIDE, 37.5, 9.5, 41), (OUTSIDE, 46, 10, 46),
                                   (OUTSIDE, 52.5, 9.7, 51), (OUTSIDE, 85, 10, 85)):
        measure(view, (z, -radius), (z, radius), 1, level, "%%c")
    measure(OUTSIDE, (16, -2.5), (16, 2.5), 1, 16)
    measure(CUT, (1, -8), (6, KEYWAY["floor"]), 1, -6)
    measure(END, (0, -15), (0, 15), 1, 20, "%%c")
    measure(END, (-FLATS, 0), (FLATS, 0), 0, -20)

    lead(sheet, CUT, "M8 16 DEEP, %%c6.8 20 DEEP", (112, 4), (105, 20))
    lead(sheet, CUT, "CENTRE HOLE A2", (1, -1.55), (6, -16))
    lead(sheet, CUT, "R1", (75.29, -10.29), (81, -16))
    lead(sheet, OUTSIDE, "TAPER 1:10", (108, 9.35), (113, 16))
    sheet.entities += text("FRAME", "CHAMFERS 1 X 45%%d, AT THE BEARING'S SEAT 0.5 X 45%%d", (30, 20), 3)


def write():
    sheet = Sheet()
    draw_frame(sheet, pump_shaft, f"{SCALE}:1")
    for step in (draw_section, draw_outside, draw_end, draw_centre_lines, annotate):
        step(sheet)
    return encode(sheet.blocks, sheet.entities, {"HATCH": (4, "CONTINUOUS")}, 1 / SCALE)
