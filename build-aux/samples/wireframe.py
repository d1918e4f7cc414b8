"""Writes edges as an IGES wireframe of lines and arcs."""
from shapes import Piece

SOLID_FONT, CENTRE_FONT = 1, 4


def hollerith(text):
    return f"{len(text)}H{text}"


def real(value):
    return f"{round(value, 8) + 0.0:.8f}".rstrip("0")


def fold(words, width):
    lines = [""]
    for word in [word + "," for word in words[:-1]] + [words[-1] + ";"]:
        if len(lines[-1] + word) > width:
            lines.append("")
        lines[-1] += word
    return lines


def thread_circles(volume):
    thread = volume.expected.get("thread")
    for depth in (0, thread["depth"]) if thread else ():
        (x, y), z = volume.centre, volume.section[0][1] - depth
        rim = x + thread["diameter"] / 2, y, z
        yield Piece(rim, rim, (x, y, z))


def encode(title, size, wires):
    """Each wire is (piece, line font)."""
    directory, parameters = [], []
    for wire, font in wires:
        if wire.centre:
            kind, values = 100, (wire.start[2], *wire.centre[:2], *wire.start[:2], *wire.end[:2])
        else:
            kind, values = 110, (*wire.start, *wire.end)
        lines = fold([str(kind), *map(real, values)], 64)
        fields = (kind, len(parameters) + 1, 0, font, 0, 0, 0, 0, "00000000"), (kind, 0, 0, len(lines), 0, "", "", "", 0)
        parameters += [f"{line:64}{len(directory) + 1:8}" for line in lines]
        directory += ["".join(f"{field:>8}" for field in row) for row in fields]

    name, maker, date = hollerith(title), hollerith("Swarf sample generator"), hollerith("19700101.000000")
    settings = ["1H,", "1H;", name, hollerith(title + ".igs"), maker, maker, "32", "38", "6", "308", "15", name, "1.",
                "2", "2HMM", "1", "0.25", date, "0.000001", real(size), "", "", "11", "0"]
    sections = {"S": ["Swarf sample part, as a wireframe"], "G": fold(settings, 72), "D": directory, "P": parameters}
    sections["T"] = ["".join(f"{letter}{len(lines):7}" for letter, lines in sections.items())]
    return "".join(f"{line:72}{letter}{n:7}\n" for letter, lines in sections.items() for n, line in enumerate(lines, 1))


def write(part, edges):
    threads = [circle for volume in part.VOLUMES for circle in thread_circles(volume)]
    axis = Piece((*part.HUB, 0), (*part.HUB, part.UNDERSIDE))
    return encode(part.NAME, part.LENGTH, [(wire, SOLID_FONT) for wire in edges + threads] + [(axis, CENTRE_FONT)])
