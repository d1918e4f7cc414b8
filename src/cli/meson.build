cli_sources = files(
  'main.c',
  'sw-batch.c',
  'sw-cli-compare.c',
  'sw-cli-explain.c',
  'sw-cli-info.c',
  'sw-cli-options.c',
  'sw-cli-render.c',
  'sw-cli-report.c',
  'sw-cli-tools.c',
  'sw-cli-unfold.c',
  'sw-cli.c',
)
