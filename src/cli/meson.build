uses = ['cli/commands']
libraries = []
sources = files(
  'command_line.cpp',
  'completion.cpp',
  'help.cpp',
)
