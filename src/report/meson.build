core_sources += files(
  'sw-export.c',
  'sw-info.c',
  'sw-json.c',
  'sw-output.c',
  'sw-parameters.c',
  'sw-report-csv.c',
  'sw-report-json.c',
  'sw-titles.c',
)
