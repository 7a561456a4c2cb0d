uses = ['ops', 'cli/console']
libraries = [boost]
sources = files(
  'arguments.cpp',
  'confirm.cpp',
  'context.cpp',
  'selection.cpp',
)
