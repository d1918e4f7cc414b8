core_tests += [
  'find/wires',
]
