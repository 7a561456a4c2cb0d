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
  executable('fuzz', fuzz_sources, dependencies: layers['ops'], link_args: '-fsanitize=fuzzer')
else
  fuzz_replay = executable(
    'replay',
    fuzz_sources,
    'replay.cpp',
    dependencies: layers['ops'],
    override_options: ['optimization=0'],
  )
endif
