core_sources += files(
  'sw-draw-drawing.c',
  'sw-draw-places.c',
  'sw-lettering.c',
  'sw-occluders.c',
  'sw-palette.c',
  'sw-paths.c',
  'sw-projected.c',
  'sw-scene.c',
  'sw-shaded.c',
  'sw-view-marks.c',
  'sw-views.c',
)
