core_tests += [
  'mesh/body',
  'mesh/part',
  'mesh/triangulation',
]
