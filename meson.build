project(
  'swarf', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=release'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')
app_id = 'org.swarf.Swarf'

add_project_arguments(
  cc.get_supported_arguments(
    '-Wcast-qual',
    '-Wformat=2',
    '-Wno-format-nonliteral',
    '-Wmissing-prototypes',
    '-Wno-missing-field-initializers',
    '-Wno-unused-parameter',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    # The same file must give the same bytes on every processor.
    '-ffp-contract=off',
    '-fno-math-errno',
    '-fno-trapping-math',
    # Lets calls within a file be inlined, though the core is built as position-independent code.
    '-fno-semantic-interposition',
  ),
  '-DG_LOG_DOMAIN="swarf"',
  '-DGETTEXT_PACKAGE="swarf"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  language: 'c',
)

gio_dep = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
pangocairo_dep = dependency('pangocairo', include_type: 'system')
math_dep = cc.find_library('m')

subdir('data')
subdir('resources')
subdir('src')
subdir('po')
subdir('tests')

install_data('LICENSE', install_dir: get_option('datadir') / 'doc' / 'swarf')
