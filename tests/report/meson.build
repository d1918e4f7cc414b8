core_tests += [
  'report/export',
]
