#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"

// Finds paths in a log. They stay text, because the log may be from another operating system.
namespace m2doctor {

struct RepositoryPath {
  std::string root, relative;
};

/// Each path in `text` that lies under one of `roots`, or under any `.m2/repository`.
std::vector<RepositoryPath> repository_paths_in(std::string_view text, const Strings& roots);

/// A path that was captured to the end of its line, without the quotes and words around it.
std::string bare_path(std::string_view capture);

/// Whether the path looks like that of an artifact, or of one of Maven's bookkeeping files.
bool looks_like_repository_file(std::string_view path);

}  // namespace m2doctor
