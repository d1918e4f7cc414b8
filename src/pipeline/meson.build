core_sources += files(
  'sw-load.c',
)
