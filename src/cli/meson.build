uses = ['cli/commands']
sources = files(
  'command_line.cpp',
  'completion.cpp',
  'help.cpp',
)
