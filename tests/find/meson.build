core_tests += [
  'find/faces',
  'find/interactions',
  'find/invariance',
  'find/protrusions',
  'find/sheet',
  'find/views-features',
  'find/views-sheets',
  'find/wire-faces',
  'find/wires',
]
