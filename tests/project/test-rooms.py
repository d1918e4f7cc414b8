#!/usr/bin/env python3
"""Each room of src/ includes only from the rooms before it in src/meson.build, and only app knows GTK.

No two files define one function: the linker would take either from the library, in silence."""
import collections
import pathlib
import re
import sys

WINDOW_HEADERS = re.compile(r"gtk/|gdk/|gsk/|adwaita\.h|epoxy/|graphene|GL/gl\.h")

source = pathlib.Path(__file__).resolve().parents[2] / "src"
rooms = re.findall(r"^\s*subdir\('(.+)'\)", (source / "meson.build").read_text(), re.M)


def room_of(path):
    return next((room for room in rooms if path.startswith(room + "/")), None)


def faults(path):
    name = path.relative_to(source).as_posix()
    room = room_of(name)
    if room is None:
        yield f"{name} lies in no room"
        return
    for bracket, header in re.findall(r'^\s*#\s*include\s*([<"])(.+?)[>"]', path.read_text(), re.M):
        if WINDOW_HEADERS.match(header) and room != "app":
            yield f"{name} includes {header}, which only app may"
        elif bracket == '"' and "/" in header and room_of(header) not in rooms[:rooms.index(room) + 1]:
            yield f"{name} includes {header}, which is not from an earlier room"


found = [fault for path in sorted(source.rglob("*.[ch]")) for fault in faults(path)]
defined = collections.Counter(name for path in source.rglob("*.c") for name in re.findall(r"^(sw_\w+) \(", path.read_text(), re.M))
found += [f"{name} is defined {count} times" for name, count in defined.items() if count > 1]
print(*found, sep="\n")
sys.exit(bool(found))
