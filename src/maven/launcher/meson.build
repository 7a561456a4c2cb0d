uses = ['maven/release']
sources = files(
  'installation.cpp',
  'invocation.cpp',
  'maven_flags.cpp',
  'mavenrc.cpp',
  'property_set.cpp',
)
