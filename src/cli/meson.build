cli_sources = files(
  'answering.cpp',
  'arguments.cpp',
  'changing.cpp',
  'command.cpp',
  'commands/evict.cpp',
  'commands/explain.cpp',
  'commands/list.cpp',
  'commands/query.cpp',
  'commands/repos.cpp',
  'commands/scan.cpp',
  'commands/status.cpp',
  'commands/trash.cpp',
  'commands/undo.cpp',
  'console.cpp',
  'context.cpp',
  'dispatch.cpp',
  'help.cpp',
  'json.cpp',
  'planning.cpp',
  'selecting.cpp',
  'table.cpp',
)
cli_needs = [change_layer, boost, json]
cli_layer = declare_dependency(
  link_with: static_library('cli', cli_sources, dependencies: cli_needs, include_directories: source_root),
  dependencies: cli_needs,
  include_directories: source_root,
)
