core_sources += files(
  'sw-dxf-curves.c',
  'sw-dxf-facets.c',
  'sw-dxf-hatches.c',
  'sw-dxf-notes.c',
  'sw-dxf-shapes.c',
  'sw-dxf-tables.c',
  'sw-dxf-tags.c',
  'sw-dxf-text.c',
  'sw-dxf-walk.c',
  'sw-dxf.c',
)
