uses = ['os']
sources = files(
  'issue.cpp',
)
