core_sources += files(
  'sw-find-solid.c',
  'sw-process-rules.c',
)
