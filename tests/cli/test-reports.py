#!/usr/bin/env python3
"""What the reports and pictures hold."""
import base64
import csv
import json
import math
import re
import struct
import subprocess
import sys
import unittest
from xml.etree import ElementTree

import jsonschema

sys.dont_write_bytecode = True
from support import DXF, IGES, PIN, ROOT, STEP, WASHER, Case, circle


def closed(schema):
    """The schema lets later versions add keys; today's report must have none that it does not describe."""
    if isinstance(schema, list):
        return [closed(item) for item in schema]
    if not isinstance(schema, dict):
        return schema
    extra = {"additionalProperties": False} if "properties" in schema and "type" in schema else {}
    return {**{key: closed(value) for key, value in schema.items()}, **extra}


class Reports(Case):
    def make(self, command, name, *arguments):
        self.call(command, "-o", name, *arguments)
        return (self.folder / name).read_bytes()

    def pdf_text(self, *arguments):
        self.call("report", "-o", "out.pdf", *arguments)
        return subprocess.check_output(["pdftotext", "-layout", self.folder / "out.pdf", "-"], encoding="utf-8")

    def test_tolerances_are_in_every_report(self):
        annotation = """
            #100=SHAPE_ASPECT('','',#4,.T.);#101=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#100,#6,#60);
            #102=MEASURE_REPRESENTATION_ITEM('nominal value',LENGTH_MEASURE(6.),#8);#103=DIMENSIONAL_SIZE(#100,'diameter');
            #104=SHAPE_DIMENSION_REPRESENTATION('',(#102),#7);#105=DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#103,#104);
            #106=LIMITS_AND_FITS('h','shaft','7','');#107=PLUS_MINUS_TOLERANCE(#106,#103);
            #108=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.05),#8);#109=ROUNDNESS_TOLERANCE('','',#108,#100);
            #110=DATUM('',$,#4,.F.,'<A>');"""
        pin = self.write("pin.step", PIN.read_text().replace("DATA;", "DATA;" + annotation))
        schema = closed(json.loads((ROOT / "data/swarf-report.schema.json").read_text()))
        report = json.loads(self.make("report", "out.json", pin))
        jsonschema.validate(report, schema)
        jsonschema.validate(json.loads(self.make("report", "out.json", "--drawing", DXF, STEP)), schema)
        size = report["parts"][0]["tolerances"][0]
        self.assertEqual([size[key] for key in ("fit", "lower", "upper", "faces")], ["h7", -0.012, 0, [60]])

        for text in self.make("report", "out.txt", pin).decode(), self.pdf_text(pin):
            self.assertRegex(text, r"1 +Diameter +Ø6 h7 \(0/−0.012\) +1 +5.988 +6")
        self.assertIn("&lt;A&gt;", self.make("report", "out.html", pin).decode())
        rows = list(csv.DictReader(self.make("report", "out.csv", "-f", "inspection", pin).decode("utf-8-sig").splitlines()))
        self.assertEqual([(row["number"], row["characteristic"], row["least"], row["most"]) for row in rows],
                         [("1", "diameter", "5.988", "6"), ("2", "roundness", "", "0.05")])

    def test_every_sample_meets_the_schema(self):
        schema = json.loads((ROOT / "data/swarf-report.schema.json").read_text())
        jsonschema.Draft202012Validator.check_schema(schema)
        validator = jsonschema.Draft202012Validator(closed(schema))
        files = [ROOT / "data/samples", ROOT / "tests/data/parts", ROOT / "tests/data/faces",
                 ROOT / "tests/data/sheet", ROOT / "tests/data/turned", self.write("washer.dxf", WASHER), "gone.step"]
        lines = self.call("report", "--format", "jsonl", *files, status=1).stdout.splitlines()
        reports = [json.loads(line) for line in lines]
        self.assertEqual(sum("error" in report for report in reports), 1)
        for report in reports:
            with self.subTest(report["file"]):
                validator.validate(report)
        del reports[0]["parts"][0]["features"][-1]["box"]
        self.assertFalse(validator.is_valid(reports[0]))

    def test_released_csv_columns_keep_their_places(self):
        text = self.make("report", "out.csv", ROOT / "tests/data/faces/gusset.step").decode("utf-8-sig")
        heading, *rows = csv.reader(text.splitlines())
        self.assertEqual([heading.index(key) for key in ("shape", "neck_width", "partial", "error", "proof")],
                         [11, 25, 47, 72, 75])
        self.assertEqual({len(row) for row in rows}, {76})
        self.assertRegex(rows[1][heading.index("title")], "^Rib 50 × 8")

    def test_explain_names_the_group(self):
        output = self.call("explain", ROOT / "tests/data/faces/t-slots.step", "3").stdout
        self.assertRegex(output, "Group of interacting features: 3(, |–)4")

    def test_info_measures_the_pin(self):
        info = self.json("info", PIN)
        self.assertEqual(sorted(high - low for low, high in zip(info["box"], info["box"][3:])), [6, 6, 13])
        self.assertAlmostEqual(info["area"] / (math.pi * (9 + 60 + 3 * math.sqrt(18))), 1, delta=0.01)
        info = self.json("info", self.write("washer.dxf", WASHER))
        self.assertEqual((info["circles"], info["box"]), (2, [-25, -25, 0, 25, 25, 0]))

    def test_the_transform_takes_the_file_to_the_stock(self):
        for path in (PIN, STEP, ROOT / "tests/data/parts/part57-step.step.gz"):
            part, box = self.json("report", path)["parts"][0], self.json("info", path)["box"]
            middle = [(low + high) / 2 for low, high in zip(box, box[3:])] + [1]
            for row, size, sign in zip(part["transform"], part["stock"]["size"], (1, 1, -1)):
                self.assertAlmostEqual(sum(a * b for a, b in zip(row, middle)), sign * size / 2, places=2)

    def test_text_html_and_pdf_say_the_same(self):
        texts = [self.call("report", "--format", form, IGES).stdout for form in ("text", "html")]
        texts.append(self.pdf_text(IGES))
        for words in ("240 × 140 × 30 mm", "M6 ↧12", "100.311", "Ø70 pitch circle", "inside corner", "Tap M6"):
            self.assertTrue(all(words in text for text in texts), words)
        self.assertIn("9.4488 × 5.5118 × 1.1811 in", self.call("report", "--inch", STEP).stdout)

    def test_the_paper_opens_with_the_verdict(self):
        lines = [line.strip() for line in self.pdf_text(DXF).splitlines() if line.strip()]
        self.assertEqual(lines[1], "The features rebuild the part")

    def test_what_was_assumed_is_on_the_paper(self):
        name = self.write("washer.dxf", WASHER)
        text = " ".join(self.pdf_text(name).split())
        for words in ("mm, assumed", "50 × 50 × ? mm", *self.json("report", name)["warnings"]):
            self.assertIn(words, text)

    def test_html_stands_alone_and_names_stay_text(self):
        name = self.write("<script>&\".dxf", WASHER)
        page = ElementTree.fromstring(self.call("report", "--format", "html", name).stdout)
        self.assertEqual(page.find("head/title").text, name)
        self.assertIsNone(page.find(".//script"))
        sources = [value for element in page.iter() for key, value in element.items() if key in ("src", "href")]
        self.assertEqual([source.split(";")[0] for source in sources], ["data:image/png", "data:image/svg+xml"])
        self.assertTrue(ElementTree.fromstring(base64.b64decode(sources[1].split(",")[1])).tag.endswith("svg"))

    def test_a_long_hole_table_runs_over_pages_and_loses_no_row(self):
        holes = "".join(circle(3 * (n % 20) - 30, 3 * (n // 20) - 21, 0.75) for n in range(300))
        name = self.write("sieve.dxf", WASHER.replace(circle(0, 0, 25) + circle(0, 0, 6.25), circle(0, 0, 50) + holes))
        text = self.pdf_text("--paper", "letter", "--thickness", "3", name)
        self.assertEqual([int(n) for n in re.findall(r"^ *(\d+) +Ø1.5 through", text, re.M)], list(range(2, 302)))
        pages = text.split("\f")[:-1]
        for number, page in enumerate(pages, 1):
            self.assertIn(f"page {number} of {len(pages)}", page)
            self.assertTrue("Bore" in page or not re.search(r"\d +Ø1.5 through", page))
        self.assertIn(b"(letter)", subprocess.check_output(["pdfinfo", self.folder / "out.pdf"]))

    def test_the_same_file_gives_the_same_bytes(self):
        for command, name in [("report", "a.pdf"), ("report", "a.html"), ("render", "a.svg"), ("render", "a.png")]:
            self.assertTrue(self.make(command, name, DXF) == self.make(command, name, DXF), name)

    def test_each_way_of_rendering_gives_its_own_picture(self):
        ways = [[], ["--plain"], ["--no-balloons"], ["--highlight", "2"], ["--view", "sheet"], ["--view", "top"],
                ["--view", "top", "--lines"], ["--view", "1,-2,-1"]]
        pictures = {self.make("render", "a.png", "--size", "400x300", *way, DXF) for way in ways}
        self.assertEqual(len(pictures), len(ways))
        self.assertEqual({struct.unpack(">4s8xII", picture[4:24]) for picture in pictures}, {(b"\r\n\x1a\n", 400, 300)})

    def measure_model(self, *arguments):
        """The volume of a binary STL, each side of whose triangles must have just one that runs back along it."""
        model = self.make("render", "a.stl", *arguments)
        triangles = [(row[3:6], row[6:9], row[9:12]) for row in struct.iter_unpack("<12fH", model[84:])]
        sides = [(corners[i - 1], corners[i]) for corners in triangles for i in range(3)]
        self.assertEqual(struct.unpack("<I", model[80:84]), (len(triangles),))
        self.assertEqual(len(set(sides)), len(sides))
        self.assertEqual({(end, start) for start, end in sides}, set(sides))
        return sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for a, b, c in triangles for i in range(3)) / 6

    def test_a_drawing_becomes_a_watertight_model(self):
        washer = self.write("washer.dxf", WASHER)
        volume = math.pi * (25**2 - 6.25**2) * 3
        self.assertAlmostEqual(self.measure_model("--thickness", 3, washer) / volume, 1, delta=0.002)
        self.assertAlmostEqual(self.measure_model("--thickness", 3, "--inch", washer) * 25.4**3 / volume, 1, delta=0.002)
        self.assertAlmostEqual(self.measure_model(DXF) / self.measure_model(STEP), 1, delta=0.002)

    def test_a_model_needs_a_thickness_and_tells_its_doubts(self):
        washer = self.write("washer.dxf", WASHER)
        self.assertIn("unknown thickness", self.call("render", "-o", "a.stl", washer, status=1).stderr)
        self.assertFalse((self.folder / "a.stl").exists())
        stray = self.write("stray.dxf", WASHER.replace("0\nENDSEC", "0\nLINE\n10\n10\n20\n0\n11\n15\n21\n9\n0\nENDSEC"))
        self.assertIn("so the model", self.call("render", "-f", "stl", "--thickness", 3, "-o", "model", stray).stderr)
        self.assertTrue((self.folder / "model").read_bytes().startswith(b"Swarf, in millimetres"))

    def test_layers_are_listed_and_switched(self):
        washer = self.write("washer.dxf", WASHER.replace(circle(0, 0, 6.25), circle(0, 0, 6.25).replace("8\n0", "8\nEtch")))
        self.assertEqual(self.json("info", "--layer", "0=off", washer)["layers"],
                         [{"name": "0", "on": False, "use": "part", "entities": 1},
                          {"name": "Etch", "on": True, "use": "marking", "entities": 1}])
        for flags, n_holes in (([], 0), (["--layer", "etch=part"], 1)):
            features = self.json("report", *flags, washer)["parts"][0]["features"]
            self.assertEqual(sum(feature["type"] == "hole" for feature in features), n_holes)
        self.assertIn("switch one on", self.call("report", "--layer", "*=off", washer, status=1).stderr)
        self.assertIn("--layer takes", self.call("info", "--layer", "Etch", washer, status=2).stderr)


unittest.main()
