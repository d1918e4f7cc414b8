core_tests += [
  'recognize/classifier',
  'recognize/compare',
  'recognize/patterns',
  'recognize/point-tree',
  'recognize/threads',
]
