#pragma once

#include <string>
#include <vector>

#include "config/profile.hpp"

namespace m2doctor {

/// A project's POM and its parents, read only as far as they declare repositories.
struct Lineage {
  struct Pom {
    std::string file;
    Declarations declared;
    std::vector<Profile> profiles;
  };
  std::vector<Pom> poms;          ///< The project's own first.
  std::vector<Diagnostic> notes;  ///< About a parent that is not on this machine.
};

/// Parents are looked for by `relativePath`, then below each of `stores`: the local repository and its prefixes.
/// Throws an Error for a POM that Maven could not read.
Lineage read_lineage(const std::string& pom, const Strings& stores);

}  // namespace m2doctor
