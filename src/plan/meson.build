core_sources += files(
  'sw-findings.c',
  'sw-job.c',
  'sw-materials.c',
  'sw-plan.c',
  'sw-tools-csv.c',
  'sw-tools.c',
)
