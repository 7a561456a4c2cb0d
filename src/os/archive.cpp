#include "os/archive.hpp"

#include <unzip.h>

#include <memory>

#include "os/file.hpp"

namespace m2doctor::os {
namespace {

struct CloseZip {
  void operator()(void* zip) const { unzClose(zip); }
};

}  // namespace

std::optional<std::string> read_zip_entry(const std::string& archive, const std::string& entry) {
  if (!is_file(archive)) return std::nullopt;
  const std::unique_ptr<void, CloseZip> zip{unzOpen64(archive.c_str())};
  constexpr int case_sensitive = 1;
  unz_file_info64 info{};
  if (!zip || unzLocateFile(zip.get(), entry.c_str(), case_sensitive) != UNZ_OK ||
      unzGetCurrentFileInfo64(zip.get(), &info, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK ||
      info.uncompressed_size > max_file_size || unzOpenCurrentFile(zip.get()) != UNZ_OK) {
    return std::nullopt;
  }
  std::string bytes(info.uncompressed_size, '\0');
  if (unzReadCurrentFile(zip.get(), bytes.data(), static_cast<unsigned>(bytes.size())) != std::ssize(bytes)) {
    return std::nullopt;
  }
  return bytes;
}

}  // namespace m2doctor::os
