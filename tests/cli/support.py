"""What the end-to-end tests of swarf-cli share. Each takes the program's path as its first argument."""
import json
import os
import pathlib
import subprocess
import sys
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
CLI = os.path.abspath(sys.argv.pop(1))
STEP, IGES, DXF = (ROOT / "data/samples" / f"pump-plate.{extension}" for extension in ("step", "igs", "dxf"))
COVER = ROOT / "data/samples/switch-cover.step"
SHAFT = ROOT / "data/samples/pump-shaft.step"
PIN = ROOT / "tests/data/step/pin.step"


def circle(x, y, radius):
    return f"0\nCIRCLE\n8\n0\n10\n{x}\n20\n{y}\n40\n{radius}\n"


# A flat profile that states neither its unit nor its thickness.
WASHER = "0\nSECTION\n2\nENTITIES\n" + circle(0, 0, 25) + circle(0, 0, 6.25) + "0\nENDSEC\n0\nEOF\n"


class Case(unittest.TestCase):
    """Runs in an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def call(self, *arguments, status=0, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        done = subprocess.run([CLI, *map(str, arguments)], cwd=self.folder, encoding="utf-8", **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def json(self, command, *arguments, **options):
        return json.loads(self.call(command, "--format", "json", *arguments, **options).stdout)
