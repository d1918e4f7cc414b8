core_tests += [
  'project/damage',
  'project/fuzz-finds',
  'project/parts',
]

test(
  'limits',
  find_program('test-limits.py'),
  args: [swarf_cli, get_option('b_sanitize') == 'none' ? [] : '--no-cap'],
  suite: 'project',
  env: test_environment,
  protocol: 'tap',
  timeout: 600,
)

test(
  'install',
  find_program('test-install'),
  args: meson.project_build_root(),
  suite: 'project',
  env: test_environment,
  protocol: 'tap',
  timeout: 600,
)

test('rooms', find_program('test-rooms.py'), suite: 'project')

desktop_file_validate = find_program('desktop-file-validate', required: false, disabler: true)
test('desktop-file', desktop_file_validate, args: desktop_file, suite: 'project')

appstreamcli = find_program('appstreamcli', required: false, disabler: true)
test(
  'appstream',
  appstreamcli,
  args: ['validate', '--no-net', '--explain', metainfo_file],
  suite: 'project',
)
