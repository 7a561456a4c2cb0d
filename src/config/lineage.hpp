#pragma once

#include <string>
#include <vector>

#include "config/pom.hpp"

namespace m2doctor {

/// A project's POM and whichever of its parents lie on this machine, usable or not. Every command needs their
/// repositories, before there is a resolver to ask; `project/` follows Maven's own search.
struct Lineage {
  std::vector<Pom> poms;          ///< The project's own first.
  std::vector<Diagnostic> notes;  ///< About a parent that is not on this machine.
};

/// Parents are looked for by `relativePath`, then below each of `stores`: the local repository and its prefixes.
/// Throws an Error for a POM that Maven could not read.
Lineage read_lineage(const std::string& pom, const Strings& stores, XmlParser parser);

}  // namespace m2doctor
