#!/usr/bin/env python3
"""Exit codes, messages, flags, writing files, and the help that describes them."""
import os
import re
import resource
import subprocess
import sys
import unittest

sys.dont_write_bytecode = True
from support import CLI, DXF, PIN, ROOT, STEP, WASHER, Case


class Calls(Case):
    def test_a_wrong_call_gives_2_and_names_the_fault(self):
        for arguments, words in [
            ([], "Usage"),
            (["mill"], "“mill” is not a command"),
            (["report"], "needs 1 file"),
            (["compare", PIN], "needs 2 files"),
            (["info", PIN, "more"], "“more”"),
            (["report", "--fast", PIN], "--fast"),
            (["report", "--format", "xml", PIN], "text, json, jsonl, csv, html, pdf"),
            (["info", "--format", "pdf", PIN], "text, json"),
            (["report", "--format", "json", PIN, PIN], "jsonl"),
            (["report", "--format", "jsonl", "--jobs", "0", PIN], "--jobs"),
            (["report", "--unit", "furlong", PIN], "“furlong”"),
            (["report", "--scale", "2:0", PIN], "“2:0”"),
            (["report", "--thickness", "2,5", PIN], "“2,5”"),
            (["report", "--projection", "second", PIN], "first, third"),
            (["report", "--material", "cheese", PIN], "aluminium"),
            (["report", "--threshold", "thin-wall=-1", PIN], "positive"),
            (["report", "--threshold", "thick-wall=1", PIN], "thin-wall"),
            (["report", "--datum", "A", PIN], "“A”"),
            (["report", "--datum", "99", PIN], "no feature 99"),
            (["render", PIN], ".png, .svg or .stl"),
            (["render", "-o", "a.png", "--view", "0,0,0", PIN], "--view"),
            (["render", "-o", "a.png", "--size", "9999999", PIN], "--size"),
            (["render", "-o", "a.png", "--part", "2", PIN], "--part"),
            (["render", "-o", "a.png", "--view", "sheet", PIN], "only a drawing"),
        ]:
            with self.subTest(arguments):
                done = self.call(*arguments, status=2)
                self.assertIn(words, done.stderr)
                self.assertEqual(done.stdout, "")

    def test_a_bad_file_gives_1_with_its_name_and_the_cause(self):
        self.write("cut.step", PIN.read_bytes()[:1500])
        self.write("tools.csv", "kind;diameter;reach\ndrill;six;40\n")
        for arguments, pattern in [
            (["report", "gone.step"], "gone.step.*No such file"),
            (["info", "cut.step"], r"cut.step: line \d+"),
            (["compare", PIN, "cut.step"], "cut.step"),
            (["report", "--tools", "tools.csv", PIN], "tools.csv: line 2: .*“six”"),
            (["report", "-o", "no/folder.txt", PIN], "no/folder.txt: cannot write"),
        ]:
            with self.subTest(arguments):
                done = self.call(*arguments, status=1)
                self.assertRegex(done.stderr, pattern)
                self.assertEqual(done.stdout, "")

    def test_flags_say_what_the_file_does_not(self):
        name = self.write("washer.dxf", WASHER)
        report = self.json("report", name)
        self.assertEqual(report["unit"], {"name": "mm", "millimetres": 1, "origin": "assumed"})
        self.assertEqual(report["parts"][0]["stock"]["size"], [50, 50, None])
        self.assertTrue(report["warnings"])
        report = self.json("report", "--unit", "cm", "--scale", "2:1", "--thickness", "0.25in", name)
        self.assertEqual(report["unit"]["origin"], "given")
        self.assertEqual(report["parts"][0]["stock"]["size"], [250, 250, 6.35])

    def test_the_largest_drill_tells_a_hole_from_a_pocket(self):
        name = self.write("washer.dxf", WASHER)
        for largest, kind in ((12.5, "hole"), (12, "pocket")):
            self.write("tools.csv", f"kind,diameter,reach\ndrill,{largest},50\n")
            self.assertEqual(self.json("report", "--tools", "tools.csv", name)["parts"][0]["features"][1]["type"], kind)

    def test_the_printed_library_is_the_built_in_one(self):
        self.call("tools", "-o", "tools.csv")
        plans = [self.json("report", *flags, STEP)["parts"][0]["plan"] for flags in ([], ["--tools", "tools.csv"])]
        self.assertEqual(plans[0]["setups"], plans[1]["setups"])

    def test_planning_flags_reach_the_plan(self):
        flags = ["--material", "brass", "--datum", "1:3", "--threshold", "tiny-hole=0.25in"]
        part = self.json("report", *flags, STEP)["parts"][0]
        self.assertEqual((part["plan"]["material"], part["plan"]["datums"]), ("brass", [3]))
        self.assertEqual({f["limit"] for f in part["findings"] if f["kind"] == "tiny_hole"}, {6.35})

    def test_a_decimal_comma_changes_no_byte(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", self.folder / "de_DE.UTF-8"], check=True)
        german = dict(os.environ, LOCPATH=str(self.folder), LC_ALL="de_DE.UTF-8", LANGUAGE="de")
        self.assertEqual(subprocess.check_output(["locale", "decimal_point"], env=german), b",\n")
        name = self.write("washer.dxf", WASHER)
        for arguments in (["report", STEP], ["report", "--thickness", "2.5", name], ["info", DXF]):
            self.assertEqual(*(self.call(*arguments, "--format", "json", env=env).stdout for env in (german, None)))
        self.assertIn("Ø12.5", self.call("report", name, env=german).stdout)

    def test_a_failed_write_leaves_the_old_file_whole(self):
        def allow_small_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        for command, name in [("report", "a.json"), ("report", "a.jsonl"), ("report", "a.pdf"), ("render", "a.png")]:
            self.write(name, "old")
            done = self.call(command, "-o", name, STEP, status=1, preexec_fn=allow_small_files)
            self.assertIn(f"{name}: cannot write", done.stderr)
            self.assertEqual({path.read_text() for path in self.folder.iterdir()}, {"old"})
        with open("/dev/full", "w") as full:
            self.assertIn("No space left", self.call("report", PIN, status=1, stdout=full).stderr)

    def test_writing_keeps_links_permissions_and_inputs(self):
        target = self.folder / self.write("target", "old")
        target.chmod(0o640)
        (self.folder / "link").symlink_to("target")
        self.call("report", "-o", "link", PIN)
        self.assertIn("Process plan", target.read_text())
        self.assertEqual(target.stat().st_mode & 0o777, 0o640)
        self.write("pin.step", PIN.read_bytes())
        self.call("report", "-o", "./pin.step", "pin.step", status=2)
        self.assertEqual((self.folder / "pin.step").read_bytes(), PIN.read_bytes())

    def test_compare(self):
        self.assertEqual(self.json("compare", DXF, STEP)["differences"], [])
        self.write("a.dxf", WASHER)
        self.write("b.dxf", WASHER.replace("6.25", "6.5"))
        result = self.json("compare", "a.dxf", "b.dxf", status=1)
        self.assertFalse(result["same"])
        self.assertEqual([(d["kind"], d["key"], d["a"]["value"], d["b"]["value"]) for d in result["differences"]],
                         [("resized", "diameter", 12.5, 13)])
        self.assertIn("1 difference:", self.call("compare", "a.dxf", "b.dxf", status=1).stdout)

    def test_the_manual_names_every_command_and_flag(self):
        names = ("data/manual/swarf-cli.1", "docs/command-line.md")
        pages = [(ROOT / name).read_text().replace("\\-", "-") for name in names]
        commands = re.findall(r"^  ([a-z]+)  ", self.call("--help").stdout, re.M)
        self.assertIn("report", commands)
        for command in commands:
            for word in [command, *re.findall(r"^  (?:-., )?(--[a-z-]+)", self.call(command, "--help").stdout, re.M)]:
                self.assertTrue(all(word in page for page in pages), word)

    def test_completion(self):
        script = """. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                    _swarf_cli "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}" """
        for words, expected in [
            (["re"], "report render"),
            (["report", "--pa"], "--paper"),
            (["report", "--material", "al"], "alloy-steel aluminium"),
            (["report", "--threshold", "thin-f"], "thin-floor="),
            (["report", "--format", "=", "p"], "pdf"),
            (["un"], "unfold"),
            (["unfold", "--k"], "--k-factor"),
            (["report", "--process", "mi"], "milled mill-turn"),
            (["render", "--view", "fl"], "flat"),
            (["info", "pla"], ""),
        ]:
            shell = ["bash", "-c", script, ROOT / "data/completion/swarf-cli", CLI, *words]
            self.assertEqual(subprocess.check_output(shell, text=True).strip(), expected)


unittest.main()
