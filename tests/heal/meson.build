core_tests += [
  'heal/heal',
  'heal/flat-wires',
]
