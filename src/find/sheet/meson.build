core_sources += files(
  'sw-bend-volume.c',
  'sw-develop.c',
  'sw-find-sheet.c',
  'sw-flat-pattern.c',
  'sw-formed.c',
  'sw-sheet-cuts.c',
  'sw-sheet-edges.c',
  'sw-skin.c',
)
