core_tests += [
  'geometry/box-tree',
  'geometry/cells',
  'geometry/curve',
  'geometry/face-region',
  'geometry/outline',
  'geometry/recover',
  'geometry/surface',
]
