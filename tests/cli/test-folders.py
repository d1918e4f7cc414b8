#!/usr/bin/env python3
"""Many files at once."""
import csv
import gzip
import io
import json
import os
import pty
import re
import subprocess
import sys
import unittest

sys.dont_write_bytecode = True
from support import CLI, PIN, ROOT, STEP, WASHER, Case


class Folders(Case):
    def setUp(self):
        super().setUp()
        self.names = [
            self.write("archive/A slow one.STEP", STEP.read_bytes()),
            self.write("archive/bad.igs", "not a model"),
            *(self.write(f"archive/größe/{n:02}.dxf", WASHER) for n in range(70)),
            self.write("archive/pin.stp.gz", gzip.compress(PIN.read_bytes())),
        ]
        self.write("archive/notes.txt", "no part")
        self.write("archive/.hidden/pin.step", PIN.read_bytes())
        (self.folder / "archive/loop").symlink_to(".")

    def test_the_order_is_stable_and_a_bad_file_stops_nothing(self):
        files = [PIN, "archive", "gone.dxf"]
        runs = [self.call("report", "--format", "jsonl", "--jobs", jobs, *files, status=1) for jobs in (1, 2, 7)]
        self.assertEqual(len({(run.stdout, run.stderr) for run in runs}), 1)
        reports = [json.loads(line) for line in runs[0].stdout.splitlines()]
        self.assertEqual([report["file"] for report in reports], [str(PIN), *self.names, "gone.dxf"])
        self.assertEqual([report["file"] for report in reports if "error" in report], ["archive/bad.igs", "gone.dxf"])
        self.assertEqual(reports[0], self.json("report", PIN))
        self.assertEqual(len(runs[0].stderr.splitlines()), 2)

    def test_csv_has_one_heading_and_a_row_for_each_feature(self):
        self.call("report", "-o", "all.csv", "archive", status=1)
        heading, *cells = csv.reader(io.StringIO((self.folder / "all.csv").read_text("utf-8-sig")))
        self.assertEqual({len(row) for row in cells}, {len(heading)})
        self.assertEqual(len(set(heading)), len(heading))
        rows = [dict(zip(heading, row)) for row in cells]
        self.assertEqual([row["file"] for row in rows if row["error"]], ["archive/bad.igs"])
        washer = [(row["type"], row["diameter"], row["depth"]) for row in rows if row["file"].endswith("07.dxf")]
        self.assertEqual(washer, [("contour", "50", "?"), ("hole", "12.5", "?")])

    def test_an_empty_folder_is_an_error(self):
        (self.folder / "empty").mkdir()
        self.assertIn("empty: the folder holds no", self.call("report", "--format", "jsonl", "empty", status=1).stderr)

    def test_a_terminal_gets_a_progress_bar(self):
        screen, terminal = pty.openpty()
        self.call("report", "--format", "jsonl", "archive/größe", stderr=terminal)
        shown = os.read(screen, 65536).decode()
        os.close(terminal)
        os.close(screen)
        self.assertRegex(shown, r"\[-+\] 0/70")
        self.assertTrue(shown.endswith("\r\033[K"))

    def test_the_gnu_parallel_recipe_gives_the_same_lines(self):
        recipe = re.search(r"```sh\n(find .*?parallel.*?)```", (ROOT / "docs/command-line.md").read_text(), re.S)[1]
        self.write("machines", "2/:\n")  # two jobs on this machine
        (self.folder / "archive/pin.stp.gz").unlink()
        env = dict(os.environ, PATH=f"{os.path.dirname(CLI)}:{os.environ['PATH']}", PARALLEL_HOME=str(self.folder))
        subprocess.run(["sh", "-c", recipe], cwd=self.folder, env=env, stdin=subprocess.DEVNULL, capture_output=True)
        expected = self.call("report", "--format", "jsonl", "archive", status=1).stdout
        self.assertEqual((self.folder / "archive.jsonl").read_text(), expected)


unittest.main()
