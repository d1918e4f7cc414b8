core_sources += files(
  'sw-find-turning.c',
  'sw-meridian.c',
  'sw-section-cuts.c',
  'sw-section-grooves.c',
  'sw-shaft-flats.c',
  'sw-tooth-gaps.c',
  'sw-turned-body.c',
  'sw-turning-axes.c',
)
