change_sources = files(
  'builds.cpp',
  'draft.cpp',
  'evict.cpp',
  'executor.cpp',
  'folder_editor.cpp',
  'folder_edits.cpp',
  'journal.cpp',
  'lock.cpp',
  'lock_options.cpp',
  'maven_locks.cpp',
  'merge.cpp',
  'patience.cpp',
  'plan.cpp',
  'redis_locks.cpp',
  'relabel.cpp',
  'repository_names.cpp',
  'transfer.cpp',
  'trash.cpp',
  'undo.cpp',
)
change_needs = [index_layer]
change_layer = declare_dependency(
  link_with: static_library('change', change_sources, dependencies: change_needs, include_directories: source_root),
  dependencies: change_needs,
  include_directories: source_root,
)
