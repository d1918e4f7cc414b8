core_sources += files(
  'sw-aim-lengths.c',
  'sw-aiming.c',
  'sw-attach.c',
  'sw-figure-fit.c',
  'sw-landing.c',
  'sw-model-image.c',
  'sw-placing.c',
  'sw-rounds.c',
)
