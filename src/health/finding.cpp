#include "health/finding.hpp"

#include <array>

namespace m2doctor {

std::string_view to_string(Severity severity) {
  constexpr std::array names{"error", "warning", "note"};
  return names.at(static_cast<std::size_t>(severity));
}

std::string_view to_string(Flaw flaw) {
  using enum Flaw;
  // clang-format off
  switch (flaw) {
    case corrupt_archive: return "corrupt-archive";
    case empty_file: return "empty-file";
    case web_page: return "web-page";
    case invalid_xml: return "invalid-xml";
    case invalid_metadata: return "invalid-metadata";
    case unreadable_tracking_file: return "unreadable-tracking-file";
    case unreadable_file: return "unreadable-file";
    case over_limit: return "over-limit";
    case checksum_mismatch: return "checksum-mismatch";
    case stale_version_list: return "stale-version-list";
    case conflicting_copies: return "conflicting-copies";
    case stale_snapshot_copy: return "stale-snapshot-copy";
    case snapshot_without_metadata: return "snapshot-without-metadata";
    case unresolved_property: return "unresolved-property";
    case not_writable: return "not-writable";
    case cached_failure: return "cached-failure";
    case leftover: return "leftover";
    case hidden_by_layout: return "hidden-by-layout";
    case hidden_by_id: return "hidden-by-id";
  }
  // clang-format on
  return "";
}

}  // namespace m2doctor
