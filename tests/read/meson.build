core_tests += [
  'read/dxf-entities',
  'read/dxf-sheets',
  'read/dxf-syntax',
  'read/iges-curves',
  'read/iges-faces',
  'read/iges-notes',
  'read/iges-syntax',
  'read/load',
  'read/step-products',
  'read/step-shapes',
  'read/step-syntax',
  'read/step-tolerances',
]
