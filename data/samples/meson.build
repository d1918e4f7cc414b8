# Copied into the build folder too, where a program that is not installed looks for them.
samples = []
foreach sample : ['pump-plate.dxf', 'pump-plate.igs', 'pump-plate.step', 'pump-shaft.dxf', 'pump-shaft.step', 'switch-cover.step']
  samples += import('fs').copyfile(sample, install: true, install_dir: get_option('datadir') / 'swarf' / 'samples')
endforeach
