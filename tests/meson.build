test_environment = environment({
  'G_TEST_SRCDIR': meson.project_source_root(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'G_DEBUG': 'gc-friendly',
  'G_SLICE': 'always-malloc',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
})
json_dep = dependency('json-glib-1.0', include_type: 'system')

subdir('support')

# Each room lists its programs: 'base/arena' is base/test-arena.c.
core_tests = []
subdir('base')
subdir('geometry')
subdir('model')
subdir('notes')
subdir('read')
subdir('heal')
subdir('csg')
subdir('mesh')
subdir('find')
subdir('recognize')
subdir('prove')
subdir('attach')
subdir('plan')
subdir('draw')
subdir('report')
subdir('project')

foreach name : core_tests
  room = name.split('/')[0]
  topic = name.split('/')[1]
  program = executable(f'test-@room@-@topic@', room / f'test-@topic@.c', dependencies: support_dep)
  test(topic, program, suite: room, env: test_environment, protocol: 'tap', timeout: 600)
endforeach

subdir('cli')

subdir('app')

subdir('benchmark')
subdir('fuzz')
