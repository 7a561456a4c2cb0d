#include "change/merge.hpp"

#include "base/error.hpp"
#include "maven/metadata.hpp"
#include "maven/tracking.hpp"
#include "maven/version.hpp"

namespace m2doctor {

std::optional<std::string> merge_record(const Merge& sides, const NameTest& is_there) {
  const std::string present = sides.present.value_or("");
  const auto is_retracted = [&](const Property& entry) { return sides.retracted.contains(entry.key); };
  std::vector<Property> returning = Properties(sides.old, sides.file).entries();
  std::erase_if(returning, [&](const Property& entry) {
    const auto origin = parse_origin(entry.key);
    return !origin || !is_there(origin->file);
  });
  std::string merged = Properties(Properties(present, sides.file).without(is_retracted), sides.file).with(returning);
  return merged == present ? std::nullopt : std::optional(std::move(merged));
}

std::optional<std::string> merge_version_list(const Merge& sides, const NameTest& returns) {
  const Metadata old = sides.old.empty() ? Metadata{} : parse_metadata(sides.old, sides.file);
  const Metadata present = sides.present ? parse_metadata(*sides.present, sides.file) : Metadata{};
  Strings versions = present.versions;
  std::erase_if(versions, [&](const auto& version) { return sides.retracted.contains(version); });
  for (const auto& version : old.versions) {
    if (returns(version)) add_once(versions, version);
  }
  if (versions == present.versions) return std::nullopt;
  // We never move the stamp. While Maven has not either, `release` has only fallen back, and can rise again.
  const bool rises = present.last_updated == old.last_updated && returns(old.release) &&
                     Version(old.release) > Version(present.release);
  return with_versions(sides.present.value_or(sides.old), sides.file, versions, rises ? old.release : "");
}

bool is_version_list(std::string_view bytes) try {
  return !parse_metadata(bytes, "").versions.empty();
} catch (const Error&) {
  return false;
}

}  // namespace m2doctor
