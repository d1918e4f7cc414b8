core_sources += files(
  'sw-heal-doubles.c',
  'sw-heal-facets.c',
  'sw-heal-measure.c',
  'sw-heal-merge.c',
  'sw-heal-rounds.c',
  'sw-heal-sew.c',
  'sw-heal-shapes.c',
  'sw-heal-shells.c',
  'sw-heal-specs.c',
  'sw-heal.c',
)
