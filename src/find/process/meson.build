core_sources += files(
  'sw-find-solid.c',
  'sw-moulded-shape.c',
  'sw-process-rules.c',
)
