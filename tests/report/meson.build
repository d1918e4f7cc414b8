core_tests += [
  'report/export',
  'report/flat-dxf',
  'report/proof',
  'report/titles',
]
