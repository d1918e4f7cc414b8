#!/usr/bin/env python3
"""Files that pass a limit, refer to themselves or lie about their counts get a message, within 2 GB of memory.

Usage: test-limits.py SWARF_CLI [--no-cap]; the sanitizers need more address space than the cap allows.
"""
import gzip
import itertools
import pathlib
import re
import resource
import subprocess
import sys
import tempfile
import zlib

CAP = 2 << 30
SAMPLES = pathlib.Path(__file__).resolve().parents[2] / "data" / "samples"
SOLID = (SAMPLES / "pump-plate.step").read_text()


def step_assembly(depth, copies):
    """Each level maps the one below it so many times; the lowest maps the sample's own shape."""
    context = re.search(r"#10 = ADVANCED_BREP_SHAPE_REPRESENTATION\(.*?(#\d+)\);", SOLID)[1]
    entities, below = [], 10
    for first in range(10000, 10000 + 100 * depth, 100):
        items = range(first + 2, first + 2 + copies)
        entities += [f"#{first}=SHAPE_REPRESENTATION('',({','.join(f'#{n}' for n in items)}),{context});",
                     f"#{first + 1}=REPRESENTATION_MAP(#11,#{below});",
                     *(f"#{n}=MAPPED_ITEM('',#{first + 1},#11);" for n in items)]
        below = first
    return SOLID.replace("(#4,#10);", f"(#4,#{below});\n" + "\n".join(entities))


def dxf(entities, blocks=""):
    tags = f"0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    return "\n".join(tags.split()) + "\n"


def dxf_blocks(depth, copies, innermost="0 CIRCLE 10 0 20 0 40 1"):
    contents = [innermost] + [f"0 INSERT 2 B{level} 10 3 20 0 " * copies for level in range(depth)]
    return " ".join(f"0 BLOCK 2 B{level} 10 0 20 0 {content} 0 ENDBLK" for level, content in enumerate(contents))


def iges(*entities):
    """Each entity is (parameters, the directory entry of its transform, whether it stands on its own)."""
    head = [line for line in (SAMPLES / "pump-plate.igs").read_text().splitlines() if line[72] in "SG"]
    directory, parameters = [], []
    for text, transform, alone in entities:
        kind, lines = text.split(",")[0], re.findall(r".{1,62}[,;]", text + ";")
        rows = ((kind, len(parameters) + 1, 0, 1, 0, 0, transform, 0, "00000000" if alone else "00010000"),
                (kind, 0, 0, len(lines), 0, "", "", "", 0))
        parameters += [f"{line:64}{len(directory) + 1:8}" for line in lines]
        directory += ["".join(f"{field:>8}" for field in row) for row in rows]
    sections = {"D": directory, "P": parameters, "T": [f"S      1G{len(head) - 1:7}D{len(directory):7}P{len(parameters):7}"]}
    return "\n".join(head + [f"{line:72}{letter}{n:7}" for letter, lines in sections.items() for n, line in enumerate(lines, 1)]) + "\n"


def iges_subfigures(depth, copies):
    entities, members = [("110,0.,0.,0.,1.,1.,1.", 0, False)], [1]
    for level in range(depth):
        definition = 2 * len(entities) + 1
        entities.append((f"308,{level},1HA,{len(members)},{','.join(map(str, members))}", 0, False))
        members = [definition + 2 + 2 * n for n in range(copies)]
        entities += [(f"408,{definition},{n}.,0.,0.,1.", 0, level == depth - 1) for n in range(copies)]
    return iges(*entities)


def pdf(*streams, pages=1):
    """Each page paints the first of the streams, which are deflated forms and know each other as /X0, /X1 and so on."""
    names = " ".join(f"/X{n} {n + 4} 0 R" for n in range(len(streams)))
    kids = " ".join(f"{len(streams) + 4 + n} 0 R" for n in range(pages))
    objects = [b"<</Type /Catalog /Pages 2 0 R>>", f"<</Type /Pages /Count {pages} /Kids [{kids}]>>".encode(),
               f"<</XObject <<{names}>>>>".encode(),
               *(b"<</Subtype /Form /Filter /FlateDecode /Length %d>>\nstream\n%s\nendstream" % (len(packed), packed)
                 for packed in (zlib.compress(stream, 1) for stream in streams)),
               *[b"<</Type /Page /Parent 2 0 R /MediaBox [0 0 600 600] /Resources 3 0 R /Contents 4 0 R>>"] * pages]
    text, table = b"%PDF-1.4\n", b"0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += b"%010d 00000 n \n" % len(text)
        text += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    size = len(objects) + 1
    return text + b"xref\n0 %d\n%strailer\n<</Size %d /Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (size, table, size, len(text))


