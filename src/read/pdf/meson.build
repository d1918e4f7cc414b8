core_sources += files(
  'sw-pdf-arrows.c',
  'sw-pdf-circle.c',
  'sw-pdf-dashes.c',
  'sw-pdf-dimensions.c',
  'sw-pdf-estimate.c',
  'sw-pdf-file.c',
  'sw-pdf-font.c',
  'sw-pdf-grain.c',
  'sw-pdf-labels.c',
  'sw-pdf-moves.c',
  'sw-pdf-page.c',
  'sw-pdf-paths.c',
  'sw-pdf-roles.c',
  'sw-pdf-sheet.c',
  'sw-pdf-symbols.c',
  'sw-pdf-ties.c',
  'sw-pdf-trace.c',
  'sw-pdf-truing.c',
  'sw-pdf-values.c',
  'sw-pdf.c',
)

# qpdf is loaded when a PDF is met, so only its header is needed here.
core_dependencies += [
  dependency('libqpdf', version: '>= 11', include_type: 'system').partial_dependency(compile_args: true),
  dependency('harfbuzz', include_type: 'system'),
  dependency('dl'),
]
