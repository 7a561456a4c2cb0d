maven_sources = files(
  'artifact.cpp',
  'file_name.cpp',
  'layout.cpp',
  'metadata.cpp',
  'properties.cpp',
  'strict_pom.cpp',
  'tracking.cpp',
  'url.cpp',
  'version.cpp',
  'version_range.cpp',
  'xml.cpp',
  'xml_decoding.cpp',
  'xml_entities.cpp',
  'xml_markup.cpp',
)
maven_needs = [os_layer, pugixml]
maven_layer = declare_dependency(
  link_with: static_library('maven', maven_sources, dependencies: maven_needs, include_directories: source_root),
  dependencies: maven_needs,
  include_directories: source_root,
)
