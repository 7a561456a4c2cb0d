#pragma once

#include "maven/xml.hpp"

namespace m2doctor {

/// Throws for what Maven forgives in a repository's POM, but not in the one that it builds: another root, stray text,
/// and an unknown element directly below the root. Unknown elements further down are not looked for.
void check_strictly(const XmlElement& root);

}  // namespace m2doctor
