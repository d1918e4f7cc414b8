core_sources += files(
  'sw-mesh-body.c',
  'sw-mesh-builder.c',
  'sw-mesh-face.c',
  'sw-triangulation.c',
)
