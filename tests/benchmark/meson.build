foreach extension : ['step', 'igs', 'dxf']
  benchmark(
    f'holes-@extension@',
    find_program('benchmark.py'),
    args: [swarf_cli, extension],
    env: {'PYTHONDONTWRITEBYTECODE': '1'},
    timeout: 600,
    verbose: true,
  )
endforeach
