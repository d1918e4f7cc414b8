core_sources += files(
  'sw-places.c',
  'sw-prove.c',
)
