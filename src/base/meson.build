core_sources += files(
  'sw-arena.c',
  'sw-error.c',
  'sw-progress.c',
  'sw-warnings.c',
)
