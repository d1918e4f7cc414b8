core_tests += [
  'csg/boundary',
  'csg/features',
  'csg/sequences',
]
