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

m2doctor = executable('m2doctor', 'main.cpp', dependencies: cli_layer, install: true)
