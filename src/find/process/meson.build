core_sources += files(
  'sw-find-solid.c',
)
