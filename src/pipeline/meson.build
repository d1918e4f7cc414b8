core_sources += files(
  'sw-load.c',
  'sw-analyse.c',
)
