support_sources = files(
  'test-blocks.c',
  'test-csg.c',
  'test-dxf.c',
  'test-faces.c',
  'test-features.c',
  'test-files.c',
  'test-iges.c',
  'test-meshes.c',
  'test-pdf.c',
  'test-step.c',
  'test-wires.c',
  'test-pipeline.c',
  'test-plates.c',
)

support = static_library(
  'test-support',
  support_sources,
  include_directories: include_directories('..'),
  dependencies: [core_dep, json_dep],
)
support_dep = declare_dependency(
  link_with: support,
  include_directories: include_directories('..'),
  dependencies: [core_dep, json_dep],
)
