#!/usr/bin/env python3
"""Turned, bent and moulded parts in the reports, and the flags and the command that belong to them."""
import csv
import gzip
import math
import re
import subprocess
import sys
import unittest
from xml.etree import ElementTree

sys.dont_write_bytecode = True
from support import COVER, PIN, ROOT, SHAFT, STEP, Case

SHEETS = ROOT / "tests/data/sheet"
# A web of 300 × 30 with two flanges of 40, all 1 thick and bent at right angles to a radius of 1.
CHANNEL = SHEETS / "channel.step.gz"


def channel_width(k_factor):
    return 30 + 2 * 40 + math.pi * (1 + k_factor)


def assemble(*paths):
    """One STEP file with the parts of all."""
    texts = [(gzip.decompress if path.suffix == ".gz" else bytes)(path.read_bytes()).decode() for path in paths]
    data = [re.sub(r"#(\d+)", lambda match, base=100000 * index: f"#{base + int(match[1])}",
                   text.split("DATA;")[1].split("ENDSEC;")[0]) for index, text in enumerate(texts)]
    return texts[0].split("DATA;")[0] + "DATA;" + "".join(data) + "ENDSEC;\nEND-ISO-10303-21;\n"


class Processes(Case):
    def part(self, *arguments):
        return self.json("report", *arguments)["parts"][0]

    def papers(self, *arguments):
        """The words of the text, HTML and PDF reports."""
        self.call("report", "-o", "out.pdf", *arguments)
        page = ElementTree.fromstring(self.call("report", "--format", "html", *arguments).stdout)
        texts = [self.call("report", *arguments).stdout, " ".join(page.find("body").itertext()),
                 subprocess.check_output(["pdftotext", "-layout", self.folder / "out.pdf", "-"], encoding="utf-8")]
        return [" ".join(text.split()) for text in texts]

    def pictures(self, path):
        page = ElementTree.fromstring(self.call("report", "--format", "html", path).stdout)
        return " ".join(image.get("alt") for image in page.iter("img"))

    def test_every_format_gives_the_process_and_its_reason(self):
        for path, key, label in ((STEP, "milled", "Milled"), (PIN, "turned", "Turned"), (COVER, "sheet", "Sheet metal")):
            part = self.part(path)
            self.assertEqual(part["process"], key)
            for text in self.papers(path):
                self.assertIn(f"Process {label}. {part['process_reason']}", text)
            row = next(csv.DictReader(self.call("report", "--format", "csv", path).stdout.splitlines()))
            self.assertEqual(list(row.values())[-3:], [key, part["process_reason"], "holds"])

    def test_the_process_can_be_overruled(self):
        for path in (PIN, CHANNEL):
            part = self.part("--process", "milled", path)
            self.assertEqual(part["process"], "milled")
            self.assertFalse({"turning", "sheet_metal"} & set(part))
            self.assertEqual({setup["machine"] for setup in part["plan"]["setups"]}, {"mill"})
        self.assertEqual(self.part("--process", "sheet", SHEETS / "plate.step.gz")["sheet_metal"]["thickness"], 2)
        refused = self.json("report", "--process", "sheet", PIN)
        self.assertEqual(refused["parts"][0]["process"], "milled")
        self.assertIn("does not unfold", " ".join(refused["warnings"]))

    def test_a_wrong_process_or_k_factor_is_refused(self):
        self.assertIn("mill-turn", self.call("report", "--process", "forged", PIN, status=2).stderr)
        for value in ("0", "1.5", "-0.4", "0.4mm", "nan", ""):
            self.assertIn("--k-factor", self.call("unfold", f"--k-factor={value}", CHANNEL, status=2).stderr)

    def test_a_moulding_says_what_is_planned(self):
        for text in self.papers("--process", "other", STEP):
            self.assertIn("Only the machined features are planned.", text)
        self.assertNotIn("Only the machined", self.call("report", STEP).stdout)

    def test_a_shaft_is_listed_along_its_axis(self):
        rows = ["Diameter Ø16 × 32 outside 0 32", "Shoulder Ø16–20 outside 32", "Diameter Ø20 × 23 outside 32 55",
                "Outside groove 1.5 wide to Ø19 outside 36 37.5", "Relief 2.5 wide to Ø19.4 outside 52.5 55",
                "Chamfer 1 × 45° outside 74 75", "Taper 5.72° Ø17.5–20 × 25 outside 95 120", "Centre hole Ø2",
                "Other features", "Slot 20 × 5 ↧3", "Setup 1: Lathe", "Grip the Ø32", "Passes m/min", "Part off at"]
        for text in self.papers(SHAFT):
            self.assertIn("Size Ø30 × 120 mm Stock Round bar Ø32", text)
            self.assertRegex(text, ".*".join(map(re.escape, rows)))
            self.assertNotRegex(text, "Boss|Contour")
        self.assertRegex(self.pictures(SHAFT), "half section.*Plan and elevation.*as it lies in setup 2")
        self.assertNotIn("Plan and elevation", self.pictures(PIN))

    def test_a_bent_part_has_its_blank_and_bend_table(self):
        allowance = f"{math.pi / 2 * 1.3:.3f}"
        for text in self.papers("--k-factor", "0.3", CHANNEL):
            self.assertIn(f"Blank 300 × {channel_width(0.3):.3f} × 1 mm K-factor 0.3 ", text)
            self.assertCountEqual(re.findall(rf"(B\d) \d+ (?:up|down) 90° 1 300 {allowance} ", text), ["B1", "B2"])
            self.assertIn("Base flange 300 × 40", text)
            self.assertRegex(text, "Sheet cutter.*Pierces.*Press brake.*V die")
            self.assertNotRegex(text, "Boss|Contour|End mill")
        self.assertIn("The flat pattern", self.pictures(CHANNEL))

    def test_the_flat_pattern_reads_back(self):
        for flags, k_factor, unit in (([], 0.44, "mm"), (["--k-factor", "0.3", "--inch"], 0.3, "inch")):
            self.assertEqual(self.call("unfold", "-o", "flat.dxf", *flags, CHANNEL).stderr, "")
            report = self.json("report", "flat.dxf")
            self.assertEqual((report["unit"]["name"], len(report["parts"])), (unit, 1))
            for found, wanted in zip(report["parts"][0]["stock"]["size"], (300, channel_width(k_factor), 1)):
                self.assertAlmostEqual(found, wanted, places=2)

    def test_unfold_tells_what_the_cutter_would_not_see(self):
        self.assertIn("overlaps itself", self.call("unfold", SHEETS / "overlap.step.gz").stderr)
        self.assertIn("do not rebuild", self.call("unfold", SHEETS / "dimple.step.gz").stderr)

    def test_unfold_leaves_a_file_alone_when_there_is_no_sheet(self):
        self.write("flat.dxf", "earlier")
        self.assertRegex(self.call("unfold", "-o", "flat.dxf", PIN, status=1).stderr, r"pin\.step: .*no flat pattern")
        self.assertEqual((self.folder / "flat.dxf").read_text(), "earlier")

    def test_unfold_finds_the_sheet_in_an_assembly(self):
        self.write("one.step", assemble(PIN, CHANNEL))
        self.write("two.step", assemble(PIN, COVER, CHANNEL))
        alone = self.call("unfold", CHANNEL).stdout
        self.assertEqual(self.call("unfold", "one.step").stdout, alone)
        self.assertIn("parts 2, 3 are sheet metal", self.call("unfold", "two.step", status=2).stderr)
        self.assertEqual(self.call("unfold", "--part", "3", "two.step").stdout, alone)
        self.call("unfold", "--part", "1", "two.step", status=1)
        self.call("unfold", "--part", "4", "two.step", status=2)

    def test_each_process_has_its_own_picture(self):
        for view, fitting, other in (("section", PIN, CHANNEL), ("flat", CHANNEL, PIN)):
            self.call("render", "--view", view, "-o", "out.svg", fitting)
            self.assertTrue(ElementTree.parse(self.folder / "out.svg").getroot().tag.endswith("svg"))
            self.call("render", "--view", view, "-o", "out.svg", other, status=2)

    def test_the_shaft_is_the_same_from_its_drawing(self):
        drawing = SHAFT.with_suffix(".dxf")
        self.call("compare", drawing, SHAFT)
        drawn, modelled = (self.json("report", path)["parts"][0] for path in (drawing, SHAFT))
        steps = [[step["operation"] for setup in part["plan"]["setups"] for step in setup["operations"]]
                 for part in (drawn, modelled)]
        self.assertTrue(drawn["proof"]["holds"])
        self.assertEqual(drawn["turning"], modelled["turning"])
        # Only the drawing shows the thread.
        steps[0].remove("tap")
        self.assertEqual(*steps)

    def test_render_shows_what_the_features_do_not_rebuild(self):
        pictures = set()
        for flags in (["--view", "corner"], ["--view", "corner", "--rebuilt"], ["--view", "proof"]):
            self.call("render", "--plain", "--no-balloons", "--size", "300", *flags, "-o", "out.png", SHEETS / "nut.step.gz")
            pictures.add((self.folder / "out.png").read_bytes())
        self.assertEqual(len(pictures), 3)


unittest.main()
