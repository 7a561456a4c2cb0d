#pragma once

#include <compare>
#include <string>
#include <string_view>
#include <vector>

namespace m2doctor {

/// Resolver has changed the order of a few odd versions twice.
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
  /// Not transitive for every odd spelling, so sort with `std::stable_sort`, which tolerates that.
  std::weak_ordering operator<=>(const Version& other) const;
  bool operator==(const Version& other) const { return std::is_eq(*this <=> other); }

 private:
  /// A number, or a word. `rank` orders first; at 0 the item is padding, as `.0` and `-ga` are.
  struct Item {
    bool is_number;
    int rank;
    std::string text;  ///< Digits without leading zeros, or an unknown word in lower case.

    [[nodiscard]] std::weak_ordering compare(const Item& other) const;
  };

  void add_item(std::string_view token, bool before_digit, bool last);
  void drop_padding();
  /// How the items from `start` on compare with nothing at all; those of one kind, if `only_kind`.
  [[nodiscard]] std::weak_ordering weigh_from(std::size_t start, bool only_kind) const;

  std::string text_;
  VersionOrder order_;
  std::vector<Item> items_;
};

}  // namespace m2doctor
