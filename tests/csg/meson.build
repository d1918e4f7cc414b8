core_tests += [
  'csg/boundary',
  'csg/sequences',
]
