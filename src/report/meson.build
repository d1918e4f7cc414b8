core_sources += files(
  'sw-json.c',
  'sw-parameters.c',
  'sw-report-json.c',
  'sw-titles.c',
)
