"""Lays the two views out on an A3 sheet, in first-angle projection, and writes it as DXF R12."""
import math

import views
from shapes import Turned, polar

PLAN, ELEVATION = (100, 72), (100, 268)
TEXT_HEIGHT = 3.5
LINETYPES = {"CONTINUOUS": (), "HIDDEN": (2, -1), "CENTER": (10, -1.5, 1.5, -1.5)}
LAYERS = {"0": (7, "CONTINUOUS"), "VISIBLE": (7, "CONTINUOUS"), "HIDDEN": (8, "HIDDEN"), "CENTER": (1, "CENTER"),
          "THREAD": (4, "CONTINUOUS"), "DIMENSIONS": (5, "CONTINUOUS"), "FRAME": (7, "CONTINUOUS")}


def place(code, point):
    return [(code, point[0]), (code + 10, point[1]), (code + 20, 0.0)]


def shift(origin, point):
    return origin[0] + point[0], origin[1] + point[1]


def line(layer, start, end):
    return [(0, "LINE"), (8, layer), *place(10, start), *place(11, end)]


def arc(layer, centre, radius, first=0, last=math.tau):
    if last - first > math.tau - 1e-6:
        return [(0, "CIRCLE"), (8, layer), *place(10, centre), (40, radius)]
    return [(0, "ARC"), (8, layer), *place(10, centre), (40, radius),
            *((code, round(math.degrees(angle), 8) % 360) for code, angle in ((50, first), (51, last)))]


def text(layer, words, point, height=TEXT_HEIGHT, angle=0, align=0):
    """`align` is 0 for left, 1 for centred and 2 for right."""
    return [(0, "TEXT"), (8, layer), *place(10, point), (40, height), (1, words), (50, angle), (72, align), *place(11, point)]


def arrow(tip, angle):
    wings = [polar(tip, 3, angle + side * 0.17) for side in (-1, 1)]
    return [(0, "SOLID"), (8, "DIMENSIONS"), *place(10, tip), *place(11, wings[0]), *place(12, wings[1]), *place(13, wings[1])]


class Sheet:
    def __init__(self):
        self.entities, self.blocks, self.n_blocks = [], [], 0

    def dimension(self, picture, tags):
        self.n_blocks += 1
        name = f"*D{self.n_blocks}"
        self.blocks += [(0, "BLOCK"), (8, "0"), (2, name), (70, 1), *place(10, (0, 0)), (3, name), *picture, (0, "ENDBLK"), (8, "0")]
        self.entities += [(0, "DIMENSION"), (8, "DIMENSIONS"), (2, name), *tags]

    def measure(self, view, first, second, axis, at, prefix="", scale=1):
        """A dimension along x (0) or y (1), whose line lies at `at` on the other axis."""
        points = [shift(view, p) for p in (first, second)]
        ends = [shift(view, (at, p[1]) if axis else (p[0], at)) for p in (first, second)]
        along = axis * math.pi / 2
        label = polar([sum(c) / 2 for c in zip(*ends)], 1.2, along + math.pi / 2)
        picture = line("DIMENSIONS", *ends) + arrow(ends[0], along) + arrow(ends[1], along + math.pi)
        picture += text("DIMENSIONS", f"{prefix}{(second[axis] - first[axis]) / scale:g}", label, angle=90 * axis, align=1)
        for point, end in zip(points, ends):
            outward = math.atan2(end[1] - point[1], end[0] - point[0])
            picture += line("DIMENSIONS", polar(point, 1.5, outward), polar(end, 2, outward))
        self.dimension(picture, [*place(10, ends[1]), *place(11, label), (70, 0), (1, prefix and prefix + "<>"),
                                 *place(13, points[0]), *place(14, points[1]), (50, 90 * axis)])

    def call_out(self, words, hole, degrees, length):
        """A diameter dimension with words of its own, on a leader to the left."""
        centre, angle = shift(PLAN, hole.centre), math.radians(degrees)
        radius = hole.expected.get("thread", hole.expected)["diameter"] / 2
        tip, knee = polar(centre, radius, angle), polar(centre, radius + length, angle)
        label = shift(knee, (-1, 1.2))
        picture = arrow(tip, angle) + line("DIMENSIONS", tip, knee) + text("DIMENSIONS", words, label, align=2)
        picture += line("DIMENSIONS", knee, shift(knee, (-2.9 * len(words.replace("%%", "")), 0)))
        self.dimension(picture, [*place(10, polar(centre, -radius, angle)), *place(11, label), (70, 131), (1, words),
                                 *place(15, tip), (40, length)])


