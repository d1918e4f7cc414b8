core_tests += [
  'read/load',
  'read/step-products',
  'read/step-shapes',
  'read/step-syntax',
]
