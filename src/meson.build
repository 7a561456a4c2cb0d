# Each folder is a static library. Its meson.build sets `sources`, any outside `libraries` that it needs, and the folders
# that it `uses`, which must come before it in this list. README.md is the map.
folders = [
  'base',
  'os',
  'issue',
  'maven/format',
  'maven/release',
  'maven/launcher',
  'maven/settings',
  'maven/resolver',
  'maven/model',
  'maven/graph',
  'maven/plugins',
  'maven/build',
  'store/folder',
  'store/index',
  'store/selection',
  'store/locks',
  'store/change',
  'store/planners',
  'ops/log',
  'ops/checks',
  'ops/diagnosis',
  'ops',
  'cli/console',
  'cli/context',
  'cli/render',
  'cli/commands',
  'cli',
]

source_root = include_directories('.')
layers = {}
foreach folder : folders
  libraries = []
  subdir(folder)
  needs = libraries
  foreach used : uses
    needs += layers[used]
  endforeach
  built = static_library(folder.underscorify(), sources, dependencies: needs, include_directories: source_root)
  layers += {folder: declare_dependency(link_with: built, dependencies: needs, include_directories: source_root)}
endforeach

main = files('main.cpp')
if get_option('b_sanitize') != 'none'
  main += files('../tests/sanitizer_options.cpp')
endif
m2doctor = executable('m2doctor', main, dependencies: layers['cli'], install: true)
