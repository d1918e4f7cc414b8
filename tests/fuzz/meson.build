# Only build-aux/fuzz builds these, with clang.
foreach target : ['step', 'iges', 'dxf', 'pdf', 'tools']
  executable(
    f'fuzz-@target@',
    'fuzz-mutate.c',
    target == 'tools' ? 'fuzz-tools.c' : 'fuzz-part.c',
    c_args: [
      f'-DFUZZ_SNIFF=sw_@target@_sniff',
      '-DFUZZ_SAMPLE="@0@"'.format(meson.project_source_root() / 'data/samples/pump-plate.step'),
    ],
    link_args: '-fsanitize=fuzzer',
    dependencies: support_dep,
    build_by_default: false,
  )
endforeach
