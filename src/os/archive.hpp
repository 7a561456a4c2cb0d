#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "os/file.hpp"

// Reads zip archives, such as jars.
namespace m2doctor::os {

/// An archive that unpacks to more bytes than this is not verified.
constexpr std::uint64_t max_unpacked_size = std::uint64_t{8} << 30;

struct ZipReport {
  enum class Outcome { valid, no_directory, broken_directory, broken_entry, too_large };
  Outcome outcome = Outcome::valid;
  std::string entry;  ///< The name of the first corrupt entry.
};

/// Unpacks every entry and compares its size and CRC. Encrypted entries and rare methods are skipped.
ZipReport verify_zip(LargeFile& file);

/// One entry of a zip archive. Nothing if it is missing, corrupt or larger than `max_file_size`.
std::optional<std::string> read_zip_entry(const NativePath& archive, const std::string& entry);

}  // namespace m2doctor::os
