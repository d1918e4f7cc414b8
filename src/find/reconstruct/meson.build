core_sources += files(
  'sw-reconstruct.c',
)