def pdf_forms(depth, copies, innermost=b"0 0 m 9 9 l S"):
    return pdf(*(b"/X%d Do " % (level + 1) * copies for level in range(depth)), innermost)


def too_large(path):
    with path.open("wb") as file:
        file.truncate(3 << 30)


def too_large_unpacked(path):
    with gzip.open(path, "wb", compresslevel=1) as file:
        file.writelines(itertools.chain([b"ISO-10303-21;"], itertools.repeat(b" " * 2**20, 520)))


def too_many_entities(path):
    with path.open("w") as file:
        file.write(SOLID.split("#1 =")[0])
        file.writelines(f"#{n}=A();\n" for n in range(1, 10_000_002))
        file.write("ENDSEC;\nEND-ISO-10303-21;\n")


# name: (the content, or what writes it; what the message must say)
CASES = {
    "file-size": (too_large, "limit of 512"),
    "unpacked-size": (too_large_unpacked, "limit of 512"),
    "step-entities": (too_many_entities, "limit"),
    "step-nested-lists": (SOLID.replace("CLOSED_SHELL(''", "CLOSED_SHELL(" + "(" * 100000 + ")" * 100000), "limit"),
    "step-deep-assembly": (step_assembly(80, 1), "limit"),
    "step-expanding-assembly": (step_assembly(12, 10), "limit"),
    "step-infinite-coordinate": (SOLID.replace("POINT('',(240.,", "POINT('',(1.E999,"), "line"),
    "step-assembly-in-itself": (step_assembly(1, 1).replace("MAP(#11,#10)", "MAP(#11,#10000)"), "itself"),
    "dxf-deep-blocks": (dxf("0 INSERT 2 B80", dxf_blocks(80, 1)), "limit"),
    "dxf-expanding-blocks": (dxf("0 INSERT 2 B12", dxf_blocks(12, 10)), "limit"),
    "dxf-expanding-empty-blocks": (dxf("0 INSERT 2 B12", dxf_blocks(12, 10, "")), "limit"),
    "dxf-huge-array": (dxf("0 INSERT 2 B0 70 32767 71 32767 44 3 45 3", dxf_blocks(0, 1)), "limit"),
    "dxf-block-in-itself": (dxf("0 INSERT 2 B0", dxf_blocks(0, 1, "0 INSERT 2 B0")), "itself"),
    "dxf-spline-degree": (dxf("0 SPLINE 71 99" + " 40 0" * 100 + " 40 1" * 100 + " 10 1 20 2" * 100), "limit"),
    "dxf-not-a-number": (dxf("0 CIRCLE 10 nan 20 0 40 1"), "line"),
    "iges-deep-subfigures": (iges_subfigures(80, 1), "limit"),
    "iges-expanding-subfigures": (iges_subfigures(12, 10), "limit"),
    "iges-transform-of-itself": (iges(("110,0.,0.,0.,1.,1.,1.", 3, True), ("124,1.,0.,0.,0.,0.,1.,0.,0.,0.,0.,1.,0.", 3, False)), "itself|limit"),
    "iges-count-that-lies": (iges(("126,2000000000,1,0,0,1,0,0.,0.,1.,1.", 0, True)), "entity"),
    "iges-spline-degree": (iges(("126,99,99,0,0,1,0" + ",0." * 100 + ",1." * 500 + ",0.,1.", 0, True)), "limit"),
    "pdf-unpacked-size": (lambda path: path.write_bytes(pdf(b" " * (257 << 20))), "limit of 256"),
    "pdf-pages": (pdf(b"", pages=501), "limit of 500"),
    "pdf-deep-forms": (pdf_forms(80, 1), "limit"),
    "pdf-expanding-forms": (pdf_forms(12, 10), "limit"),
    "pdf-expanding-empty-forms": (pdf_forms(12, 10, b""), "limit"),
    "pdf-saved-states": (pdf(b"q " * 200000), "limit"),
    "pdf-endless-clipping": (pdf(b"0 0 500 500 re W n 1 1 m 9 9 l S " * 30000), "limit"),
    "pdf-heap-of-lines": (pdf(b"10 10 m 500 500 l S " * 50000), "limit"),
}


def cap_memory():
    if "--no-cap" not in sys.argv:
        resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))


print(f"1..{len(CASES)}")
for number, (name, (content, expected)) in enumerate(CASES.items(), 1):
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder, "part")
        if callable(content):
            content(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        done = subprocess.run([sys.argv[1], "report", path], capture_output=True, text=True, preexec_fn=cap_memory)
    refused = done.returncode == 1 and not done.stdout and re.fullmatch(f".*{re.escape(str(path))}: .*({expected}).*\n", done.stderr)
    print(f"# status {done.returncode}: {done.stderr[:300]!r}\n{'ok' if refused else 'not ok'} {number} {name}", flush=True)
