"""Builds the solid with OpenCASCADE's DRAW, which gives its STEP file and its edges."""
import math
import pathlib
import re
import subprocess
import tempfile

from shapes import Piece, Swept

LIST_EDGES = """
foreach e [explode part e] {
  if {[catch {mkcurve c $e}]} continue
  bounds c first last
  set line EDGE
  foreach t {0 0.25 0.5 1} {
    cvalue c [dval first+$t*(last-first)] x y z
    append line " [dval x] [dval y] [dval z]"
  }
  puts $line
}
"""


def make_volume(volume):
    """DRAW commands that leave the volume in `tool`."""
    if not isinstance(volume, Swept):
        x, y = volume.centre
        section = [(0, volume.section[0][1]), *volume.section]
        if section[-1][0] > 0:
            section.append((0, section[-1][1]))
        yield "polyline w " + " ".join(f"{x + r} {y} {z}" for r, z in section + section[:1])
        yield f"mkplane f w; revol tool f {x} {y} 0 0 0 1 360"
        return
    z = volume.bottom
    for n, piece in enumerate(volume.outline):
        if piece.centre:
            yield "circle c {} {} {} 0 0 1 1 0 0 {}; mkedge e{} c {} {}".format(*piece.centre, z, piece.radius, n, *piece.angles)
        else:
            yield "vertex a {} {} {z}; vertex b {} {} {z}; edge e{} a b".format(*piece.start, *piece.end, n, z=z)
    yield "wire w " + " ".join(f"e{n}" for n in range(len(volume.outline)))
    yield f"mkplane f w; prism tool f 0 0 {volume.top - z}"


def read_edge(line):
    """A straight edge, or a level arc, from four points along it."""
    numbers = [float(word) for word in line.split()[1:]]
    start, a, b, end = (tuple(numbers[n:n + 3]) for n in range(0, 12, 3))
    (ax, ay), (bx, by) = ((p[0] - start[0], p[1] - start[1]) for p in (a, b))
    turn = 2 * (ax * by - ay * bx)
    if abs(turn) < 1e-6:
        return Piece(start, end)
    a2, b2 = math.hypot(ax, ay) ** 2, math.hypot(bx, by) ** 2
    centre = start[0] + (by * a2 - ay * b2) / turn, start[1] + (ax * b2 - bx * a2) / turn, start[2]
    return Piece(start, end, centre) if turn > 0 else Piece(end, start, centre)


def name_step(step, name):
    """The STEP text with the part's name in it, and without the date."""
    header = f"FILE_NAME('{name}.step','',(''),(''),'Open CASCADE','Swarf sample generator','');"
    step = re.sub(r"FILE_NAME\(.*?\);", header, step, count=1, flags=re.S)
    step = re.sub(r"'Open CASCADE STEP translator[^']*'", f"'{name}'", step)
    return step.replace("'Open CASCADE Model'", "'Swarf sample part'")


def write_part(commands, name, last="", suffix="step", unify=True):
    """The text of a STEP or IGES (`igs`) file of the `part` that `commands` leave, after the commands `last`."""
    write = {"step": "param write.surfacecurve.mode Off; stepwrite a part part.step", "igs": "brepiges part part.igs"}
    script = ["pload MODELING XSDRAW", *commands, "unifysamedom part part" * unify, "explode part so", "copy part_1 part",
              last, "puts [checkshape part]", write[suffix]]
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "part.tcl").write_text("\n".join(script) + "\n")
        said = subprocess.run(["occt-draw", "-b", "-f", "part.tcl"], cwd=folder, check=True, text=True,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE).stdout
        if "seems to be valid" not in said:
            raise SystemExit(said)
        text = pathlib.Path(folder, f"part.{suffix}").read_text()
    return name_step(text, name) if suffix == "step" else text


def build(name, volumes):
    """(the text of the STEP file, the edges)"""
    with tempfile.TemporaryDirectory() as folder:
        script = ["pload MODELING XSDRAW", *make_volume(volumes[0]), "copy tool part"]
        for volume in volumes[1:]:
            script += [*make_volume(volume), f"{'bfuse' if volume.standing else 'bcut'} part part tool"]
        script += ["unifysamedom part part", "explode part so", "copy part_1 part", "puts [checkshape part]", LIST_EDGES,
                   "newmodel", "param write.surfacecurve.mode Off", "stepwrite a part part.step"]
        pathlib.Path(folder, "part.tcl").write_text("\n".join(script) + "\n")
        said = subprocess.run(["occt-draw", "-b", "-f", "part.tcl"], cwd=folder, check=True, text=True,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE).stdout
        if "seems to be valid" not in said:
            raise SystemExit(said)
        step = pathlib.Path(folder, "part.step").read_text()
    return name_step(step, name), [read_edge(line) for line in said.splitlines() if line.startswith("EDGE")]
