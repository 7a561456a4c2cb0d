uses = ['maven/format']
sources = files(
  'release.cpp',
)
