core_sources += files(
  'sw-cut.c',
  'sw-document.c',
  'sw-drawing.c',
  'sw-face-box.c',
  'sw-face-region.c',
  'sw-face-rim.c',
  'sw-flat-wires.c',
  'sw-gauge.c',
  'sw-parameters.c',
  'sw-part.c',
  'sw-process.c',
  'sw-solid.c',
)
