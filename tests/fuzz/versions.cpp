// The input is up to three lines, each a version or a range.
#include "base/text.hpp"
#include "maven/format/version.hpp"
#include "targets.hpp"

namespace m2doctor::fuzz {
namespace {

/// Resolver's own order has cycles among odder spellings.
bool is_dotted_numbers(const Version& version) { return std::ranges::all_of(split(version.text(), '.'), all_digits); }

void check_order(const Version& a, const Version& b, const Version& c, VersionOrder order) {
  require(a == Version(lower(a.text()), order), "case does not count");
  require(std::is_lt(a <=> b) == std::is_gt(b <=> a) && (a == b) == (b == a), "the order is antisymmetric");
  if (!is_dotted_numbers(a)) return;
  const auto followed_by = [&](const char* tail) { return Version(a.text() + tail, order); };
  require(a == followed_by(".0") && a == followed_by("-ga"), "padding does not count");
  require(followed_by("-rc1") < followed_by("-SNAPSHOT") && followed_by("-SNAPSHOT") < a && a < followed_by(".1"),
          "a release follows its candidates and snapshots");
  if (is_dotted_numbers(b) && is_dotted_numbers(c)) require(a > b || b > c || a <= c, "the order is transitive");
}

void check_range(const VersionRange& range, const Version& other) {
  require(!range.intervals.empty(), "a range has an interval");
  for (const auto& [from, to] : range.intervals) {
    if (from && from->inclusive && (!to || to->inclusive)) require(range.contains(from->version), "`[` is inside");
    if (to && to->inclusive && (!from || from->inclusive)) require(range.contains(to->version), "`]` is inside");
    if (range.intervals.size() > 1) continue;
    if (from && !from->inclusive) require(!range.contains(from->version), "`(` is outside");
    if (to && !to->inclusive) require(!range.contains(to->version), "`)` is outside");
    if (const auto only = range.only_version(); only && is_dotted_numbers(*only) && is_dotted_numbers(other)) {
      require(!range.contains(other) || other == *only, "a range of one version holds no other");
    }
  }
}

}  // namespace

void versions(std::string_view input) {
  Strings texts = lines(input);
  texts.resize(3);
  for (const auto order : {VersionOrder::resolver_1_6, VersionOrder::resolver_1_9, VersionOrder::resolver_2}) {
    const Version second(texts[1], order);
    check_order(Version(texts[0], order), second, Version(texts[2], order), order);
    if (const auto range = accepted<UsageError>([&] { return parse_version_range(texts[0], order); })) {
      check_range(*range, second);
    }
  }
}

}  // namespace m2doctor::fuzz
