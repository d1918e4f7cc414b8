core_sources += files(
  'sw-csg.c',
)
