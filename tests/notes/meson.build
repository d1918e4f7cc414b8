core_tests += [
  'notes/grammar',
]
