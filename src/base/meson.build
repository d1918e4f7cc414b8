core_sources += files(
  'sw-arena.c',
  'sw-error.c',
  'sw-install.c',
  'sw-number.c',
  'sw-progress.c',
  'sw-sort.c',
  'sw-symbol-font.c',
  'sw-text.c',
  'sw-units.c',
  'sw-warnings.c',
)
