core_sources += files(
  'sw-iges-curves.c',
  'sw-iges-faces.c',
  'sw-iges-file.c',
  'sw-iges-orient.c',
  'sw-iges-reader.c',
  'sw-iges-splines.c',
  'sw-iges-structure.c',
  'sw-iges-surface-curves.c',
  'sw-iges-surfaces.c',
  'sw-iges-topology.c',
  'sw-iges-wires.c',
  'sw-iges.c',
)
