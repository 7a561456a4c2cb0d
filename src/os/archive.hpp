#pragma once

#include <optional>
#include <string>

namespace m2doctor::os {

/// One entry of a zip archive. Nothing if either is missing, damaged or larger than `max_file_size`.
std::optional<std::string> read_zip_entry(const std::string& archive, const std::string& entry);

}  // namespace m2doctor::os
