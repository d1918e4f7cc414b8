core_sources += files(
  'sw-box-tree.c',
  'sw-frame.c',
  'sw-outline-fit.c',
  'sw-outline.c',
)
