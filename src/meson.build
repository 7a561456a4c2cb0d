# Each layer links only the one before it, and through that all earlier ones. README.md is the map.
source_root = include_directories('.')
subdir('base')
subdir('os')
subdir('maven')
subdir('config')
subdir('resolver')
subdir('project')
subdir('index')
subdir('change')
subdir('health')
subdir('cli')

main = files('main.cpp')
if get_option('b_sanitize') != 'none'
  main += files('../tests/sanitizer_options.cpp')
endif
m2doctor = executable('m2doctor', main, dependencies: cli_layer, install: true)
