#include "maven/format/version.hpp"

#include <fmt/format.h>

#include <array>
#include <climits>

#include "base/error.hpp"
#include "base/text.hpp"

namespace m2doctor {
namespace {

struct Qualifier {
  std::string_view word;
  int rank;
  std::string_view before_digit = {};  ///< The short form, as in `1.0-a1`.
};
constexpr std::array qualifiers{
    Qualifier{"alpha", -5, "a"}, Qualifier{"beta", -4, "b"}, Qualifier{"milestone", -3, "m"},
    Qualifier{"rc", -2},         Qualifier{"cr", -2},        Qualifier{"snapshot", -1},
    Qualifier{"ga", 0},          Qualifier{"final", 0},      Qualifier{"release", 0},
    Qualifier{"sp", 1}};
constexpr int unknown_word = 2;
constexpr int lowest_number = -1;        // `min`, as a version's last item
constexpr int highest_number = INT_MAX;  // `max`

constexpr bool is_separator(char c) { return c == '.' || c == '-' || c == '_'; }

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

Version::Version(std::string text, VersionOrder order) : text_(std::move(text)), order_(order) {
  std::string_view rest = text_.empty() ? std::string_view("0") : text_;
  while (!rest.empty()) {
    const bool digits = is_digit(rest.front());
    const std::string_view token(
        rest.begin(), std::ranges::find_if(rest, [&](char c) { return is_separator(c) || is_digit(c) != digits; }));
    rest.remove_prefix(token.size());
    const bool before_digit = !rest.empty() && is_digit(rest.front());
    if (!rest.empty() && is_separator(rest.front())) rest.remove_prefix(1);
    add_item(token, before_digit, rest.empty());
  }
  drop_padding();
}

void Version::add_item(std::string_view token, bool before_digit, bool last) {
  if (token.empty() || is_digit(token.front())) {
    while (token.starts_with('0')) token.remove_prefix(1);
    items_.push_back({true, static_cast<int>(token.size()), std::string(token)});  // More digits make a larger number.
    return;
  }
  std::string word = lower(token);
  if (last && (word == "min" || word == "max")) {
    items_.push_back({true, word == "min" ? lowest_number : highest_number, ""});
    return;
  }
  const auto* known = find_where(qualifiers, [&](const Qualifier& each) {
    return word == each.word || (before_digit && word == each.before_digit);
  });
  items_.push_back(known == nullptr ? Item{false, unknown_word, std::move(word)} : Item{false, known->rank, ""});
}

// Each run of numbers or of words loses its trailing padding. A run keeps one item while anything follows it.
void Version::drop_padding() {
  std::vector<Item> kept;  // In reverse.
  for (std::size_t i = items_.size(); i-- > 0;) {
    const Item& item = items_[i];
    const bool ends_run = kept.empty() || kept.back().is_number != item.is_number;
    const bool is_removable = i > 0 && (kept.empty() || items_[i - 1].is_number == item.is_number);
    if (item.rank != 0 || !ends_run || !is_removable) kept.push_back(item);
  }
  items_.assign(kept.rbegin(), kept.rend());
}

std::weak_ordering Version::compare_with_padding(std::size_t start, bool only_kind) const {
  for (std::size_t i = start; i < items_.size(); ++i) {
    const bool other_kind = only_kind && items_[i].is_number != items_[start].is_number;
    if (other_kind && order_ == VersionOrder::resolver_1_6) break;
    if (!other_kind && items_[i].rank != 0) return items_[i].rank <=> 0;
  }
  return std::weak_ordering::equivalent;
}

std::weak_ordering Version::operator<=>(const Version& other) const {
  const std::size_t shared = std::min(items_.size(), other.items_.size());
  for (std::size_t i = 0; i < shared; ++i) {
    const Item& ours = items_[i];
    const Item& theirs = other.items_[i];
    if (ours.is_number == theirs.is_number) {
      if (ours.rank != theirs.rank) return ours.rank <=> theirs.rank;
      if (ours.text != theirs.text) return ours.text <=> theirs.text;
    } else if (i == 0 && order_ == VersionOrder::resolver_2) {
      const bool number_is_higher = (ours.is_number ? ours : theirs).rank != lowest_number;
      return ours.is_number == number_is_higher ? std::weak_ordering::greater : std::weak_ordering::less;
    } else {
      // The version that continues with the same kind of item decides, by its remaining items.
      const bool after_number = i == 0 || items_[i - 1].is_number;
      return ours.is_number == after_number ? compare_with_padding(i, true) : 0 <=> other.compare_with_padding(i, true);
    }
  }
  return items_.size() > shared ? compare_with_padding(shared, false) : 0 <=> other.compare_with_padding(shared, false);
}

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
