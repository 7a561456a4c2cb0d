uses = ['maven/build', 'store/planners', 'ops/diagnosis']
libraries = []
sources = files(
  'change_session.cpp',
  'check.cpp',
  'diagnose.cpp',
  'environment.cpp',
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
