core_tests += [
  'geometry/box-tree',
  'geometry/curve',
  'geometry/face-region',
  'geometry/outline',
  'geometry/recover',
  'geometry/surface',
]
