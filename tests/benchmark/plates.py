"""Writes a plate with any number of through holes in each format: half in one grid, half scattered."""
import math
import pathlib
import random
import sys
import types

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[2] / "build-aux" / "samples"))
import drawing
import wireframe
from shapes import Piece

PITCH, THICKNESS = 20, 10


class Plate:
    def __init__(self, n_holes):
        columns = next(n for n in range(math.isqrt(n_holes), 0, -1) if n_holes // 2 % n == 0)
        scatter = random.Random(n_holes)
        self.holes = []
        for n in range(n_holes):
            x, y = PITCH * (1 + n % columns), PITCH * (1 + n // columns)
            in_grid = n < n_holes // 2
            self.holes.append((x, y, 3) if in_grid else (x + scatter.uniform(-6, 6), y + scatter.uniform(-6, 6), 2))
        self.length, self.width = PITCH * (columns + 1), PITCH * (n_holes // columns + 1)
        self.corners = [(0, 0), (self.length, 0), (self.length, self.width), (0, self.width)]
        self.sides = list(zip(self.corners, self.corners[1:] + self.corners[:1]))


def as_drawing(plate):
    bottom = plate.width + 40
    top = bottom + THICKNESS
    elevation = [(0, bottom), (plate.length, bottom), (plate.length, top), (0, top)]
    tags = [tag for side in (*plate.sides, *zip(elevation, elevation[1:] + elevation[:1])) for tag in drawing.line("VISIBLE", *side)]
    for x, y, radius in plate.holes:
        tags += drawing.arc("VISIBLE", (x, y), radius)
        tags += [tag for at in (x - radius, x + radius) for tag in drawing.line("HIDDEN", (at, bottom), (at, top))]
    return drawing.encode([], tags)


def as_wireframe(plate):
    edges = [Piece((*a, z), (*b, z)) for a, b in plate.sides for z in (0, -THICKNESS)]
    edges += [Piece((*corner, 0), (*corner, -THICKNESS)) for corner in plate.corners]
    for x, y, radius in plate.holes:
        edges += [Piece((x + radius, y, z), (x + radius, y, z), (x, y, z)) for z in (0, -THICKNESS)]
        edges.append(Piece((x + radius, y, 0), (x + radius, y, -THICKNESS)))
    return wireframe.encode("plate", plate.length, [(edge, wireframe.SOLID_FONT) for edge in edges])


class Step:
    def __init__(self):
        self.lines = []

    def add(self, text):
        self.lines.append(f"#{len(self.lines) + 1}={text};")
        return f"#{len(self.lines)}"

    def triple(self, kind, numbers):
        return self.add(f"{kind}('',({','.join(f'{n:.9f}' for n in numbers)}))")

    def frame(self, origin, z=(0, 0, 1), x=(1, 0, 0)):
        parts = self.triple("CARTESIAN_POINT", origin), self.triple("DIRECTION", z), self.triple("DIRECTION", x)
        return self.add(f"AXIS2_PLACEMENT_3D('',{','.join(parts)})")

    def vertex(self, place):
        return types.SimpleNamespace(place=place, name=self.add(f"VERTEX_POINT('',{self.triple('CARTESIAN_POINT', place)})"))

    def line(self, start, end):
        way = self.triple("DIRECTION", [(b - a) / math.dist(start.place, end.place) for a, b in zip(start.place, end.place)])
        vector = self.add(f"VECTOR('',{way},1.)")
        curve = self.add(f"LINE('',{self.triple('CARTESIAN_POINT', start.place)},{vector})")
        return self.add(f"EDGE_CURVE('',{start.name},{end.name},{curve},.T.)")

    def circle(self, vertex, centre, radius):
        curve = self.add(f"CIRCLE('',{self.frame(centre)},{radius:.3f})")
        return self.add(f"EDGE_CURVE('',{vertex.name},{vertex.name},{curve},.T.)")

    def bound(self, *uses):
        """Each use is (edge, "T" along it or "F" against it)."""
        edges = ",".join(self.add(f"ORIENTED_EDGE('',*,*,{edge},.{sense}.)") for edge, sense in uses)
        loop = self.add(f"EDGE_LOOP('',({edges}))")
        return self.add(f"FACE_BOUND('',{loop},.T.)")

    def face(self, surface, sense, bounds):
        return self.add(f"ADVANCED_FACE('',({','.join(bounds)}),{self.add(surface)},.{sense}.)")


def as_solid(plate):
    step, faces = Step(), []
    upper, lower = ([step.vertex((*corner, z)) for corner in plate.corners] for z in (0, -THICKNESS))
    tops, bottoms = ([step.line(ring[n], ring[(n + 1) % 4]) for n in range(4)] for ring in (upper, lower))
    uprights = [step.line(*ends) for ends in zip(lower, upper)]
    for n, outward in enumerate([(0, -1, 0), (1, 0, 0), (0, 1, 0), (-1, 0, 0)]):
        bound = step.bound((bottoms[n], "T"), (uprights[(n + 1) % 4], "T"), (tops[n], "F"), (uprights[n], "F"))
        faces.append(step.face(f"PLANE('',{step.frame(upper[n].place, outward, (0, 0, 1))})", "T", [bound]))

    top_bounds = [step.bound(*((edge, "T") for edge in tops))]
    bottom_bounds = [step.bound(*((edge, "F") for edge in reversed(bottoms)))]
    for x, y, radius in plate.holes:
        ends = [step.vertex((x + radius, y, z)) for z in (0, -THICKNESS)]
        mouth, far_mouth = (step.circle(end, (x, y, end.place[2]), radius) for end in ends)
        seam = step.line(*ends)
        top_bounds.append(step.bound((mouth, "F")))
        bottom_bounds.append(step.bound((far_mouth, "T")))
        bound = step.bound((mouth, "T"), (seam, "T"), (far_mouth, "F"), (seam, "F"))
        faces.append(step.face(f"CYLINDRICAL_SURFACE('',{step.frame((x, y, 0))},{radius:.3f})", "F", [bound]))
    faces.append(step.face(f"PLANE('',{step.frame((0, 0, 0))})", "T", top_bounds))
    faces.append(step.face(f"PLANE('',{step.frame((0, 0, -THICKNESS))})", "F", bottom_bounds))

    shell = step.add(f"CLOSED_SHELL('',({','.join(faces)}))")
    solid = step.add(f"MANIFOLD_SOLID_BREP('plate',{shell})")
    units = step.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"), step.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
    context = step.add(f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({','.join(units)}))REPRESENTATION_CONTEXT('',''))")
    step.add(f"ADVANCED_BREP_SHAPE_REPRESENTATION('plate',({solid}),{context})")
    return "\n".join(["ISO-10303-21;", "HEADER;", "FILE_DESCRIPTION((''),'2;1');", "FILE_NAME('plate','',(''),(''),'','','');",
                      "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));", "ENDSEC;", "DATA;", *step.lines, "ENDSEC;", "END-ISO-10303-21;", ""])


WRITERS = {"step": as_solid, "igs": as_wireframe, "dxf": as_drawing}