def draw_views(sheet, part, edges):
    lines, arcs = views.plan(part, edges)
    for origin, drawn in ((PLAN, lines), (ELEVATION, views.elevation(part, edges))):
        for start, end, visible in drawn:
            sheet.entities += line("VISIBLE" if visible else "HIDDEN", shift(origin, start), shift(origin, end))
    for edge in arcs:
        sheet.entities += arc("VISIBLE", shift(PLAN, edge.centre), edge.radius, *edge.angles)

    axes = {}
    for hole in (volume for volume in part.VOLUMES if isinstance(volume, Turned)):
        centre, reach = shift(PLAN, hole.centre), hole.section[0][0] + 2
        for angle in (0, math.pi / 2):
            sheet.entities += line("CENTER", polar(centre, -reach, angle), polar(centre, reach, angle))
        if thread := hole.expected.get("thread"):
            sheet.entities += arc("THREAD", centre, thread["diameter"] / 2, math.radians(80), math.radians(350))
        axes[round(hole.centre[0], 6)] = hole.section[0][1] + 2, hole.section[-1][1] - 2
    for x, (top, bottom) in axes.items():
        sheet.entities += line("CENTER", shift(ELEVATION, (x, top)), shift(ELEVATION, (x, bottom)))
    sheet.entities += arc("CENTER", shift(PLAN, part.HUB), part.PITCH_RADIUS)


def annotate(sheet, part):
    left, right, hub = part.mounting_bolts[1].centre, part.mounting_bolts[3].centre, part.hub.box()
    sheet.measure(PLAN, (0, 28), (part.LENGTH, 0), 0, -17)
    sheet.measure(PLAN, (part.LENGTH, 0), (part.LENGTH, part.WIDTH), 1, part.LENGTH + 22)
    sheet.measure(PLAN, part.guard_screws[2].centre, part.guard_screws[3].centre, 1, part.LENGTH + 11)
    sheet.measure(PLAN, left, right, 0, part.WIDTH + 10)
    sheet.measure(ELEVATION, (hub[0], 0), (hub[3], 0), 0, 8, "%%c")
    sheet.measure(ELEVATION, (0, part.UNDERSIDE), (0, part.FACE), 1, -10)
    sheet.measure(ELEVATION, (0, part.UNDERSIDE), (hub[0], 0), 1, -20)
    for callout in part.CALLOUTS:
        sheet.call_out(*callout)


def draw_frame(sheet, part, scale="1:1"):
    rules = [((20, 10), (410, 10)), ((410, 10), (410, 287)), ((410, 287), (20, 287)), ((20, 287), (20, 10)),
             ((240, 10), (240, 40)), ((240, 40), (410, 40)), ((240, 22), (410, 22)), ((285, 10), (285, 22)),
             ((335, 10), (335, 22)), ((335, 22), (335, 40))]
    for rule in rules:
        sheet.entities += line("FRAME", *rule)
    labels = [(part.NAME.replace("-", " ").upper(), (245, 27.5), 7), ("SWARF SAMPLE PART", (339, 29), TEXT_HEIGHT),
              (f"SCALE {scale}", (245, 14.5), 3), ("DIMENSIONS IN MM", (288, 14.5), 2.5), ("FIRST ANGLE PROJECTION", (339, 14.5), 3)]
    for label in labels:
        sheet.entities += text("FRAME", *label)


def section(name, tags):
    return [(0, "SECTION"), (2, name), *tags, (0, "ENDSEC")]


def table(name, rows):
    return [(0, "TABLE"), (2, name), (70, len(rows)), *(tag for row in rows for tag in [(0, name), *row]), (0, "ENDTAB")]


def encode(blocks, entities, more_layers=(), length_factor=1):
    header = [(9, "$ACADVER"), (1, "AC1009"), (9, "$INSUNITS"), (70, 4), (9, "$MEASUREMENT"), (70, 1)]
    header += [(9, "$DIMLFAC"), (40, length_factor)] * (length_factor != 1)
    layers = {**LAYERS, **dict(more_layers)}
    tables = table("LTYPE", [[(2, name), (70, 0), (3, name.title()), (72, 65), (73, len(dashes)), (40, sum(map(abs, dashes))),
                              *((49, dash) for dash in dashes)] for name, dashes in LINETYPES.items()])
    tables += table("LAYER", [[(2, name), (70, 0), (62, colour), (6, linetype)] for name, (colour, linetype) in layers.items()])
    tags = [*section("HEADER", header), *section("TABLES", tables), *section("BLOCKS", blocks),
            *section("ENTITIES", entities), (0, "EOF")]
    return "".join(f"{code:3}\n{round(value, 7) + 0.0 if isinstance(value, float) else value}\n" for code, value in tags)


def write(part, edges):
    sheet = Sheet()
    draw_frame(sheet, part)
    draw_views(sheet, part, edges)
    annotate(sheet, part)
    return encode(sheet.blocks, sheet.entities)
