uses = ['maven/format']
sources = files(
  'downloads.cpp',
  'folder.cpp',
  'prefixes.cpp',
  'walk.cpp',
)
