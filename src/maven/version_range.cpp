#include "maven/version_range.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"

namespace m2doctor {
namespace {

using Bound = VersionRange::Bound;

[[noreturn]] void reject_range(std::string_view range, std::string cause) {
  throw UsageError({.message = fmt::format("`{}` is not a version range", range),
                    .cause = std::move(cause),
                    .fix = "write it like '[1.0,2.0)', quoted for the shell"});
}

/// `text` includes its brackets.
VersionRange::Interval parse_interval(std::string_view text, VersionOrder order) {
  const bool from_inclusive = text.front() == '[';
  const bool to_inclusive = text.back() == ']';
  const auto bound = [&](std::string_view version, bool inclusive) {
    return Bound{Version(std::string(version), order), inclusive};
  };
  const Strings parts = split(text.substr(1, text.size() - 2), ',');
  if (parts.size() > 2) reject_range(text, "it has more than two bounds");
  std::string_view from = trim(parts.front());
  const std::string_view to = trim(parts.back());
  if (parts.size() == 1) {
    if (!from_inclusive || !to_inclusive) reject_range(text, "a single version needs square brackets");
    if (!strip_suffix(from, ".*")) return {bound(from, true), bound(from, true)};
    return {bound(fmt::format("{}.min", from), true), bound(fmt::format("{}.max", from), true)};
  }
  VersionRange::Interval interval;
  if (!from.empty()) interval.lower = bound(from, from_inclusive);
  if (!to.empty()) interval.upper = bound(to, to_inclusive);
  if (interval.lower && interval.upper && interval.upper->version < interval.lower->version) {
    reject_range(text, "its lower bound is above its upper bound");
  }
  return interval;
}

}  // namespace

bool VersionRange::contains(const Version& version) const {
  return std::ranges::any_of(intervals, [&](const Interval& interval) {
    const auto& [from, to] = interval;
    return (!from || (from->inclusive ? from->version <= version : from->version < version)) &&
           (!to || (to->inclusive ? to->version >= version : to->version > version));
  });
}

std::optional<Version> VersionRange::only_version() const {
  const auto& first = intervals.front().lower;
  if (!first) return std::nullopt;
  const auto is_first = [&](const std::optional<Bound>& bound) {
    return bound && bound->inclusive == first->inclusive && bound->version == first->version;
  };
  const bool single = std::ranges::all_of(
      intervals, [&](const Interval& interval) { return is_first(interval.lower) && is_first(interval.upper); });
  return single ? std::optional(first->version) : std::nullopt;
}

VersionRange parse_version_range(std::string_view text, VersionOrder order) {
  VersionRange range;
  std::string_view rest = text;
  do {
    if (!is_range(rest)) reject_range(text, fmt::format("`{}` does not start with a bracket", rest));
    const auto end = rest.find_first_of("])");
    if (end == std::string_view::npos) reject_range(text, "it has no closing bracket");
    range.intervals.push_back(parse_interval(rest.substr(0, end + 1), order));
    rest = trim(rest.substr(end + 1));
    if (strip_prefix(rest, ",")) rest = trim(rest);
  } while (!rest.empty());
  return range;
}

}  // namespace m2doctor
