driver = static_library(
  'test-driver',
  'test-driver.c',
  include_directories: include_directories('..'),
  dependencies: [app_dep, dependency('dl'), dependency('gtk4-x11', include_type: 'system')],
)
driver_dep = declare_dependency(link_with: driver, include_directories: include_directories('..'), dependencies: app_dep)
on_own_display = find_program('on-own-display')

window_programs = {}
foreach topic : ['files', 'panels', 'processes', 'views']
  window_programs += {topic: executable(f'test-app-@topic@', f'test-@topic@.c', dependencies: driver_dep)}
endforeach
# It stands between the window and the analysis, to hand out a proof of its own.
window_programs += {
  'proof': executable('test-app-proof', 'test-proof.c', dependencies: driver_dep, link_args: '-Wl,--wrap=sw_analyse'),
}

# Runs that open GTK's file chooser end with leaks whose stacks stop within GLib, so no suppression can tell
# them apart.
no_leak_check = {'ASAN_OPTIONS': 'detect_leaks=0'}

# Each is a name, a program, what it adds to the environment, and the tests to run.
window_tests = [
  ['files', 'files', no_leak_check, '/files'],
  ['panels', 'panels', no_leak_check, '/panels'],
  ['processes', 'processes', no_leak_check, '/processes'],
  ['proof', 'proof', {}, '/proof'],
  ['proof-gles', 'proof', {'GDK_DEBUG': 'gl-gles'}, '/proof/paint'],
  ['proof-no-gl', 'proof', {'GDK_DEBUG': 'gl-disable'}, '/proof/paint'],
  ['views', 'views', {}, '/views'],
  ['views-gles', 'views', {'GDK_DEBUG': 'gl-gles'}, '/views/step'],
  ['views-no-gl', 'views', {'GDK_DEBUG': 'gl-disable'}, '/views'],
  ['views-scaled', 'views', {'GDK_SCALE': '2'}, '/views/step'],
]
foreach entry : window_tests
  window_environment = test_environment
  window_environment.set('LSAN_OPTIONS', 'suppressions=' + meson.current_source_dir() / 'leaks.supp')
  foreach name, value : entry[2]
    window_environment.set(name, value)
  endforeach
  test(
    entry[0],
    on_own_display,
    args: [window_programs[entry[1]], '--run-prefix', entry[3]],
    depends: samples,
    env: window_environment,
    suite: 'app',
    protocol: 'tap',
    timeout: 1800,
  )
endforeach

test('template', find_program('test-template'), args: template[0], suite: 'app')

window_benchmark = executable('benchmark-window', 'benchmark-window.c', dependencies: driver_dep)
foreach extension : ['step', 'igs', 'dxf']
  benchmark(
    f'window-@extension@',
    find_program('benchmark-holes.py'),
    args: [extension, on_own_display.full_path(), window_benchmark],
    env: {'PYTHONDONTWRITEBYTECODE': '1'},
    timeout: 600,
    verbose: true,
  )
endforeach
