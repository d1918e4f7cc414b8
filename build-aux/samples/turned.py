"""Builds a part that is turned about z, and then milled, with OpenCASCADE's DRAW."""
import math

from solid import write_part


def revolve(section):
    """Leaves in `tool` the closed section, whose corners are (z, radius). One with a third item is reached by an arc
    about that centre or, if it is a list, by a spline with those poles between."""
    for n, (start, end) in enumerate(zip(section, section[1:] + section[:1])):
        (z0, r0), (z1, r1) = start[:2], end[:2]
        if len(end) == 2:
            yield f"vertex a {r0} 0 {z0}; vertex b {r1} 0 {z1}; edge e{n} a b"
        elif isinstance(end[2], list):
            poles = [(z0, r0), *end[2], (z1, r1)]
            yield f"beziercurve c {len(poles)} " + " ".join(f"{r} 0 {z}" for z, r in poles) + f"; mkedge e{n} c"
        else:
            z, r = end[2]
            sweep = math.remainder(math.atan2(z1 - z, r1 - r) - math.atan2(z0 - z, r0 - r), math.tau)
            yield (f"circle c {r} 0 {z} 0 {-math.copysign(1, sweep)} 0 {r0 - r} 0 {z0 - z} {math.hypot(r0 - r, z0 - z)}; "
                   f"mkedge e{n} c 0 {abs(sweep)}")
    yield "wire w " + " ".join(f"e{n}" for n in range(len(section)))
    yield "mkplane f w; revol tool f 0 0 0 0 0 1 360"


def rod(start, along, diameter, length):
    return "plane p {} {} {} {} {} {}; pcylinder tool p {} {}".format(*start, *along, diameter / 2, length)


def box(corner, size):
    return "box tool {} {} {} {} {} {}".format(*corner, *size)


class Turned:
    def __init__(self, section):
        self.script = [*revolve(section), "copy tool part"]
        self.unify = True  # joining like faces never ends on a helix

    def cut(self, tool, count=1):
        """Takes away what the DRAW commands leave in `tool`, so many times evenly round the axis."""
        self.script += [tool, *[f"bcut part part tool; trotate tool 0 0 0 0 0 1 {360 / count}"] * count]
        return self

    def add(self, tool):
        self.script += [tool, "bfuse part part tool"]
        return self

    def build(self, name, last="", suffix="step"):
        return write_part(self.script, name, last, suffix, self.unify)
