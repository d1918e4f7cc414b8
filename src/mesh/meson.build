core_sources += files(
  'sw-mesh-body.c',
  'sw-mesh-builder.c',
  'sw-mesh-face.c',
  'sw-mesh-part.c',
  'sw-seal.c',
  'sw-triangulation.c',
  'sw-volume-polygon.c',
  'sw-volume.c',
)
