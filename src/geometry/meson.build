core_sources += files(
  'sw-frame.c',
)
