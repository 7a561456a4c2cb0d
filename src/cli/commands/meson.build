uses = ['cli/render']
libraries = []
sources = files(
  'check.cpp',
  'diagnose.cpp',
  'evict.cpp',
  'explain.cpp',
  'forget.cpp',
  'list.cpp',
  'migrate.cpp',
  'prune.cpp',
  'query.cpp',
  'relabel.cpp',
  'repair.cpp',
  'repos.cpp',
  'resolve.cpp',
  'scan.cpp',
  'status.cpp',
  'trash.cpp',
  'undo.cpp',
)
