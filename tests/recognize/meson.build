core_tests += [
  'recognize/compare',
  'recognize/patterns',
  'recognize/point-tree',
  'recognize/threads',
]
