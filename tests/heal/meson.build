core_tests += [
  'heal/heal',
]
