wanted = get_option('tests')

gtest = dependency('gtest', main: true, required: wanted, include_type: 'system')
gmock = dependency('gmock', required: wanted, include_type: 'system')
if gtest.found() and gmock.found()
  subdir('unit')
  unit_tests = executable(
    'unit_tests',
    unit_sources,
    dependencies: [layers['ops'], gtest, gmock],
    override_options: ['optimization=0'], # They run in a blink, and compile in half the time.
  )
  test('unit', unit_tests, protocol: 'gtest')
endif

version_judge = executable('version_judge', 'maven/version_judge.cpp', dependencies: layers['maven/release'])

faults = shared_module('faults', 'cli/faults.cpp', dependencies: cpp.find_library('dl', required: false))

subdir('fuzz')

python = import('python').find_installation('python3', modules: ['pytest'], required: false)
if not python.found()
  python = import('python').find_installation('/usr/bin/python3', modules: ['pytest'], required: wanted)
endif
if python.found() and not get_option('fuzz')
  suites = ['cli', 'contract', 'fuzz']
  if find_program('mvn', required: false).found() and find_program('javac', required: false).found()
    suites += 'maven'
  endif
  foreach suite : suites
    test(
      suite,
      python,
      args: ['-m', 'pytest', '-p', 'no:cacheprovider', meson.current_source_dir() / suite],
      env: {'M2DOCTOR': m2doctor.full_path()},
      depends: [m2doctor, version_judge, faults, fuzz_replay],
      timeout: 900,
    )
  endforeach
endif
