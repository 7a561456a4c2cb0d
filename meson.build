project(
  'm2doctor',
  'cpp',
  version: '0.1.0',
  meson_version: '>=1.0.0',
  default_options: [
    'cpp_std=c++20',
    'warning_level=3',
    'optimization=2',
    'debug=false',
    'b_staticpic=false',
    # Each folder is compiled as one unit. Most of the compiler's time goes on headers, which it then reads only once.
    'unity=on',
    'unity_size=100',
  ],
)

cpp = meson.get_compiler('cpp')
add_project_arguments(
  cpp.get_supported_arguments(
    '-Wshadow',
    '-Wconversion',
    '-Wno-sign-conversion',
    '-Wno-missing-field-initializers', # Designated initialisers leave fields to their defaults on purpose.
    '-Wno-maybe-uninitialized', # GCC 12 reports it for any nested aggregate that holds a string,
    '-Wno-restrict', # and this for a literal added to one.
  ),
  language: 'cpp',
)

add_project_arguments('-DM2DOCTOR_VERSION="@0@"'.format(meson.project_version()), language: 'cpp')

# System packages come first; subprojects/ has wraps for those that have one.
boost_linking = get_option('prefer_static') ? {'static': true} : {} # Meson's search for Boost ignores that option.
boost = dependency('boost', modules: ['program_options'], include_type: 'system', kwargs: boost_linking)
crypto = dependency('libcrypto', include_type: 'system')
fmt = dependency('fmt', version: '>=9', include_type: 'system')
hiredis = dependency('hiredis', required: get_option('redis'), include_type: 'system')
json = dependency('nlohmann_json', include_type: 'system')
minizip = dependency('minizip', include_type: 'system')
pugixml = dependency('pugixml', include_type: 'system')
sqlite = dependency('sqlite3', version: '>=3.35', include_type: 'system')
threads = dependency('threads')
utf8proc = dependency('libutf8proc', include_type: 'system')
if hiredis.found()
  add_project_arguments('-DM2DOCTOR_HIREDIS', language: 'cpp')
endif

subdir('src')
subdir('man')
subdir('completions')
subdir('tests')
