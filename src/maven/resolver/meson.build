uses = ['issue', 'maven/settings']
sources = files(
  'answer.cpp',
  'files.cpp',
  'filters.cpp',
  'fixes.cpp',
  'local_manager.cpp',
  'metadata_sources.cpp',
  'resolver.cpp',
  'session.cpp',
  'update_check.cpp',
  'versions.cpp',
)
