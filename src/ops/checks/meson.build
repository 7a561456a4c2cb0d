uses = ['store/change']
libraries = []
sources = files(
  'bookkeeping.cpp',
  'comparisons.cpp',
  'content.cpp',
  'inspect.cpp',
  'snapshots.cpp',
)
