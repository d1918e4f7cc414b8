core_sources += files(
  'sw-overhang.c',
  'sw-places.c',
  'sw-prove.c',
)
