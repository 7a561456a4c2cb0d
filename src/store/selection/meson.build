uses = ['store/index']
libraries = []
sources = files(
  'selection.cpp',
)
