core_tests += [
  'geometry/curve',
  'geometry/surface',
  'geometry/box-tree',
  'geometry/outline',
]
