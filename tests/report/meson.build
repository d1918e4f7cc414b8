core_tests += [
  'report/export',
  'report/proof',
]
