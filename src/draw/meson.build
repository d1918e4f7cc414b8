core_sources += files(
  'sw-draw-drawing.c',
)
