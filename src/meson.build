config = configuration_data()
config.set_quoted('SW_APP_ID', app_id)
config.set_quoted('SW_VERSION', meson.project_version())
config.set_quoted('SW_DATADIR', get_option('prefix') / get_option('datadir'))
config.set_quoted('SW_LOCALEDIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

core_sources = []
core_dependencies = [gio_dep, pangocairo_dep, math_dep]

# A room includes only from those before it.
subdir('base')
subdir('geometry')
subdir('model')
subdir('notes')
subdir('read/step')
subdir('read/iges')
subdir('read/dxf')
subdir('read/pdf')
subdir('heal')
subdir('mesh')
subdir('csg')
subdir('find/graph')
subdir('find/faces')
subdir('find/sheet')
subdir('find/turning')
subdir('find/process')
subdir('find/wires')
subdir('find/reconstruct')
subdir('find/views')
subdir('recognize')
subdir('prove')
subdir('attach')
subdir('plan')
subdir('pipeline')
subdir('draw')
subdir('report')

core = static_library('swarf-core', core_sources, core_resources, dependencies: core_dependencies)
core_dep = declare_dependency(
  link_with: core,
  sources: core_resources[1],
  include_directories: include_directories('.'),
  dependencies: core_dependencies,
)

subdir('cli')
swarf_cli = executable('swarf-cli', cli_sources, dependencies: core_dep, install: true)

subdir('app')
app_dependencies = [
  core_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  dependency('epoxy', include_type: 'system'),
  dependency('graphene-1.0', include_type: 'system'),
]
app_arguments = ['-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8', '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2']
app = static_library(
  'swarf-app',
  app_sources,
  app_resources,
  c_args: app_arguments,
  include_directories: app_resources_folder,
  dependencies: app_dependencies,
)
app_dep = declare_dependency(
  link_with: app,
  sources: app_schemas,
  compile_args: app_arguments,
  dependencies: app_dependencies,
)
swarf = executable('swarf', 'app/main.c', dependencies: app_dep, install: true)
