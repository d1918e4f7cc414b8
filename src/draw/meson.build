core_sources += files(
  'sw-draw-drawing.c',
  'sw-palette.c',
  'sw-scene.c',
)
