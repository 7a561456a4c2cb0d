#pragma once

namespace m2doctor {

enum class XmlParser {
  old_plexus,  ///< Lets control characters through, even in comments.
  plexus,
  stax,  ///< Woodstox, which holds a file to the standard. Unless it is strict, an unknown entity stays as text.
};

/// How one Maven release reads one kind of file. The defaults are the most forgiving.
struct XmlRules {
  XmlParser parser = XmlParser::old_plexus;
  bool always_utf8 = false;  ///< Whatever a mark or the declaration says.
  bool strict = false;       ///< For the POM that is being built.
};

}  // namespace m2doctor
