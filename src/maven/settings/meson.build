uses = ['maven/launcher']
sources = files(
  'configuration.cpp',
  'local_options.cpp',
  'profile.cpp',
  'project_repositories.cpp',
  'remote_repository.cpp',
  'settings.cpp',
  'summary.cpp',
)
