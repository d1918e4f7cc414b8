core_tests += [
  'find/faces',
  'find/invariance',
  'find/wires',
]
