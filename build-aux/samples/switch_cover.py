"""The bent sample: a cover for a switch and a gauge, with a foot on each side, a hemmed lip and two tabs."""
from shapes import rectangle
from sheet import Sheet

NAME = "switch-cover"
THICKNESS = RADIUS = 1.5
LENGTH, WIDTH, WALL = 120, 80, 36

sheet = Sheet(THICKNESS, rectangle(0, 0, LENGTH, WIDTH))
top = sheet.base
top.cut(rectangle(18, 26, 48, 54, [3] * 4))
top.hole(84, 40, 22.5)
for x, y in ((66, 22), (102, 22), (66, 58), (102, 58)):
    top.hole(x, y, 3.4, countersink=5.4)

for start, end in (((LENGTH, WIDTH), (LENGTH, 0)), ((0, 0), (0, WIDTH))):
    wall = top.bend(start, end, -90, RADIUS, WALL)
    foot = wall.bend((0, WALL), (WIDTH, WALL), 90, RADIUS, rectangle(0, 0, WIDTH, 18, (0, 0, 5, 5)))
    for x in (16, WIDTH - 16):
        foot.cut(rectangle(x - 6, 7, x + 6, 12.5, [2.75] * 4))

lip = top.bend((LENGTH - 2, 0), (2, 0), -60, RADIUS, 24)
lip.bend((0, 24), (LENGTH - 4, 24), -180, 0.75, 8)

for x in (14, LENGTH - 38):
    tab = top.bend((x, WIDTH), (x + 24, WIDTH), -90, RADIUS, rectangle(0, 0, 24, 20, (0, 0, 6, 6)))
    tab.hole(12, 11, 5.5)
