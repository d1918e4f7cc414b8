"""Projects a part into a plan and an elevation, and tells visible lines from hidden ones."""
import collections
import itertools
import math

from shapes import Turned

BESIDE = 0.01


def is_material(part, point):
    inside = False
    for volume in part.VOLUMES:
        if volume.standing != inside and volume.holds(*point):
            inside = volume.standing
    return inside


def is_visible(part, point, axis):
    """Whether the eye, above (2) or in front (1), sees the air just beside the point."""
    way, reach = (1, -point[2]) if axis == 2 else (-1, point[1])
    for across in itertools.product((-BESIDE, BESIDE), repeat=2):
        offsets = ((*across[:axis], way * (0.25 + n / 2), *across[axis:]) for n in range(math.ceil(2 * reach)))
        if not any(is_material(part, [p + o for p, o in zip(point, offset)]) for offset in offsets):
            return True
    return False


def flatten(point, axis):
    return point[0], point[3 - axis]


def project_lines(part, lines, axis):
    """(start, end, visible) in the view, with lines that cover each other joined."""
    carriers = collections.defaultdict(list)
    corners = {flatten(point, axis) for line in lines for point in line}
    for line in lines:
        line = sorted(line, key=lambda p: [round(c, 6) for c in flatten(p, axis)])
        (x0, y0), (x1, y1) = (flatten(point, axis) for point in line)
        length = math.hypot(x1 - x0, y1 - y0)
        if length > 1e-6:
            dx, dy = (x1 - x0) / length, (y1 - y0) / length
            carriers[round(dx, 6), round(dy, 6), round(dx * y0 - dy * x0, 5)].append((line, (dx, dy), (x0, y0), length))

    for members in carriers.values():
        _, (dx, dy), (x0, y0), _ = members[0]
        spans = [((x - x0) * dx + (y - y0) * dy, length, line) for line, _, (x, y), length in members]
        stops = sorted({round((x - x0) * dx + (y - y0) * dy, 7) for x, y in corners})

        def state(piece):
            middle = sum(piece) / 2
            points = [[a + (b - a) * (middle - start) / length for a, b in zip(*line)]
                      for start, length, line in spans if start < middle < start + length]
            return any(is_visible(part, point, axis) for point in points) if points else None

        pieces = [piece for piece in zip(stops, stops[1:]) if piece[1] - piece[0] > 1e-5]
        for visible, run in itertools.groupby(pieces, state):
            run = list(run)
            if visible is not None:
                yield *((x0 + dx * t, y0 + dy * t) for t in (run[0][0], run[-1][1])), visible


def plan(part, edges):
    """(lines, arcs); every arc of the part is seen from above."""
    arcs = {tuple(round(c, 6) for point in (e.start, e.end, e.centre) for c in point[:2]): e for e in edges if e.centre}
    level = [(e.start, e.end) for e in edges if not e.centre and abs(e.start[2] - e.end[2]) < 1e-6]
    return list(project_lines(part, level, 2)), list(arcs.values())


def elevation(part, edges):
    smooth = [point[:2] for edge in edges if edge.centre for point in (edge.start, edge.end)]
    lines = [line for volume in part.VOLUMES for line in volume.silhouettes()]
    for edge in edges:
        if edge.centre:
            points = sorted([edge.start[:2], edge.end[:2], *edge.extremes(0)])
            lines.append(((*points[0], edge.start[2]), (*points[-1], edge.start[2])))
        elif abs(edge.start[2] - edge.end[2]) < 1e-6 or not any(
                math.dist(end[:2], point) < 1e-6 for end in (edge.start, edge.end) for point in smooth):
            lines.append((edge.start, edge.end))
    for volume in part.VOLUMES:
        if thread := volume.expected.get("thread"):
            radius, top = thread["diameter"] / 2, volume.section[0][1]
            sides = Turned(volume.centre, [(radius, top), (radius, top - thread["depth"])], {}).silhouettes()
            lines += [*sides, (sides[0][1], sides[1][1])]
    return list(project_lines(part, lines, 1))
