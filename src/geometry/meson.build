core_sources += files(
  'sw-box-tree.c',
  'sw-arc.c',
  'sw-curve.c',
  'sw-frame.c',
  'sw-spline.c',
  'sw-surface-project.c',
  'sw-surface.c',
  'sw-outline-fit.c',
  'sw-outline.c',
)
