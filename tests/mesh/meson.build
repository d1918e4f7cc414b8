core_tests += [
  'mesh/body',
  'mesh/triangulation',
]
