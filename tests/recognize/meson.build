core_tests += [
  'recognize/patterns',
  'recognize/point-tree',
  'recognize/threads',
]
