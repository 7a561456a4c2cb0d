base_sources = files(
  'charset.cpp',
  'digest.cpp',
  'encoding.cpp',
  'error.cpp',
  'parallel.cpp',
  'path.cpp',
  'quantity.cpp',
  'text.cpp',
  'time.cpp',
  'wording.cpp',
)
base_needs = [crypto, fmt, threads]
base_layer = declare_dependency(
  link_with: static_library('base', base_sources, dependencies: base_needs, include_directories: source_root),
  dependencies: base_needs,
  include_directories: source_root,
)
