core_tests += [
  'prove/proof',
  'prove/real-shapes',
]
