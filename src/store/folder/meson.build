uses = ['maven/format']
libraries = []
sources = files(
  'downloads.cpp',
  'folder.cpp',
  'prefixes.cpp',
  'walk.cpp',
)
