core_tests += [
  'geometry/box-tree',
  'geometry/outline',
]
