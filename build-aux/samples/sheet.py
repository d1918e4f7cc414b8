"""Builds a sheet metal part flange by flange with OpenCASCADE's DRAW, in millimetres and degrees."""
import math

from shapes import Piece, circle, rectangle
from solid import write_part


def mix(*terms):
    """The sum of (factor, vector) pairs."""
    return tuple(sum(factor * vector[n] for factor, vector in terms) for n in range(3))


def words(*vectors):
    return " ".join(f"{value:.12g}" for vector in vectors for value in vector)


def polygon(*corners):
    return [Piece(start, end) for start, end in zip(corners, corners[1:] + corners[:1])]


class Plane:
    def __init__(self, origin, x, y):
        self.origin, self.x, self.y = origin, x, y
        self.z = tuple(x[(n + 1) % 3] * y[(n + 2) % 3] - x[(n + 2) % 3] * y[(n + 1) % 3] for n in range(3))

    def at(self, x, y, z=0):
        return mix((1, self.origin), (x, self.x), (y, self.y), (z, self.z))

    def sweep(self, outline, low, high):
        """DRAW commands that leave the outline, swept between two levels, in `tool`."""
        outline = [piece for piece in outline if (piece.radius if piece.centre else math.dist(piece.start, piece.end)) > 1e-9]
        for n, piece in enumerate(outline):
            if piece.centre:
                yield (f"circle c {words(self.at(*piece.centre, low), self.z, self.x)} {piece.radius}; "
                       f"mkedge e{n} c {words(piece.angles)}")
            else:
                yield (f"vertex a {words(self.at(*piece.start, low))}; vertex b {words(self.at(*piece.end, low))}; "
                       f"edge e{n} a b")
        yield "wire w " + " ".join(f"e{n}" for n in range(len(outline)))
        yield f"mkplane f w; prism tool f {words(mix((high - low, self.z)))}"


class Flange(Plane):
    """Its face is at z = 0, and its metal below."""

    def __init__(self, sheet, origin, x, y, outline):
        super().__init__(origin, x, y)
        self.sheet = sheet
        if outline:
            self.add(outline, -sheet.thickness, 0)

    def add(self, outline, low, high):
        self.sheet.script += [*self.sweep(outline, low, high), "bfuse part part tool" if self.sheet.script else "copy tool part"]

    def cut(self, outline, low=None, high=0):
        self.sheet.script += [*self.sweep(outline, -self.sheet.thickness if low is None else low, high), "bcut part part tool"]

    def turn(self, x, y, section, command="bcut"):
        """Cuts away, or with `bfuse` adds, a section of (radius, z) that is turned about the flange's normal."""
        corners = words(*(self.at(x + radius, y, z) for radius, z in section + section[:1]))
        self.sheet.script.append(f"polyline w {corners}; mkplane f w; revol tool f {words(self.at(x, y), self.z)} 360; "
                                 f"{command} part part tool")

    def hole(self, x, y, diameter, countersink=None):
        self.cut(circle((x, y), diameter))
        if countersink:
            self.turn(x, y, [(0, 0), (countersink / 2, 0), (diameter / 2, (diameter - countersink) / 2),
                             (0, (diameter - countersink) / 2)])

    def bend(self, start, end, angle, radius, flange, sharp_outside=False):
        """Bends up, or at a negative angle down, to the left of the edge from `start` to `end`. The new flange has
        x along that edge and y away from the bend; it is a length, or an outline."""
        thickness, width, turn = self.sheet.thickness, math.dist(start, end), math.radians(abs(angle))
        along = mix(((end[0] - start[0]) / width, self.x), ((end[1] - start[1]) / width, self.y))
        outward = Plane(self.origin, self.z, along).z
        side = math.copysign(1, angle)
        centre = self.at(*start, radius if angle > 0 else -radius - thickness)
        section = Plane(centre, mix((-side, self.z)), outward)
        inner, outer = ([(r, 0), (r * math.cos(turn), r * math.sin(turn))] for r in (radius, radius + thickness))
        corner = (radius + thickness, (radius + thickness) * math.tan(turn / 2))
        outside = [Piece(outer[0], corner), Piece(corner, outer[1])] if sharp_outside else [Piece(*outer, (0, 0))]
        outline = [Piece(inner[0], outer[0]), *outside, Piece(outer[1], inner[1]), Piece(*inner, (0, 0))]
        self.sheet.script += [*section.sweep(outline, 0, side * width), "bfuse part part tool"]
        onward = mix((math.cos(turn), outward), (side * math.sin(turn), self.z))
        shape = flange if isinstance(flange, list) else flange and rectangle(0, 0, width, flange)
        return Flange(self.sheet, section.at(*(inner if angle > 0 else outer)[1]), along, onward, shape)


class Sheet:
    def __init__(self, thickness, outline):
        self.thickness, self.script = thickness, []
        self.base = Flange(self, (0, 0, 0), (1, 0, 0), (0, 1, 0), outline)

    def build(self, name, last="", suffix="step"):
        """The text of a STEP or IGES (`igs`) file. `last` is DRAW commands for the finished `part`."""
        return write_part(self.script, name, last, suffix)
