uses = ['os']
libraries = []
sources = files(
  'issue.cpp',
)
