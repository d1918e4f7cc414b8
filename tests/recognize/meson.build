core_tests += [
  'recognize/classifier',
  'recognize/compare',
  'recognize/compare-names',
  'recognize/patterns',
  'recognize/point-tree',
  'recognize/threads',
]
