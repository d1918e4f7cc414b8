core_sources += files(
  'sw-cut.c',
  'sw-document.c',
  'sw-drawing.c',
  'sw-part.c',
  'sw-solid.c',
)
