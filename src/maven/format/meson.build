uses = ['os']
libraries = [pugixml]
sources = files(
  'artifact.cpp',
  'file_name.cpp',
  'layout.cpp',
  'metadata.cpp',
  'properties.cpp',
  'tracking.cpp',
  'url.cpp',
  'version.cpp',
  'xml.cpp',
  'xml_source.cpp',
)
