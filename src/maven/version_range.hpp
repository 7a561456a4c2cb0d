#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "maven/version.hpp"

namespace m2doctor {

/// One or more intervals: `[1.0,2.0)`, `(,1.0],[1.2,)`, `[1.5]`, `[1.2.*]`.
struct VersionRange {
  struct Bound {
    Version version;
    bool inclusive;
  };
  struct Interval {
    std::optional<Bound> lower, upper;  ///< Nothing where it is open.
  };
  std::vector<Interval> intervals;

  [[nodiscard]] bool contains(const Version& version) const;
  /// The version of a range such as `[1.5]`, which allows no other.
  [[nodiscard]] std::optional<Version> only_version() const;
};

constexpr bool is_range(std::string_view version) { return version.starts_with('[') || version.starts_with('('); }

/// Throws a UsageError for a range that Maven rejects.
VersionRange parse_version_range(std::string_view text, VersionOrder order);

}  // namespace m2doctor
