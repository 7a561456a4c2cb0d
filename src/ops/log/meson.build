uses = ['maven/format']
sources = files(
  'coordinates.cpp',
  'decoration.cpp',
  'log.cpp',
  'messages.cpp',
  'paths.cpp',
  'pattern.cpp',
  'transfer_problem.cpp',
  'wordings.cpp',
)
