#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The order of versions, and version ranges. Follows Resolver's GenericVersion and GenericVersionRange.
namespace m2doctor {

/// Resolver has changed the order of a few unusual versions twice.
enum class VersionOrder {
  resolver_1_6,  ///< Where a number meets a word, only the run of that kind counts: `1.0.0-x.1` is not above `1-x`.
  resolver_1_9,  ///< Later items of that kind count as well.
  resolver_2,    ///< And a version that starts with a word is below any that starts with a number.
};

/// A version as Resolver orders it. Different spellings can be equal: `1`, `1.0` and `1-ga`.
class Version {
 public:
  explicit Version(std::string text, VersionOrder order = VersionOrder::resolver_2);

  [[nodiscard]] const std::string& text() const { return text_; }
  /// Not transitive for every unusual spelling, so sort with `std::stable_sort`, which tolerates that.
  std::weak_ordering operator<=>(const Version& other) const;
  bool operator==(const Version& other) const { return std::is_eq(*this <=> other); }

 private:
  /// A number, or a word. Items of one kind are ordered by `rank`, then `text`. Rank 0 is padding: `.0` or `-ga`.
  struct Item {
    bool is_number;
    int rank;
    std::string text;  ///< Digits without leading zeros, or an unknown word in lower case.
  };

  void add_item(std::string_view token, bool before_digit, bool last);
  void drop_padding();
  /// Compares the items from `start` on with padding. With `only_kind`, only those of the same kind as the first count.
  [[nodiscard]] std::weak_ordering compare_with_padding(std::size_t start, bool only_kind) const;

  std::string text_;
  VersionOrder order_;
  std::vector<Item> items_;
};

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
