change_sources = files(
  'evict.cpp',
  'executor.cpp',
  'journal.cpp',
  'lock.cpp',
  'removal.cpp',
  'trash.cpp',
  'undo.cpp',
)
change_needs = [index_layer]
change_layer = declare_dependency(
  link_with: static_library('change', change_sources, dependencies: change_needs, include_directories: source_root),
  dependencies: change_needs,
  include_directories: source_root,
)
