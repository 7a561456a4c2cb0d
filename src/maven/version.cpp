#include "maven/version.hpp"

#include <array>
#include <climits>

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
  const auto* known = std::ranges::find_if(qualifiers, [&](const Qualifier& each) {
    return word == each.word || (before_digit && word == each.before_digit);
  });
  items_.push_back(known == qualifiers.end() ? Item{false, unknown_word, std::move(word)}
                                             : Item{false, known->rank, ""});
}

// Each run of numbers or of words loses its trailing padding. A run keeps one item while anything follows it.
void Version::drop_padding() {
  std::vector<Item> kept;  // In reverse.
  for (std::size_t i = items_.size(); i-- > 0;) {
    const Item& item = items_[i];
    const bool ends_run = kept.empty() || kept.back().is_number != item.is_number;
    const bool may_go = i > 0 && (kept.empty() || items_[i - 1].is_number == item.is_number);
    if (item.rank != 0 || !ends_run || !may_go) kept.push_back(item);
  }
  items_.assign(kept.rbegin(), kept.rend());
}

std::weak_ordering Version::Item::compare(const Item& other) const {
  return rank != other.rank ? rank <=> other.rank : text <=> other.text;
}

std::weak_ordering Version::weigh_from(std::size_t start, bool only_kind) const {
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
      if (const auto order = ours.compare(theirs); std::is_neq(order)) return order;
    } else if (i == 0 && order_ == VersionOrder::resolver_2) {
      const bool number_is_higher = (ours.is_number ? ours : theirs).rank != lowest_number;
      return ours.is_number == number_is_higher ? std::weak_ordering::greater : std::weak_ordering::less;
    } else {
      // The side that carries on with the same kind of item decides, by what it has left.
      const bool after_number = i == 0 || items_[i - 1].is_number;
      return ours.is_number == after_number ? weigh_from(i, true) : 0 <=> other.weigh_from(i, true);
    }
  }
  return items_.size() > shared ? weigh_from(shared, false) : 0 <=> other.weigh_from(shared, false);
}

}  // namespace m2doctor
