#!/usr/bin/env python3
"""Usage: benchmark-holes.py EXTENSION COMMAND...   Runs COMMAND on a plate with 10,000 holes."""
import pathlib
import subprocess
import sys
import tempfile

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1] / "benchmark"))
import plates

extension, *command = sys.argv[1:]
with tempfile.TemporaryDirectory() as folder:
    path = pathlib.Path(folder) / f"plate.{extension}"
    path.write_text(plates.WRITERS[extension](plates.Plate(10000)))
    sys.exit(subprocess.run([*command, path]).returncode)
