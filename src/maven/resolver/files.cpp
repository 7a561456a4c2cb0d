#include "maven/resolver/files.hpp"

#include "maven/resolver/filters.hpp"
#include "os/file.hpp"

namespace m2doctor {
namespace {

class Disk final : public Files {
 public:
  [[nodiscard]] std::optional<Time> modified(const os::NativePath& path) const override {
    const auto status = os::status(path);
    if (!status || status->type != os::FileType::regular) return std::nullopt;
    return os::to_time(status->modified);
  }

  [[nodiscard]] std::optional<std::string> read(const os::NativePath& path) const override {
    return os::read_file(path);
  }

  [[nodiscard]] os::NativePath real_path(const os::NativePath& path) const override {
    return os::real_path_or_same(path);
  }
};

}  // namespace

std::shared_ptr<const Strings> Files::prefixes(const os::NativePath& path, bool strict) const {
  const auto text = read(path);
  auto entries = text ? parse_prefixes(*text, strict) : std::nullopt;
  return entries ? std::make_shared<const Strings>(std::move(*entries)) : nullptr;
}

const Files& disk() {
  static const Disk instance;
  return instance;
}

}  // namespace m2doctor
