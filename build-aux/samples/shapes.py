"""The two kinds of volume that a sample is described by, in millimetres, with z up."""
import dataclasses
import math


@dataclasses.dataclass
class Piece:
    """A line, or with a centre an arc that runs anticlockwise."""
    start: tuple
    end: tuple
    centre: tuple = None

    @property
    def radius(self):
        return math.dist(self.start[:2], self.centre[:2])

    @property
    def angles(self):
        """(start, end) in radians, the end the greater; equal points give a whole circle."""
        first, last = (math.atan2(p[1] - self.centre[1], p[0] - self.centre[0]) for p in (self.start, self.end))
        return first, first + ((last - first - 1e-9) % math.tau + 1e-9)

    def at(self, angle):
        return polar(self.centre, self.radius, angle)

    def extremes(self, axis):
        """The points of an arc that lie furthest along x (0) or y (1), either way."""
        if self.centre is None:
            return []
        first, last = self.angles
        turns = (axis * math.pi / 2 + n * math.pi for n in range(-2, 4))
        return [self.at(angle) for angle in turns if first - 1e-7 <= angle <= last + 1e-7]


def polar(centre, radius, angle):
    return centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)


def rounded(*corners):
    """The outline of a convex polygon of (x, y, radius), given anticlockwise."""
    turns = []
    for before, (*corner, radius), after in zip(corners[-1:] + corners, corners, corners[1:] + corners[:1]):
        back, on = (math.atan2(p[1] - corner[1], p[0] - corner[0]) for p in (before, after))
        half = (back - on) % math.tau / 2
        leg = radius / math.tan(half)
        turns.append(Piece(polar(corner, leg, back), polar(corner, leg, on),
                           polar(corner, radius / math.sin(half), on + half)))
    outline = []
    for turn, following in zip(turns, turns[1:] + turns[:1]):
        if turn.radius > 0:
            outline.append(turn)
        if math.dist(turn.end, following.start) > 1e-9:
            outline.append(Piece(turn.end, following.start))
    # Two quarters about one centre are one half circle.
    for first, second in zip(outline[:], outline[1:] + outline[:1]):
        if first.centre and second.centre and math.dist(first.centre, second.centre) < 1e-9:
            first.end = second.end
            outline.remove(second)
    return outline


def rectangle(left, front, right, back, radii=(0, 0, 0, 0)):
    return rounded(*((x, y, r) for (x, y), r in zip(((left, front), (right, front), (right, back), (left, back)), radii)))


def circle(centre, diameter):
    return [Piece(polar(centre, diameter / 2, 0), polar(centre, diameter / 2, 0), centre)]


@dataclasses.dataclass
class Swept:
    """A convex outline from one level down to another. `expected` is what a report must say of it."""
    outline: list
    top: float
    bottom: float
    expected: dict
    standing: bool = False

    def holds(self, x, y, z):
        if not self.bottom < z < self.top:
            return False
        for piece in self.outline:
            if piece.centre is None:
                (ax, ay), (bx, by) = piece.start, piece.end
                if (bx - ax) * (y - ay) < (by - ay) * (x - ax):
                    return False
            elif math.dist((x, y), piece.centre) > piece.radius:
                first, last = piece.angles
                if (math.atan2(y - piece.centre[1], x - piece.centre[0]) - first) % math.tau <= last - first:
                    return False
        return True

    def silhouettes(self):
        """The upright lines that its arcs show from the front."""
        return [((*p, self.top), (*p, self.bottom)) for piece in self.outline for p in piece.extremes(0)]

    def box(self):
        xs, ys = zip(*(p for piece in self.outline for p in (piece.start, *piece.extremes(0), *piece.extremes(1))))
        return [min(xs), min(ys), self.bottom, max(xs), max(ys), self.top]


@dataclasses.dataclass
class Turned:
    """A hole: its section is (radius, z) from the mouth down."""
    centre: tuple
    section: list
    expected: dict
    standing = False

    def holds(self, x, y, z):
        return any(z1 < z <= z0 and math.dist((x, y), self.centre) < r0 + (r1 - r0) * (z - z0) / (z1 - z0)
                   for (r0, z0), (r1, z1) in zip(self.section, self.section[1:]))

    def silhouettes(self):
        x, y = self.centre
        return [((x + side * r0, y, z0), (x + side * r1, y, z1))
                for (r0, z0), (r1, z1) in zip(self.section, self.section[1:]) if z0 != z1 for side in (-1, 1)]

    def box(self):
        (x, y), (radius, top), bottom = self.centre, self.section[0], self.section[-1][1]
        return [x - radius, y - radius, bottom, x + radius, y + radius, top]


def hole(centre, top, diameter, depth, end, stages=(), countersink=None, thread=None):
    """`end` is "through", "flat" or "cone"; `stages` are the wider (diameter, depth) above the main bore."""
    expected = {"type": "hole", "position": [*centre, top], "axis": [0, 0, -1], "diameter": diameter, "depth": depth,
                "through": end == "through"}
    radius, section, level = diameter / 2, [], top
    for wide, deep in stages:
        section += [(wide / 2, level), (wide / 2, top - deep)]
        level = top - deep
    if len(stages) == 1:
        expected["counterbore"] = {"diameter": stages[0][0], "depth": stages[0][1]}
    elif stages:
        expected["stages"] = [{"diameter": wide, "depth": deep} for wide, deep in (*stages, (diameter, depth))]
    if countersink:
        section.append((countersink / 2, top))
        level = top - (countersink - diameter) / 2
        expected["countersink"] = {"diameter": countersink, "angle": 90}
    section += [(radius, level), (radius, top - depth)]
    if end != "through":
        section.append((0, top - depth - (radius / math.tan(math.radians(59)) if end == "cone" else 0)))
        expected["bottom"] = end
    if end == "cone":
        expected["tip_angle"] = 118
    if thread:
        expected["thread"] = thread
    return Turned(centre, section, expected)
