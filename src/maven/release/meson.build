uses = ['maven/format']
libraries = []
sources = files(
  'release.cpp',
)
