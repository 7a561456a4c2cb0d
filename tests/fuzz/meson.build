fuzz_sources = files(
  'coordinates.cpp',
  'entry.cpp',
  'journal.cpp',
  'logs.cpp',
  'paths.cpp',
  'properties.cpp',
  'versions.cpp',
  'xml.cpp',
)

if get_option('fuzz')
  # The parsers alone, which build in a fraction of the time that the layers around them take.
  parsers = static_library('parsers', log_sources, '../../src/change/journal.cpp', dependencies: maven_layer)
  executable('fuzz', fuzz_sources, link_with: parsers, dependencies: maven_layer, link_args: '-fsanitize=fuzzer')
else
  fuzz_replay = executable(
    'replay',
    fuzz_sources,
    'replay.cpp',
    dependencies: health_layer,
    override_options: ['optimization=0'],
  )
endif
